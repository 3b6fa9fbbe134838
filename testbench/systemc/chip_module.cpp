#include "testbench/systemc/chip_module.h"

#include <algorithm>

namespace tm16sim {

ChipModule::ChipModule(const sc_core::sc_module_name& name, Chip& chip, FaultTrap& trap)
    : sc_module(name), chip_(chip), trap_(trap) {
  SC_METHOD(follow_bus);
  sensitive << bus.clk << bus.din << bus.stb << powered_on_;
  dont_initialize();

  SC_METHOD(follow_keys);
  sensitive << keys;
  dont_initialize();

  SC_METHOD(cycle_power);
  sensitive << power_cycles;
  dont_initialize();

  SC_METHOD(oscillate);
  sensitive << wake_;
}

void ChipModule::follow_bus() {
  trap_.guard([this] { chip_.set_bus(kernel_time(), bus.read()); });
  if (chip_.pulls_data() == pulls_data_) return;
  pulls_data_ = !pulls_data_;
  dio_sink.write(pulls_data_);
}

void ChipModule::follow_keys() { chip_.set_keys(kernel_time(), keys.read()); }

void ChipModule::cycle_power() {
  trap_.guard([this] { pending_ = chip_.cycle_power(kernel_time()); });
  powered_on_.notify();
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
  if (event.starts_frame) frame.write({++frames_, event.sync});
}

}  // namespace tm16sim
