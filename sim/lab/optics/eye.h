#pragma once

#include <array>
#include <vector>

#include "models/base/time.h"
#include "models/profile/pins.h"

namespace tm16sim {

/// For each LED, an amount of light. 1 is that of an LED that is always on.
using Light = std::array<double, kMaxLeds>;

/// Persistence of vision, as four equal low-pass stages. It is a model for teaching, not a
/// measurement: the time constant is chosen so that short flashes fuse at about 60 Hz.
class Eye {
 public:
  static constexpr double kStageSeconds = 0.006;

  /// After this long, it has all but forgotten what came before.
  static constexpr Time kMemory = 100ms;

  /// A ripple of this part of the mean, either way, can be seen.
  static constexpr double kVisibleFlicker = 0.05;

  /// The eye watches a film of the display that runs `slowdown` times too slowly.
  void set_slowdown(double slowdown) { stage_seconds_ = kStageSeconds / slowdown; }

  /// Looks at `lit` for `duration` of the display's time.
  void look(const LedSet& lit, Time duration);

  const Light& seen() const { return stages_.back(); }

 private:
  double stage_seconds_ = kStageSeconds;
  std::array<Light, 4> stages_{};
};

/// What the eye sees, in real time, of an LED that has long been lit for the first `share` of each
/// `frame`: `samples` even steps through one frame, as multiples of the mean.
std::vector<double> steady_ripple(Time frame, double share, int samples);

/// How bright a `share` of the full light looks, from 0 to 1: CIE 1976 lightness.
double lightness(double share);

}  // namespace tm16sim
