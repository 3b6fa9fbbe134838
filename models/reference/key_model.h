#pragma once

#include <cstdint>
#include <deque>

#include "models/profile/chip_config.h"

namespace tm16sim {

/// The key scan: which keys the chip has latched at a time, given when they were down.
class KeyModel {
 public:
  explicit KeyModel(const ChipConfig& config);

  void set_keys(Time at, KeyMask keys);
  void cycle_power(Time at) { power_on_ = oscillator_.cycle_at(at); }

  /// The keys that the last whole frame found. `at` is no earlier than the last set_keys().
  KeyMask latched(Time at) const;

 private:
  struct Change {
    Cycle after;
    KeyMask keys;
  };

  KeyMask down_at(Cycle edge) const;

  Oscillator oscillator_;
  Cycle slot_cycles_;
  Cycle frame_cycles_;
  KeyMask wired_;
  Cycle power_on_ = 0;
  std::deque<Change> changes_{{-1, 0}};  // Over the last two frames.
};

/// The bytes with which `chip` reports `keys`, first byte lowest.
std::uint32_t encode_keys(const ChipProfile& chip, KeyMask keys);

}  // namespace tm16sim
