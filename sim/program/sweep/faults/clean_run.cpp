#include "sim/program/sweep/faults/clean_run.h"

#include <algorithm>
#include <utility>

namespace tm16sim {

CleanRun::CleanRun(Tape sent, const ChipConfig& config)
    : tape(std::move(sent)),
      at_power_on(config, tape.empty() ? kReleasedBus : tape.front().levels) {
  at_power_on.keys = 0;
  ReferenceChip chip = at_power_on;
  UpsetPlace place;
  bool clock_is_low = !tape.empty() && tape.front().levels[Line::kClk] == Level::kLow;
  for (place.index = 1; place.index < tape.size(); ++place.index) {
    const Stimulus& stimulus = tape[place.index];
    place.at = stimulus.at;
    if (stimulus.kind == Stimulus::Kind::kPowerCycle)
      taken.push_back({place.index, place.at, SerialEvent::kNone, 0});

    // An unknown CLK reads low at first, but an upset counts only rises from a real low.
    const bool has_levels = stimulus.kind == Stimulus::Kind::kLevels;
    const bool rises = has_levels &&
                       std::exchange(clock_is_low, stimulus.levels[Line::kClk] == Level::kLow) &&
                       !clock_is_low;
    if (rises) ++place.clock;
    if (rises && chip.serial.is_open()) {
      ++place.nth_clock;
      place.data_is_high = stimulus.levels[Line::kDin] != Level::kLow;
      places.push_back(place);
    }
    apply_stimulus(stimulus, chip, [&](SerialEvent event) { note(event, chip.serial, place); });
  }
}

void CleanRun::note(SerialEvent event, const SerialModel& serial, UpsetPlace& place) {
  if (event == SerialEvent::kStart || (event == SerialEvent::kRepeatedStart && serial.restarts())) {
    ++place.transaction;
    place.nth_clock = 0;
    place.command.reset();
  }
  if (event != SerialEvent::kCommand && event != SerialEvent::kData) return;
  taken.push_back({place.index, place.at, event, serial.byte()});
  if (event == SerialEvent::kData) return;
  place.command = serial.byte();
  for (auto own = places.rbegin(); own != places.rend() && own->transaction == place.transaction;
       ++own) {
    own->command = place.command;
  }
}

std::vector<CleanRun::Taken>::const_iterator CleanRun::taken_from(std::size_t index) const {
  return std::partition_point(taken.begin(), taken.end(),
                              [&](const Taken& one) { return one.index < index; });
}

std::vector<ReferenceChip> CleanRun::save_states(const std::vector<UpsetPlace>& wanted) const {
  std::vector<ReferenceChip> states;
  ReferenceChip chip = at_power_on;
  std::size_t index = 1;
  for (const UpsetPlace& place : wanted) {
    for (; index < place.index; ++index) apply_stimulus(tape[index], chip);
    states.push_back(chip);
  }
  return states;
}

}  // namespace tm16sim
