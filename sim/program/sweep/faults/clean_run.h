#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "models/reference/reference_chip.h"
#include "sim/program/sweep/waveform.h"

namespace tm16sim {

/// Calls `on_event(SerialEvent)` for each edge, once the registers have taken it.
template <typename OnEvent>
void apply_stimulus(const Stimulus& stimulus, ReferenceChip& chip, OnEvent on_event) {
  if (stimulus.kind == Stimulus::Kind::kKeys) chip.keys = stimulus.keys;
  if (stimulus.kind == Stimulus::Kind::kPowerCycle) chip.cycle_power();
  if (stimulus.kind != Stimulus::Kind::kLevels) return;
  chip.apply(stimulus.levels, [&](SerialEvent event, const DataOutcome&) { on_event(event); });
}

inline void apply_stimulus(const Stimulus& stimulus, ReferenceChip& chip) {
  apply_stimulus(stimulus, chip, [](SerialEvent) {});
}

/// A clock inside a transaction, where an upset can strike.
struct UpsetPlace {
  std::uint64_t clock = 0;  ///< As Upset counts them.
  std::size_t index = 0;    ///< In the tape.
  Time at{};
  std::uint64_t transaction = 0;
  std::uint64_t nth_clock = 0;  ///< Of that transaction, from 1.
  std::optional<std::uint8_t> command;
  bool data_is_high = false;
};

/// What the host sent, as a chip with no upset takes it.
struct CleanRun {
  /// A byte for the registers, or with kNone a power cycle.
  struct Taken {
    std::size_t index;
    Time at;
    SerialEvent event;
    std::uint8_t byte;
  };

  /// `sent` begins with the levels at power-on.
  CleanRun(Tape sent, const ChipConfig& config);

  /// The first of `taken` that comes from this stimulus of the tape, or a later one.
  std::vector<Taken>::const_iterator taken_from(std::size_t index) const;

  /// The chip just before each of `wanted`, which are in order.
  std::vector<ReferenceChip> save_states(const std::vector<UpsetPlace>& wanted) const;

  Tape tape;
  ReferenceChip at_power_on;
  std::vector<Taken> taken;
  std::vector<UpsetPlace> places;

 private:
  void note(SerialEvent event, const SerialModel& serial, UpsetPlace& place);
};

}  // namespace tm16sim
