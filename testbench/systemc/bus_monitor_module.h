#pragma once

#include "testbench/checks/bus/bus_monitor.h"
#include "testbench/checks/setup.h"
#include "testbench/systemc/bus_wires.h"
#include "testbench/systemc/ports.h"

namespace tm16sim {

/// Judges the host's edges by the datasheet, and predicts what a sound chip makes of them. It never
/// looks at what the chip does.
class BusMonitorModule final : public sc_core::sc_module, public BusListener {
 public:
  BusMonitorModule(const sc_core::sc_module_name& name, const Setup& setup,
                   const BusLevels& initial, const SourceFacts& facts);

  AnalysisIn<Stimulus> reads{
      [this](const Stimulus& read) { monitor_.observe_read(read.at, read.origin); }};
  sc_core::sc_in<KeyMask> keys{"keys"};
  sc_core::sc_in<unsigned> power_cycles{"power_cycles"};

  /// The registers, after each byte and each power cycle.
  tlm::tlm_analysis_port<Prediction> predictions{"predictions"};

  /// Whether the chip should pull DIO low, for an ACK or a key bit, each time that changes.
  tlm::tlm_analysis_port<bool> should_pull{"should_pull"};

  void follow_bus(const Stimulus& change) override;
  BusMonitor& monitor() { return monitor_; }

 private:
  SC_HAS_PROCESS(BusMonitorModule);

  void watch_keys();
  void watch_power();

  BusMonitor monitor_;
};

}  // namespace tm16sim
