#include "testbench/diagnosis/pins/pin_finder.h"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <tuple>

#include "models/base/error.h"
#include "models/base/text.h"

namespace tm16sim {
namespace {

// These bound the search in a simulation of a whole system. Channels with likely names go first.
constexpr std::size_t kMostChannelsTried = 128;
constexpr std::size_t kMostStrobedFlips = 50'000'000;
constexpr std::size_t kMostChoicesShown = 4;
constexpr std::size_t kFlipsInAByte = 16;

struct Trial {
  Pins pins;
  Fit fit = Fit::kNone;
  bool suits_chip = false;  // It has the chip's kind of framing.
  int name_score = 0;
};

class PinFinder {
 public:
  PinFinder(const ChipProfile& chip, const ChannelList& channels,
            const std::vector<Change>& changes, const Pins& given)
      : chip_(chip),
        channels_(channels),
        given_(given),
        names_(match_names(channels)),
        flips_(trace_flips(changes)) {
    for (const Line line : kLines) list_candidates(line);
  }

  PinChoice choose() {
    for (const Channel clk : candidates_[Line::kClk]) try_clock(clk);
    const Pins named = pins_by_name();
    if (trials_.empty()) return choice_of(named, Fit::kNone);

    const auto rank = [](const Trial& trial) {
      // The names settle it among buses that carry commands, however badly sent.
      const bool commands = trial.fit >= Fit::kReversed;
      return std::make_tuple(commands, commands && trial.suits_chip, trial.name_score, trial.fit,
                             trial.suits_chip);
    };
    std::stable_sort(trials_.begin(), trials_.end(),
                     [&](const Trial& a, const Trial& b) { return rank(a) > rank(b); });
    const Trial best = trials_.front();
    if (are_swapped(named, best)) return choice_of(named, best.fit);
    if (overrules(named, best)) return choice_of(named, Fit::kNone);

    std::vector<Trial> tied;
    for (const Trial& trial : trials_) {
      // Which strobe goes with two wires matters only to a chip that has one.
      if (!tied.empty() && !chip_.has_strobe() && same_data_pins(trial.pins, best.pins)) continue;
      if (rank(trial) == rank(best) || is_broken_rival(trial, best)) tied.push_back(trial);
    }
    std::optional<Pins> runner_up = other_bus(best);
    for (const auto& [pins, is_as_likely] : near_copies(best)) {
      if (is_as_likely && tied.size() == 1) tied.push_back({pins, best.fit});
      if (!runner_up) runner_up = pins;
    }
    if (tied.size() > 1) return {{}, PinChoice::Basis::kBehaviour, best.fit, describe_tie(tied)};
    Pins pins = best.pins;
    const std::optional<Channel> stb = named[Line::kStb];
    if (!pins[Line::kStb] && !uses(pins, stb) &&
        (given_[Line::kStb] || same_data_pins(pins, named))) {
      pins[Line::kStb] = stb;
    }
    if (!pins[Line::kStb]) pins[Line::kStb] = strobe_with(pins);
    PinChoice choice = choice_of(pins, best.fit);
    choice.runner_up = runner_up;
    return choice;
  }

  std::vector<Pins> more_buses(std::vector<Pins> buses) {
    const auto known_count = static_cast<std::ptrdiff_t>(buses.size());
    for (const Channel clk : candidates_[Line::kClk]) try_clock(clk);
    // Two of a bus's three wires may pass for a bus themselves, so three come first.
    const auto rank = [](const Trial& trial) {
      return std::make_pair(trial.pins[Line::kStb].has_value(), trial.name_score);
    };
    std::stable_sort(trials_.begin(), trials_.end(),
                     [&](const Trial& a, const Trial& b) { return rank(a) > rank(b); });
    for (const Trial& trial : trials_) {
      const auto is_same = [&](const Pins& known) { return is_same_bus(trial.pins, known); };
      if (trial.fit == Fit::kCommands && std::none_of(buses.begin(), buses.end(), is_same)) {
        buses.push_back(trial.pins);
      }
    }
    return {buses.begin() + known_count, buses.end()};
  }

