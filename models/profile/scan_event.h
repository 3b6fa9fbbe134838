#pragma once

#include <cstdint>

#include "models/profile/oscillator.h"
#include "models/profile/pins.h"

namespace tm16sim {

/// Marks the start of a frame, as a camera's sync input would. A dark display shows none itself.
struct FrameSync {
  bool after_power_on = false;  ///< What came before is no whole frame.
  bool bus_was_quiet = false;   ///< Nothing happened during, or just before, the frame that ended.
  std::int64_t repeats = 0;     ///< That frame happens this many more times, unsimulated.
  Cycle skipped = 0;            ///< The cycles in those repeats.
};

/// A change of the output pins, the start of a frame, or both.
struct ScanEvent {
  Cycle cycle = 0;
  Drive drive;  ///< From `cycle + sync.skipped` on.
  bool starts_frame = false;
  FrameSync sync;
};

}  // namespace tm16sim
