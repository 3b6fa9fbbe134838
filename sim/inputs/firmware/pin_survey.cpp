#include "sim/inputs/firmware/pin_survey.h"

#include <fmt/core.h>

#include <algorithm>
#include <iterator>

#include "models/base/error.h"
#include "testbench/diagnosis/pins/bus_lookout.h"

namespace tm16sim {
namespace {

/// Bounds the memory. If these hold no bus they are dropped, and the search goes on.
constexpr std::size_t kMostChangesHeld = 32768;

constexpr Time kShortestLook = 25ms;

CpuWiring with_no_chip(bool guessed_level) {
  CpuWiring wiring;
  wiring.watched.set();
  wiring.guessed_level = guessed_level;
  return wiring;
}

// Adds the changes of `candidates` since `levels`, and brings those up to date.
void record_changes(const PinLevels& pins, Time now, const PinSet& candidates,
                    std::vector<Level>& levels, std::vector<Change>& changes) {
  for (Channel channel = 0; channel < levels.size(); ++channel) {
    if (!candidates[channel] || pins[channel] == levels[channel]) continue;
    levels[channel] = pins[channel];
    changes.push_back({now, channel, levels[channel]});
  }
}

// A display may share the I²C pins with devices, so they are candidates too.
PinSet candidate_pins(const FirmwareRun& firmware, const ProgramFacts& program) {
  PinSet candidates = ~firmware.device_pins();
  if (program.i2c) candidates.set(program.i2c->scl).set(program.i2c->sda);
  return candidates;
}

class PinSurvey {
 public:
  PinSurvey(const FirmwareSetup& setup, const ChipProfile& chip, const Pins& given)
      : setup_(setup), program_(setup.program->facts()), chip_(chip), given_(given) {}

  /// Whether commands were seen.
  bool run(bool guessed_level) {
    FirmwareRun firmware(setup_, with_no_chip(guessed_level));

    candidates_ = candidate_pins(firmware, program_);
    for (const Line line : kLines) {
      if (given_[line]) candidates_.set(*given_[line]);
    }
    levels_.assign(program_.pins.size(), Level::kReleased);
    changes_.clear();
    watch(firmware);
    // Guessed keys may upset the firmware. A crash of its own comes again with the chip attached.
    if (!shows_commands()) firmware.refuse_if_failed();
    facts_ = firmware.facts();
    notes_ = firmware.notes();
    relies_on_gap_ = firmware.findings().has(Rule::kNotSimulated);
    return shows_commands();
  }

  bool is_stuck() const { return facts_.is_stuck; }

  SurveyedPins result() const {
    if (!tie_.empty()) throw InputError(program_.file, tie_);
    if (best_.found()) return {best_, ""};
    const std::string no_bus =
        fmt::format("no TM16xx bus on its pins within {}", format_time(setup_.duration));
    if (facts_.is_stuck || relies_on_gap_) return {{}, "There was " + no_bus + "."};

    std::string advice = no_bus + "; try a longer --for, or name them with --pins CLK=…,DIN=…";
    if (!chip_.protocol.acknowledges) {
      advice += "; a driver that waits for an ACK needs --chip tm1637";
    }
    if (!facts_.serial.empty()) return {{}, "There was " + advice + "."};
    std::string message = fmt::format("found {}. {}", advice, facts_.stopped);
    for (const std::string& note : notes_) message += " " + note;
    throw InputError(program_.file, message);
  }

 private:
  bool shows_commands() const { return tie_.empty() && best_.fit >= Fit::kReversed; }

  void watch(FirmwareRun& firmware) {
    Time next_look = kShortestLook;
    for (CpuEvent event; firmware.next(event);) {
      const Time now = event.at;
      if (event.kind == CpuEvent::Kind::kPins) {
        record_changes(firmware.levels(), now, candidates_, levels_, changes_);
      }
      const bool full = changes_.size() >= kMostChangesHeld;
      if (!full && now < next_look) continue;

      // A look may fall in the first transaction, so a bus counts once a second look has shown it.
      const bool seen_before = shows_commands();
      look(firmware);
      if (shows_commands() && (seen_before || full)) return;
      if (full) start_afresh(now);
      next_look = now + std::max(kShortestLook, now / 8);
    }
    look(firmware);
  }

