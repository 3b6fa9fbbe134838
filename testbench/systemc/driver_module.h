#pragma once

#include "testbench/stimulus/stimulus_reader.h"
#include "testbench/systemc/bus_wires.h"
#include "testbench/systemc/fault_trap.h"
#include "testbench/systemc/ports.h"

namespace tm16sim {

/// Plays a source's stimuli, and pauses the kernel when the run is over.
///
/// It runs ahead of the kernel's time, as a loosely-timed TLM initiator does, but only up to the
/// kernel's next activity. So all happens in the same order as if it had waited for each edge.
class DriverModule : public sc_core::sc_module, private ProbeView {
 public:
  /// `report` judges the run up to a time, for a source that asks.
  DriverModule(const sc_core::sc_module_name& name, Source& source, Time settle_time,
               std::function<Report(Time)> report, FaultTrap& trap);

  sc_core::sc_port<BusWires> bus{"bus"};
  sc_core::sc_out<KeyMask> keys{"keys"};
  sc_core::sc_out<unsigned> power_cycles{"power_cycles"};
  sc_core::sc_out<std::int64_t> quiet_until{"quiet_until"};

  /// Each read of DIO, which leaves no trace on the wires.
  tlm::tlm_analysis_port<Stimulus> reads{"reads"};

  /// The bus at power-on.
  const BusLevels& initial() const { return reader_.initial(); }

 private:
  SC_HAS_PROCESS(DriverModule);

  void step();
  void play_ahead();
  void play(const Stimulus& stimulus);
  void take_next();

  bool chip_pulls_data() const override { return bus->chip_pulls(); }
  bool host_reads_low() const override { return bus->pull_has_arrived(now_); }
  Report report() const override;

  Source& source_;
  StimulusReader reader_;
  std::function<Report(Time)> report_;
  FaultTrap& trap_;
  sc_core::sc_event wake_{"wake"};
  bool started_ = false;
  const Stimulus* stimulus_ = nullptr;  // Due next. Null is the end of the run.
  Time now_{};                          // Of that stimulus, or of the end.
  BusLevels levels_;
};

}  // namespace tm16sim