 private:
  // A simulation has registers and pads that nearly copy a wire, and those are no second display.
  bool is_same_bus(const Pins& pins, const Pins& known) {
    const Flips& clock = flips_[known[Line::kClk].value_or(0)];
    return std::all_of(kLines.begin(), kLines.end(), [&](Line line) {
      const std::optional<Channel> other = pins[line];
      const std::optional<Channel> own = known[line];
      return !other || !own || other == own ||
             compare_flips(flips_[*other], flips_[*own], clock) != Similarity::kNone;
    });
  }

  static bool uses(const Pins& pins, std::optional<Channel> channel) {
    return channel && std::count(pins.values.begin(), pins.values.end(), channel) > 0;
  }

  static bool same_data_pins(const Pins& a, const Pins& b) {
    return a[Line::kClk] == b[Line::kClk] && a[Line::kDin] == b[Line::kDin];
  }

  // A strobed chip's driver may make STARTs by chance. Its strobe then tells the two kinds apart.
  std::optional<Channel> strobe_with(const Pins& pins) const {
    for (const Trial& trial : trials_) {
      const bool is_strobed = trial.pins[Line::kStb] && trial.fit == Fit::kCommands;
      if (is_strobed && same_data_pins(trial.pins, pins)) return trial.pins[Line::kStb];
    }
    return std::nullopt;
  }

  // The channels worth trying as `line`. Of those with one waveform, the best named stands for all.
  void list_candidates(Line line) {
    std::vector<Channel>& list = candidates_[line];
    if (const auto channel = given_[line]) {
      list = {*channel};
      return;
    }
    std::vector<Channel> active;
    for (const auto& [channel, flips] : flips_) {
      const std::size_t least = line == Line::kClk ? kFlipsInAByte : 2;
      if (flips.size() >= least && !uses(given_, channel)) active.push_back(channel);
    }
    std::stable_sort(active.begin(), active.end(),
                     [&](Channel a, Channel b) { return names_[a][line] > names_[b][line]; });
    for (const Channel channel : active) {
      const Flips& flips = flips_[channel];
      const auto is_copy = [&](Channel other) { return flips_[other] == flips; };
      if (std::none_of(list.begin(), list.end(), is_copy)) list.push_back(channel);
      if (list.size() == kMostChannelsTried) break;
    }
  }

  void try_clock(Channel clk) {
    const Flips& clock = flips_[clk];
    for (const Channel din : candidates_[Line::kDin]) {
      if (din == clk) continue;
      const bool addressed = carries_addressed_commands(clock, flips_[din]);
      record({{clk, din, std::nullopt}},
             addressed ? Fit::kCommands : fit_two_wires(clock, flips_[din]), addressed);
    }
    for (const Channel stb : candidates_[Line::kStb]) {
      if (strobed_flips_ > kMostStrobedFlips) return;
      if (stb == clk || !strobes_bytes(clock, flips_[stb])) continue;
      strobed_flips_ += clock.size() * candidates_[Line::kDin].size();
      for (const Channel din : candidates_[Line::kDin]) {
        if (din == clk || din == stb) continue;
        record({{clk, din, stb}}, fit_three_wires(clock, flips_[din], flips_[stb]));
      }
    }
  }

  void record(const Pins& pins, Fit fit, bool addressed = false) {
    if (fit == Fit::kNone) return;
    const bool crowded = candidates_[Line::kDin].size() > kLines.size();
    if (fit == Fit::kFewBytes && crowded && !has_usual_names(pins)) return;
    Trial trial{pins, fit};
    trial.suits_chip = pins[Line::kStb].has_value() == chip_.has_strobe() &&
                       addressed == chip_.protocol.is_addressed;
    for (const Line line : kLines) {
      // STB's name only tells strobes apart. It gives three wires no lead over two.
      const int weight = line == Line::kStb ? 1 : 3;
      const auto channel = pins[line];
      const NameMatch match = channel ? names_[*channel][line] : NameMatch::kWhole;
      trial.name_score += weight * static_cast<int>(match);
    }
    trials_.push_back(trial);
  }

