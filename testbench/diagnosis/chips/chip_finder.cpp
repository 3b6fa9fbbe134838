#include "testbench/diagnosis/chips/chip_finder.h"

#include <fmt/core.h>

#include <algorithm>
#include <exception>
#include <utility>

#include "models/base/error.h"
#include "models/base/text.h"
#include "testbench/diagnosis/chips/chip_fit.h"
#include "testbench/diagnosis/hints/hints.h"
#include "testbench/plain/plain_testbench.h"

namespace tm16sim {
namespace {

// For each kind of bus, the chip with the most key bytes, as it can answer the others' drivers.
std::vector<const ChipProfile*> one_chip_for_each_bus() {
  std::vector<const ChipProfile*> chips;
  for (const ChipProfile* chip : guessed_chips()) {
    const auto same = std::find_if(chips.begin(), chips.end(), [&](const ChipProfile* other) {
      return same_bus(*other, *chip);
    });
    if (same == chips.end()) {
      chips.push_back(chip);
    } else if (chip->key_bytes() > (*same)->key_bytes()) {
      *same = chip;
    }
  }
  return chips;
}

// Tallies what passes through it, for every kind of bus at once.
class TallyingSource : public SourceFilter {
 public:
  using SourceFilter::SourceFilter;

  [[gnu::flatten]] bool next(Stimulus& stimulus) override {
    if (!SourceFilter::next(stimulus)) return false;
    if (stimulus.kind != Stimulus::Kind::kLevels) return true;
    if (talliers_.empty()) begin(stimulus);
    for (BusTallier& tallier : talliers_) tallier.observe(stimulus.at, stimulus.levels);
    return true;
  }

  /// Adds the tallies that show a TM16xx bus.
  void add_to(std::vector<BusTally>& tallies) {
    for (BusTallier& tallier : talliers_) {
      BusTally tally = std::move(tallier).finish();
      if (fit_bus(tally).is_beyond_chance()) tallies.push_back(std::move(tally));
    }
  }

 private:
  void begin(const Stimulus& first) {
    for (const ChipProfile* chip : one_chip_for_each_bus()) {
      talliers_.emplace_back(*chip, /*restarts=*/false, first.at, first.levels);
      if (!chip->depends_on(Reading::kRepeatedStart)) continue;
      talliers_.emplace_back(*chip, /*restarts=*/true, first.at, first.levels);
    }
  }

