#pragma once

#include <algorithm>
#include <utility>

#include "testbench/stimulus/source.h"

namespace tm16sim {

/// Reads a Source for a testbench: takes the levels at power-on off the front, holds the source to
/// its contract, and works out when the run ends.
class StimulusReader {
 public:
  /// Reads the first stimulus. The run goes on for `settle_time` after the last change.
  StimulusReader(Source& source, Time settle_time);

  const BusLevels& initial() const { return initial_; }
  Time settle_time() const { return settle_time_; }

  /// The next stimulus, valid until the next call; or null at the end.
  const Stimulus* next() {
    if (!std::exchange(holds_first_, false) && (ended_ || !source_.next(current_))) {
      ended_ = true;
      return nullptr;
    }
    if (current_.at < now_ || current_.at > kMaxTime) refuse();
    now_ = current_.at;
    if (current_.kind == Stimulus::Kind::kLevels) {
      if (current_.levels != levels_) last_change_ = now_;
      levels_ = current_.levels;
    } else if (current_.kind != Stimulus::Kind::kProbe) {
      last_change_ = now_;
    }
    return &current_;
  }

  /// Valid once next() has returned null.
  Time end_time() const { return std::max(now_, last_change_ + settle_time_); }

 private:
  [[noreturn]] void refuse() const;

  Source& source_;
  Time settle_time_;
  Stimulus current_;
  bool ended_;
  bool holds_first_;
  BusLevels initial_ = kReleasedBus;
  BusLevels levels_;
  Time now_{};
  Time last_change_{};
};

}  // namespace tm16sim
