#pragma once

#include <memory>

#include "models/chip/rtl.h"
#include "testbench/stimulus/bus_driver.h"

namespace tm16sim {

/// A chip's RTL, powered on, with no oscillator of its own. So a whole transaction can be put
/// between any two cycles.
struct BareChip {
  BareChip(const ChipConfig& config, const RtlFactory& factory)
      : bus(*config.profile),
        pads(config.profile->protocol.framing, BusDriver::kIdleBus),
        rtl(factory(config)) {
    rtl->power_on(pads);
  }

  /// Applies all that `bus` has been told to do.
  void flush() {
    for (const Stimulus& stimulus : bus.take()) {
      pads.apply(stimulus.levels, [this](Edge edge) { rtl->apply(edge); });
    }
  }

  void send(const Bytes& bytes) {
    bus.transaction(bytes);
    flush();
  }

  RtlStop tick() { return rtl->run(1, loads); }

  BusDriver bus;
  InputPads pads;
  Loads loads;
  std::unique_ptr<Rtl> rtl;
};

}  // namespace tm16sim