  std::vector<BusTallier> talliers_;
};

// A line that only marks a two-wire bus's transactions is low for the spare clocks of its ENDs too.
bool strobes_whole_bytes(const BusTally& tally) {
  std::uint64_t all = 0;
  std::uint64_t exact = 0;
  for (const auto& [form, seen] : tally.forms) {
    all += seen.count;
    exact += seen.count - seen.with_spare_clock;
  }
  return tally.listener->has_strobe() && 10 * exact >= 9 * all;
}

// Data that moves while CLK is high makes STARTs and ENDs by chance, and nothing makes a strobe so.
const BusTally& best_tally(const std::vector<BusTally>& tallies) {
  const BusTally& best =
      *std::max_element(tallies.begin(), tallies.end(),
                        [](const auto& a, const auto& b) { return fit_bus(a) < fit_bus(b); });
  const BusFit best_fit = fit_bus(best);
  for (const BusTally& tally : tallies) {
    const BusFit fit = fit_bus(tally);
    const bool is_as_good = fit.kinds >= best_fit.kinds && fit.share >= 0.9 * best_fit.share;
    if (is_as_good && strobes_whole_bytes(tally)) return tally;
  }
  return best;
}

// The hints know of swapped pins and of bytes that are sent backwards.
[[noreturn]] void refuse_without_commands(const ChipOpener& open, const std::string& name) {
  const Setup setup(all_chips().front());
  const std::unique_ptr<Source> source = open(setup.chip());
  const Report report = run_plain(setup, *source);
  const std::string pins = source->facts().pins;
  std::string message = "found no TM16xx commands" + (pins.empty() ? "" : " on " + pins);
  std::vector<std::string> advice = find_hints(setup, report);
  if (report.firmware) advice.push_back(report.firmware->stopped);
  if (const std::string text(trim(join(advice, " "))); !text.empty()) message += ". " + text;
  throw InputError(name, message);
}

std::string list_with(const std::vector<std::string>& items, std::string_view last_joint) {
  if (items.size() < 2) return join(items, "");
  return join({items.begin(), items.end() - 1}, ", ") + std::string(last_joint) + items.back();
}

}  // namespace

ChipChoice choose_chip_for_recording(const ChipOpener& open, const std::string& name) {
  TallyingSource source(open(all_chips().front()));
  const SourceFacts facts = source.facts();
  if (!facts.other_protocol.empty()) {
    throw InputError(name, "found no TM16xx bus. " + facts.other_protocol);
  }
  for (Stimulus stimulus; source.next(stimulus);) {
  }
  std::vector<BusTally> tallies;
  source.add_to(tallies);
  if (tallies.empty()) refuse_without_commands(open, name);

  // A hex log has no bus of its own: it was sent to the chip that it was opened with.
  BusTally tally = facts.is_capture ? best_tally(tallies) : tallies.front();
  ChipChoice choice{
      fitting_chips(tally, facts.is_capture), list_clues(tally, facts.is_capture), {}};
  tally.listener = &choice.chip();
  choice.start = find_board_start(tally, facts);
  return choice;
}

ChipChoice choose_chip_for_firmware(const ChipOpener& open, const std::string& name) {
  std::vector<BusTally> tallies;
  std::exception_ptr refusal;
  for (const ChipProfile* chip : one_chip_for_each_bus()) {
    try {
      TallyingSource source(open(*chip));
      run_plain(Setup(*chip), source);
      source.add_to(tallies);
    } catch (const InputError&) {
      // A chip that answers every byte takes the firmware furthest, so it has the best message.
      const bool always_answers = chip->protocol.acknowledges && !chip->protocol.is_addressed;
      if (!refusal || always_answers) refusal = std::current_exception();
    }
    if (!tallies.empty() && fit_bus(best_tally(tallies)).is_beyond_doubt()) break;
  }
  if (tallies.empty() && refusal) std::rethrow_exception(refusal);
  if (tallies.empty()) refuse_without_commands(open, name);
  const BusTally& tally = best_tally(tallies);
  return {fitting_chips(tally, /*knows_bus=*/true),
          list_clues(tally, /*knows_bus=*/true),
          {BoardStart::Kind::kPowerOn, "firmware runs from reset"}};
}

std::string describe_chip_choice(const ChipChoice& choice) {
  std::vector<std::string> titles;
  titles.reserve(choice.candidates.size());
  for (const ChipProfile* chip : choice.candidates) titles.push_back(chip->title);
  return list_with(titles, " or ") + (choice.clues.empty() ? "" : ", from ") +
         list_with(choice.clues, " and ");
}

std::vector<std::string> describe_stricter_limits(const ChipChoice& choice, const Report& report) {
  std::vector<std::string> sentences;
  for (const ChipProfile* other : choice.candidates) {
    std::vector<std::string> broken;
    for (const Interval interval : kIntervals) {
      const Time limit = other->limits[interval].value_or(Time::zero());
      const Time shortest = report.shortest[interval].value_or(Time::max());
      if (shortest < limit && report.chip().limits[interval].value_or(Time::zero()) <= shortest) {
        broken.push_back(fmt::format("{} of {}", kIntervalNames[interval], format_time(limit)));
      }
    }
    if (broken.empty()) continue;
    sentences.push_back(fmt::format(
        "The {} fits as well, but has stricter limits that this misses: {}. Try --chip {}.",
        other->title, list_with(broken, " and "), other->name));
  }
  return sentences;
}

}  // namespace tm16sim