  void start_afresh(Time now) {
    changes_.clear();
    for (Channel channel = 0; channel < levels_.size(); ++channel) {
      changes_.push_back({now, channel, levels_[channel]});
    }
  }

  // Bytes on pins that serve I²C or a device are no sign of a display, unless they are its
  // commands.
  PinSet pins_to_ignore(const FirmwareRun& firmware) const {
    if (!program_.i2c) return {};
    PinSet in_use = firmware.i2c_pins() | firmware.device_pins();
    for (const Line line : kLines) {
      if (given_[line]) in_use.reset(*given_[line]);
    }
    if (in_use.none()) return {};
    const Pins i2c{{program_.i2c->scl, program_.i2c->sda, std::nullopt}};
    const std::vector<Change> own = changes_on(in_use);
    if (own.empty() || weigh_pins(chip_, program_.pins, own, i2c).fit == Fit::kCommands) return {};
    return in_use;
  }

  std::vector<Change> changes_on(const PinSet& pins) const {
    std::vector<Change> found;
    std::copy_if(changes_.begin(), changes_.end(), std::back_inserter(found),
                 [&](const Change& change) { return pins[change.channel]; });
    return found;
  }

  void look(const FirmwareRun& firmware) {
    try {
      const PinSet ignored = pins_to_ignore(firmware);
      const PinChoice choice = ignored.none()
                                   ? find_pins(chip_, program_.pins, changes_, given_)
                                   : find_pins(chip_, program_.pins, changes_on(~ignored), given_);
      if (!choice.found() || choice.fit < best_.fit) return;
      best_ = choice;
      if (choice.fit >= Fit::kReversed) tie_.clear();
    } catch (const InputError& tie) {
      tie_ = tie.what();  // More traffic may settle it.
    }
  }

  const FirmwareSetup& setup_;
  const ProgramFacts& program_;
  const ChipProfile& chip_;
  const Pins& given_;
  PinSet candidates_;
  std::vector<Level> levels_;
  std::vector<Change> changes_;
  PinChoice best_;
  std::string tie_;
  FirmwareFacts facts_;
  std::vector<std::string> notes_;
  bool relies_on_gap_ = false;
};

}  // namespace

SurveyedPins choose_bus_pins(const FirmwareSetup& setup, const ChipProfile& chip,
                             const Pins& given) {
  if (given[Line::kClk] && given[Line::kDin] && (given[Line::kStb] || !chip.has_strobe())) {
    return {{given}, ""};
  }
  // Low is an ACK, or no key on a TM1638. A driver that waits for a free bus needs the other guess.
  PinSurvey survey(setup, chip, given);
  if (chip.drives_data()) {
    if (!survey.run(/*guessed_level=*/false)) survey.run(/*guessed_level=*/true);
  } else if (!survey.run(/*guessed_level=*/true) && survey.is_stuck()) {
    survey.run(/*guessed_level=*/false);  // It may be another chip's driver, or wait for a sensor.
  }
  return survey.result();
}

std::vector<std::string> survey_all_buses(const FirmwareSetup& setup) {
  const ChannelList& channels = setup.program->facts().pins;
  FirmwareRun firmware(setup, with_no_chip(/*guessed_level=*/false));
  const PinSet candidates = candidate_pins(firmware, setup.program->facts());
  std::vector<Level> levels(channels.size(), Level::kReleased);
  std::vector<Change> changes;
  BusLookout lookout(channels);
  for (CpuEvent event; firmware.next(event); changes.clear()) {
    if (event.kind != CpuEvent::Kind::kPins) continue;
    record_changes(firmware.levels(), event.at, candidates, levels, changes);
    lookout.add(changes);
  }
  lookout.finish();
  return lookout.found();
}

}  // namespace tm16sim
