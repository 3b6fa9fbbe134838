#pragma once

#include "testbench/checks/scan/scoreboard.h"
#include "testbench/checks/setup.h"
#include "testbench/systemc/bus_wires.h"
#include "testbench/systemc/fault_trap.h"
#include "testbench/systemc/ports.h"
#include "testbench/systemc/register_probe.h"

namespace tm16sim {

/// Holds the chip to the bus monitor's predictions: its registers, its replies and its output pins.
class ScoreboardModule final : public sc_core::sc_module, public BusListener {
 public:
  ScoreboardModule(const sc_core::sc_module_name& name, const Setup& setup, FaultTrap& trap);

  // Expected.
  AnalysisIn<Prediction> predictions{[this](const Prediction& item) { take_prediction(item); }};
  AnalysisIn<bool> should_pull{[this](bool item) { should_pull_ = item; }};

  // Seen.
  sc_core::sc_port<RegisterProbe> registers{"registers"};
  sc_core::sc_port<BusWires> bus{"bus"};
  sc_core::sc_in<unsigned> power_cycles{"power_cycles"};
  AnalysisIn<ScanEvent> scans{[this](const ScanEvent& item) { compare_pins(item); }};

  tlm::tlm_analysis_port<ScoredScan> scored_scans{"scored_scans"};

  void follow_bus(const Stimulus& change) override { compare_bus_side(change.at); }

  /// Compares all that has happened by `now`. Throws ModelFault.
  void catch_up(Time now);

  const Scoreboard& scoreboard() const { return scoreboard_; }

 private:
  SC_HAS_PROCESS(ScoreboardModule);

  void take_prediction(const Prediction& prediction);
  void watch_power();
  void compare_after_power_on();
  void compare_bus_side(Time at);
  void compare_pins(const ScanEvent& event);

  Scoreboard scoreboard_;
  FaultTrap& trap_;
  sc_core::sc_event powered_on_{"powered_on"};
  bool registers_due_ = false;
  bool should_pull_ = false;
};

}  // namespace tm16sim
