#pragma once

#include <cmath>
#include <cstdint>

#include "models/base/time.h"

namespace tm16sim {

/// A count of oscillator edges. Edge 0 is at time 0.
using Cycle = std::int64_t;

/// Converts between cycles and time. A period is rarely a whole number of picoseconds, so each
/// edge's time comes from its count, and no error builds up.
class Oscillator {
 public:
  /// Rounded to a whole number of hertz, which must be at least 1.
  explicit Oscillator(double hertz) : hertz_(std::llround(hertz)) {}

  Time time_of(Cycle cycle) const {
    return Time(static_cast<std::int64_t>((Wide(cycle) * kPicoseconds + hertz_ - 1) / hertz_));
  }

  /// The last edge at or before `time`.
  Cycle cycle_at(Time time) const {
    return static_cast<Cycle>(Wide(time.count()) * hertz_ / kPicoseconds);
  }

 private:
  __extension__ using Wide = unsigned __int128;
  static constexpr std::uint64_t kPicoseconds = 1'000'000'000'000;

  std::uint64_t hertz_;
};

}  // namespace tm16sim
