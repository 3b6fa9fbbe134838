#include "testbench/systemc/scoreboard_module.h"

#include <utility>

namespace tm16sim {

ScoreboardModule::ScoreboardModule(const sc_core::sc_module_name& name, const Setup& setup,
                                   FaultTrap& trap)
    : sc_module(name), scoreboard_(setup.config, setup.panel.open_leds()), trap_(trap) {
  SC_METHOD(watch_power);
  sensitive << power_cycles;
  dont_initialize();

  SC_METHOD(compare_after_power_on);
  sensitive << powered_on_;
  dont_initialize();
}

void ScoreboardModule::take_prediction(const Prediction& prediction) {
  scoreboard_.expect(prediction);
  registers_due_ = true;
}

// The chip and the bus monitor start afresh in this delta cycle.
void ScoreboardModule::watch_power() { powered_on_.notify(sc_core::SC_ZERO_TIME); }

void ScoreboardModule::compare_after_power_on() {
  trap_.guard([this] { compare_bus_side(kernel_time()); });
}

void ScoreboardModule::compare_bus_side(Time at) {
  if (std::exchange(registers_due_, false)) scoreboard_.compare_registers(at, registers->peek());
  Scoreboard::compare_reply(at, should_pull_, bus->chip_pulls());
}

void ScoreboardModule::compare_pins(const ScanEvent& event) {
  scored_scans.write(scoreboard_.compare_pins(event));
}

void ScoreboardModule::catch_up(Time now) { scoreboard_.catch_up(now, registers->peek()); }

}  // namespace tm16sim