  // For each line, the channel that was given, or else the only one with the best name.
  Pins pins_by_name() {
    Pins pins = given_;
    for (const Line line : kLines) {
      if (pins[line]) continue;
      NameMatch best = NameMatch::kWord;
      std::vector<Channel> holders;
      for (Channel channel = 0; channel < names_.size(); ++channel) {
        if (names_[channel][line] < best || uses(pins, channel)) continue;
        if (names_[channel][line] > best) holders.clear();
        best = names_[channel][line];
        holders.push_back(channel);
      }
      const auto is_copy = [&](Channel other) { return flips_[other] == flips_[holders[0]]; };
      if (!holders.empty() && std::all_of(holders.begin(), holders.end(), is_copy)) {
        pins[line] = holders[0];
      }
    }
    return pins;
  }

  // The names then stand, because the user must hear that the wires are crossed.
  static bool are_swapped(const Pins& named, const Trial& best) {
    return named[Line::kClk] && named[Line::kDin] && !same_data_pins(named, best.pins) &&
           uses(named, best.pins[Line::kClk]) && uses(named, best.pins[Line::kDin]);
  }

  // Names give way to commands, or to bytes on wires that have such names too.
  bool overrules(const Pins& named, const Trial& best) const {
    return named[Line::kClk] && named[Line::kDin] && !same_data_pins(named, best.pins) &&
           best.fit < Fit::kReversed && !has_usual_names(best.pins);
  }

  bool has_usual_names(const Pins& pins) const {
    const auto named = [&](Line line) {
      return names_[pins[line].value_or(0)][line] != NameMatch::kNone;
    };
    return named(Line::kClk) && named(Line::kDin);
  }

  // Bytes on a wire called DIN or DIO are more likely a display with a bug than another kind of
  // bus. To check a sound display in its place would be a wrong pass.
  bool is_broken_rival(const Trial& trial, const Trial& best) const {
    const std::optional<Channel> din = trial.pins[Line::kDin];
    if (!din || !has_usual_names(trial.pins) || has_usual_names(best.pins) ||
        uses(best.pins, din)) {
      return false;
    }
    const std::string name = lower_case(channels_.name(*din));
    return name.find("din") != std::string::npos || name.find("dio") != std::string::npos;
  }

  // A nameless channel that fits with the bus's other lines is likelier a register inside a design.
  std::optional<Pins> other_bus(const Trial& best) const {
    for (const Trial& trial : trials_) {
      const Pins& pins = trial.pins;
      if (trial.fit < Fit::kReversed || !trial.suits_chip) continue;
      const bool same = same_data_pins(pins, best.pins) &&
                        (!chip_.has_strobe() || pins[Line::kStb] == best.pins[Line::kStb]);
      const bool apart = !uses(best.pins, pins[Line::kClk]) && !uses(best.pins, pins[Line::kDin]);
      if (apart || (!same && has_usual_names(pins))) return pins;
    }
    return std::nullopt;
  }

  struct NearCopy {
    Pins pins;
    bool is_as_likely;
  };

  // A pad may glitch or lag where the register behind it is clean, and then fits worse for the very
  // fault that is to be found.
  std::vector<NearCopy> near_copies(const Trial& best) {
    std::vector<NearCopy> copies;
    const Flips& clock = flips_[best.pins[Line::kClk].value_or(0)];
    for (const Line line : kLines) {
      const std::optional<Channel> own = best.pins[line];
      if (!own || !chip_.has_line(line)) continue;
      for (const Channel other : candidates_[line]) {
        if (names_[other][line] == NameMatch::kNone || uses(best.pins, other)) continue;
        const Similarity similarity = compare_flips(flips_[other], flips_[*own], clock);
        if (similarity == Similarity::kNone) continue;
        const bool named_as_well = names_[other][line] >= names_[*own][line];
        copies.push_back({best.pins, similarity == Similarity::kWhole && named_as_well});
        copies.back().pins[line] = other;
      }
    }
    return copies;
  }

