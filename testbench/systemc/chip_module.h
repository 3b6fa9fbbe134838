#pragma once

#include <optional>

#include "models/chip/chip.h"
#include "testbench/systemc/fault_trap.h"
#include "testbench/systemc/frame_mark.h"
#include "testbench/systemc/ports.h"

namespace tm16sim {

/// A Chip with ports. The oscillator is inside, as in silicon: its cycles run in batches, and the
/// kernel hears only of those that change a pin.
class ChipModule : public sc_core::sc_module {
 public:
  ChipModule(const sc_core::sc_module_name& name, Chip& chip, FaultTrap& trap);

  BusInputs bus;  ///< The host's side. The chip ANDs its own pull into DIN.
  sc_core::sc_out<bool> dio_sink{"dio_sink"};
  sc_core::sc_out<PinMask> source{"source"};
  sc_core::sc_out<PinMask> sink{"sink"};

  sc_core::sc_in<KeyMask> keys{"keys"};
  sc_core::sc_in<unsigned> power_cycles{"power_cycles"};  ///< Each change is one.
  sc_core::sc_out<FrameMark> frame{"frame"};

  /// In picoseconds: a promise that no input changes sooner, so that idle frames can be skipped.
  /// 0 promises nothing.
  sc_core::sc_in<std::int64_t> quiet_until{"quiet_until"};

 private:
  SC_HAS_PROCESS(ChipModule);

  void follow_bus();
  void follow_keys();
  void cycle_power();
  void oscillate();
  void publish(const ScanEvent& event);

  Chip& chip_;
  FaultTrap& trap_;
  sc_core::sc_event wake_{"wake"};
  sc_core::sc_event powered_on_{"powered_on"};
  std::optional<ScanEvent> pending_;  // Computed, but still in the future.
  std::uint64_t frames_ = 0;
  bool pulls_data_ = false;
};

}  // namespace tm16sim
