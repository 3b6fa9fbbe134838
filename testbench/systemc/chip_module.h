#pragma once

#include <optional>

#include "models/chip/chip.h"
#include "testbench/checks/setup.h"
#include "testbench/systemc/bus_wires.h"
#include "testbench/systemc/fault_trap.h"
#include "testbench/systemc/frame_mark.h"
#include "testbench/systemc/ports.h"
#include "testbench/systemc/register_probe.h"

namespace tm16sim {

/// The device under test. The oscillator is inside, as in silicon: its cycles run in batches, and
/// the kernel hears only of those that change a pin.
class ChipModule final : public sc_core::sc_module, public BusListener, public RegisterProbe {
 public:
  ChipModule(const sc_core::sc_module_name& name, const Setup& setup, const BusLevels& initial,
             FaultTrap& trap);

  sc_core::sc_port<BusWires> bus{"bus"};
  sc_core::sc_out<PinMask> source{"source"};
  sc_core::sc_out<PinMask> sink{"sink"};

  sc_core::sc_in<KeyMask> keys{"keys"};
  sc_core::sc_in<unsigned> power_cycles{"power_cycles"};  ///< Each change is one.
  sc_core::sc_out<FrameMark> frame_mark{"frame_mark"};    ///< From inside: no pin has it.

  /// In picoseconds: a promise that no input changes sooner, so that idle frames can be skipped.
  /// 0 promises nothing.
  sc_core::sc_in<std::int64_t> quiet_until{"quiet_until"};

  void follow_bus(const Stimulus& change) override;
  Internals peek() const override { return chip_.internals(); }

 private:
  SC_HAS_PROCESS(ChipModule);

  void follow_keys();
  void cycle_power();
  void oscillate();
  void publish(const ScanEvent& event);

  Chip chip_;
  FaultTrap& trap_;
  sc_core::sc_event wake_{"wake"};
  std::optional<ScanEvent> pending_;  // Computed, but still in the future.
  std::uint64_t frames_ = 0;
};

}  // namespace tm16sim
