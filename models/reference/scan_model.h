#pragma once

#include <vector>

#include "models/reference/register_model.h"

namespace tm16sim {

/// The output pins from some cycle of a slot on.
struct SlotStep {
  Cycle offset;
  Drive drive;

  bool operator==(const SlotStep& other) const {
    return offset == other.offset && drive == other.drive;
  }
};

/// One slot's waveform. It starts at offset 0, and each step differs from the one before.
using SlotTrace = std::vector<SlotStep>;

/// The datasheets' display cycle: from RAM and display settings to pins.
class ScanModel {
 public:
  /// `open_leds` are the sites where no LED conducts.
  ScanModel(const ChipConfig& config, const LedSet& open_leds);

  /// Replaces `trace` with the waveform of a slot that begins in `state`.
  void predict(const DisplayState& state, int slot, SlotTrace& trace) const;

  int next_slot(const DisplayState& state, int slot) const;

  /// The LEDs that `slot` shows from bytes that were never written.
  LedSet unknown_leds(const DisplayState& state, int slot) const;

 private:
  Drive oriented(PinMask segments, PinMask grids) const;

  ChipConfig config_;
  LedSet undriven_;
  std::vector<std::vector<int>> slot_sites_;
};

/// The LEDs that `state` lights, and those that it may light because their byte is unwritten.
LedSet lit_leds(const ChipProfile& chip, const DisplayState& state);
LedSet unknown_leds(const ChipProfile& chip, const DisplayState& state);

}  // namespace tm16sim
