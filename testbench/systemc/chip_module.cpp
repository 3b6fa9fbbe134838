#include "testbench/systemc/chip_module.h"

#include <algorithm>

namespace tm16sim {

ChipModule::ChipModule(const sc_core::sc_module_name& name, const Setup& setup,
                       const BusLevels& initial, FaultTrap& trap)
    : sc_module(name),
      chip_(setup.config, initial, setup.panel.open_leds(), setup.simulation),
      trap_(trap),
      pending_(chip_.power_on_event()) {
  SC_METHOD(follow_keys);
  sensitive << keys;
  dont_initialize();

  SC_METHOD(cycle_power);
  sensitive << power_cycles;
  dont_initialize();

  SC_METHOD(oscillate);
  sensitive << wake_;
}

void ChipModule::follow_bus(const Stimulus& change) {
  chip_.set_bus(change.at, change.levels);
  bus->write_chip(change.at, chip_.pulls_data());
}

void ChipModule::follow_keys() { chip_.set_keys(kernel_time(), keys.read()); }

void ChipModule::cycle_power() {
  trap_.guard([this] { pending_ = chip_.cycle_power(kernel_time()); });
  bus->write_chip(kernel_time(), chip_.pulls_data());
  wake_.notify();
}

void ChipModule::oscillate() {
  trap_.guard([this] {
    const Time now = kernel_time();
    const Time quiet = std::max(now, Time(quiet_until.read()));
    if (!pending_) pending_ = chip_.run_ahead(quiet);
    if (pending_ && chip_.oscillator().time_of(pending_->cycle) <= now) {
      publish(*pending_);
      pending_ = chip_.run_ahead(quiet);
    }
    const Time next = pending_ ? chip_.oscillator().time_of(pending_->cycle) : chip_.next_edge();
    wake_.notify(to_sc_time(next - now));
  });
}

void ChipModule::publish(const ScanEvent& event) {
  source.write(event.drive.source);
  sink.write(event.drive.sink);
  if (event.starts_frame) frame_mark.write({++frames_, event.sync});
}

}  // namespace tm16sim
