#pragma once

#include <cstddef>
#include <vector>

#include "testbench/stimulus/source.h"

namespace tm16sim {

/// What the bus did first after the chip was last powered on, which guesses are tried on.
class BusPrefix {
 public:
  /// About 1,500 bytes of traffic.
  static constexpr std::size_t kMostChanges = 32'768;

  struct Change {
    Time at;
    BusLevels levels;
  };

  explicit BusPrefix(const SourceFacts& facts = {}) : is_capture_(facts.is_capture) {}

  /// Takes each stimulus of a run, from its first.
  void add(const Stimulus& stimulus) {
    const bool first = std::exchange(awaits_first_, false);
    if (stimulus.kind == Stimulus::Kind::kPowerCycle) {
      initial_ = levels_;
      changes_.clear();
      was_power_cycled_ = true;
    }
    if (stimulus.kind != Stimulus::Kind::kLevels || stimulus.levels == levels_) return;
    levels_ = stimulus.levels;
    if (first) {
      initial_ = levels_;
    } else if (is_whole()) {
      changes_.push_back({stimulus.at, levels_});
    }
  }

  const BusLevels& initial() const { return initial_; }
  const std::vector<Change>& changes() const { return changes_; }

  /// Whether it reaches the end of the run.
  bool is_whole() const { return changes_.size() < kMostChanges; }
  bool was_power_cycled() const { return was_power_cycled_; }
  bool is_capture() const { return is_capture_; }

 private:
  bool is_capture_;
  BusLevels initial_ = kReleasedBus;
  BusLevels levels_ = kReleasedBus;
  std::vector<Change> changes_;
  bool awaits_first_ = true;
  bool was_power_cycled_ = false;
};

/// Keeps the prefix of a source as it is played.
class PrefixRecorder : public SourceFilter {
 public:
  explicit PrefixRecorder(std::unique_ptr<Source> inner)
      : SourceFilter(std::move(inner)), prefix_(SourceFilter::facts()) {}

  bool next(Stimulus& stimulus) override {
    if (!SourceFilter::next(stimulus)) return false;
    prefix_.add(stimulus);
    return true;
  }

  const BusPrefix& prefix() const { return prefix_; }

 private:
  BusPrefix prefix_;
};

}  // namespace tm16sim
