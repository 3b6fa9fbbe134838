#include "testbench/systemc/monitor_modules.h"

namespace tm16sim {

BusMonitorModule::BusMonitorModule(const sc_core::sc_module_name& name, Checker& checker,
                                   FaultTrap& trap)
    : sc_module(name), checker_(checker), trap_(trap) {
  SC_METHOD(watch_bus);
  sensitive << bus.clk << bus.din << bus.stb;
  dont_initialize();

  SC_METHOD(watch_keys);
  sensitive << keys;
  dont_initialize();

  SC_METHOD(watch_power);
  sensitive << power_cycles;
  dont_initialize();
}

void BusMonitorModule::watch_bus() {
  trap_.guard(
      [this] { checker_.on_levels(kernel_time(), bus.read(), origin.value(), dio_sink.value()); });
}

void BusMonitorModule::watch_keys() { checker_.on_keys(kernel_time(), keys.read()); }
void BusMonitorModule::watch_power() { checker_.on_power_cycle(kernel_time()); }

ScanMonitorModule::ScanMonitorModule(const sc_core::sc_module_name& name, Checker& checker,
                                     FaultTrap& trap)
    : sc_module(name),
      checker_(checker),
      trap_(trap),
      oscillator_(checker.setup().config.oscillator()) {
  SC_METHOD(watch_pins);
  sensitive << source << sink << frame;
  dont_initialize();
}

void ScanMonitorModule::watch_pins() {
  ScanEvent event{
      oscillator_.cycle_at(kernel_time()), {source.read(), sink.read()}, frame.event(), {}};
  if (event.starts_frame) event.sync = frame.read().sync;
  trap_.guard([&] { checker_.on_scan(event); });
}

}  // namespace tm16sim
