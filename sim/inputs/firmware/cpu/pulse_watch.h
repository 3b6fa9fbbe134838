#pragma once

#include <cstdint>
#include <utility>

namespace tm16sim {

/// Follows up to 64 pins, to tell when one has first made a pulse: a first level, and two edges.
class PulseWatch {
 public:
  /// `driven` are the pins that the firmware means to drive, even if a peripheral holds them.
  /// Returns true once at most.
  bool sees_first_pulse(std::uint64_t driven, std::uint64_t levels) {
    const std::uint64_t high = levels & driven;
    const std::uint64_t moved = (driven ^ driven_) | (high ^ high_);
    if (moved == 0) return false;
    driven_ = driven;
    high_ = high;
    const bool has_pulsed = (moved & moved_twice_) != 0;
    moved_twice_ |= moved & moved_once_;
    moved_once_ |= moved;
    return has_pulsed && !std::exchange(has_told_, true);
  }

 private:
  std::uint64_t driven_ = 0;
  std::uint64_t high_ = 0;
  std::uint64_t moved_once_ = 0;
  std::uint64_t moved_twice_ = 0;
  bool has_told_ = false;
};

}  // namespace tm16sim