  PinChoice choice_of(const Pins& pins, Fit fit) const {
    PinChoice choice{pins, PinChoice::Basis::kGiven, fit};
    for (const Line line : kLines) {
      const auto channel = pins[line];
      if (!channel || given_[line] || !chip_.has_line(line)) continue;
      const bool named = names_[*channel][line] != NameMatch::kNone;
      choice.basis =
          std::max(choice.basis, named ? PinChoice::Basis::kName : PinChoice::Basis::kBehaviour);
    }
    return choice;
  }

  std::string describe_tie(const std::vector<Trial>& tied) {
    std::vector<std::string> options;
    for (std::size_t i = 0; i < std::min(tied.size(), kMostChoicesShown); ++i) {
      const std::string pins = format_pins(tied[i].pins, channels_);
      const bool needs_quotes = pins.find_first_of(" []()#") != std::string::npos;
      options.push_back(needs_quotes ? fmt::format("--pins '{}'", pins) : "--pins " + pins);
    }
    const bool commands = tied.front().fit >= Fit::kReversed;
    const bool are_several = commands && !is_same_bus(tied[1].pins, tied[0].pins);
    return fmt::format("{}{} choices of pins {}; pick one: {}{}{}",
                       commands ? "" : "found no TM16xx commands, and ", tied.size(),
                       commands ? "fit" : "carry other bytes", join(options, " or "),
                       tied.size() > options.size() ? " or …" : "",
                       are_several ? ". There seem to be several displays, which `check` takes "
                                     "together with --chip auto or --board"
                                   : "");
  }

  const ChipProfile& chip_;
  const ChannelList& channels_;
  const Pins& given_;
  std::vector<PerLine<NameMatch>> names_;
  std::map<Channel, Flips> flips_;
  PerLine<std::vector<Channel>> candidates_;
  std::vector<Trial> trials_;
  std::size_t strobed_flips_ = 0;
};

}  // namespace

PinChoice find_pins(const ChipProfile& chip, const ChannelList& channels,
                    const std::vector<Change>& changes, const Pins& given) {
  PinChoice choice = weigh_pins(chip, channels, changes, given);
  if (!choice.tie.empty()) throw InputError(choice.tie);
  return choice;
}

PinChoice weigh_pins(const ChipProfile& chip, const ChannelList& channels,
                     const std::vector<Change>& changes, const Pins& given) {
  return PinFinder(chip, channels, changes, given).choose();
}

std::vector<Pins> find_more_buses(const ChannelList& channels, const std::vector<Change>& changes,
                                  const std::vector<Pins>& known) {
  const Pins none;
  return PinFinder(all_chips().front(), channels, changes, none).more_buses(known);
}

std::vector<std::string> format_buses(std::vector<Pins> buses, const ChannelList& channels) {
  std::sort(buses.begin(), buses.end(),
            [](const Pins& a, const Pins& b) { return a.values < b.values; });
  std::vector<std::string> texts;
  texts.reserve(buses.size());
  for (const Pins& pins : buses) texts.push_back(format_pins(pins, channels));
  return texts;
}

std::vector<std::string> describe_pins(const ChipProfile& chip, const ChannelList& channels,
                                       const PinChoice& choice) {
  constexpr EnumArray<PinChoice::Basis, std::string_view, 3> kHow{
      {"as given", "found by name", "found by behaviour"}};
  std::vector<std::string> notes{
      fmt::format("Pins {}: {}.", kHow[choice.basis], format_pins(choice.pins, channels))};
  if (choice.basis == PinChoice::Basis::kBehaviour && choice.fit < Fit::kReversed) {
    notes.emplace_back(
        "That is a guess, as they carry no clear TM16xx commands; --pins sets them.");
  }
  if (choice.runner_up) {
    notes.push_back(fmt::format("{} may be a bus too, and was not checked; --pins picks it.",
                                format_pins(*choice.runner_up, channels)));
  }
  if (chip.has_strobe() && !choice.pins[Line::kStb]) {
    notes.push_back(
        fmt::format("No channel is STB, which the {} needs, so it stays high.", chip.title));
  }
  return notes;
}

std::string describe_no_bus(const ChannelList& channels) {
  return fmt::format(
      "found no TM16xx bus on its channels ({}); if there is one, name it with --pins CLK=…,DIN=…",
      channels.summary());
}

}  // namespace tm16sim
