#pragma once

#include "models/bus/output_delay.h"
#include "testbench/stimulus/source.h"
#include "testbench/systemc/ports.h"

namespace tm16sim {

/// A module that is told of each change of the host's pins.
class BusListener : public virtual sc_core::sc_interface {
 public:
  virtual void follow_bus(const Stimulus& change) = 0;
};

/// CLK, STB and DIO, between the host's pins and the chip's.
///
/// Each edge carries its own time, which may be ahead of the kernel's: see DriverModule. As
/// signals, the wires would cost a timed event and two delta cycles for every edge.
class BusWires final : public sc_core::sc_module, public sc_core::sc_interface {
 public:
  BusWires(const sc_core::sc_module_name& name, const OutputDelay& delay)
      : sc_module(name), delayed_(delay) {}

  sc_core::sc_port<BusListener> chip{"chip"};
  sc_core::sc_port<BusListener> monitor{"monitor"};
  sc_core::sc_port<BusListener> scoreboard{"scoreboard"};

  /// The scoreboard comes last, when the edge has settled, as it would in the next delta cycle.
  void write_host(const Stimulus& change) {
    chip->follow_bus(change);
    monitor->follow_bus(change);
    scoreboard->follow_bus(change);
  }

  /// The chip's open drain on DIO. Over the host's 1 that is contention, which the checks report.
  void write_chip(Time at, bool pulls) {
    chip_pulls_ = pulls;
    delayed_.set(at, pulls);
  }

  bool chip_pulls() const { return chip_pulls_; }

  /// As a host that reads DIO finds it, after the chip's output delay.
  bool pull_has_arrived(Time at) const { return delayed_.pulls_at(at); }

 private:
  bool chip_pulls_ = false;
  DelayedPull delayed_;
};

}  // namespace tm16sim
