#include "testbench/systemc/bus_monitor_module.h"

namespace tm16sim {

BusMonitorModule::BusMonitorModule(const sc_core::sc_module_name& name, const Setup& setup,
                                   const BusLevels& initial, const SourceFacts& facts)
    : sc_module(name),
      monitor_(setup.config, setup.panel, initial, facts, setup.keep_transactions) {
  monitor_.watch_transactions(setup.on_transaction);

  SC_METHOD(watch_keys);
  sensitive << keys;
  dont_initialize();

  SC_METHOD(watch_power);
  sensitive << power_cycles;
  dont_initialize();
}

void BusMonitorModule::follow_bus(const Stimulus& change) {
  const bool pulled = monitor_.pulls_data();
  const bool took_byte = monitor_.observe(change.at, change.levels, change.origin);
  if (took_byte) predictions.write(monitor_.prediction(change.at));
  if (monitor_.pulls_data() != pulled) should_pull.write(!pulled);
}

void BusMonitorModule::watch_keys() { monitor_.set_keys(kernel_time(), keys.read()); }

void BusMonitorModule::watch_power() {
  monitor_.cycle_power(kernel_time());
  predictions.write(monitor_.prediction(kernel_time()));
  should_pull.write(monitor_.pulls_data());
}

}  // namespace tm16sim
