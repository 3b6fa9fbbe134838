#include "testbench/diagnosis/wiring/panel_finder.h"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <utility>

#include "models/base/error.h"
#include "models/base/text.h"
#include "models/reference/scan_model.h"
#include "testbench/diagnosis/wiring/digit_search.h"

namespace tm16sim {
namespace {

struct SeenScreen {
  std::vector<Glyph> glyphs;
  LedSet lit;
};

struct SeenScreens {
  std::vector<SeenScreen> screens;
  LedSet known;  // Scanned and written in every sighting.

  std::size_t digit_count() const { return screens.front().glyphs.size(); }
};

// A display that blinks may be off at the moment named, so only its RAM counts.
SeenScreens read_sightings(const ChipProfile& chip, const std::vector<Sighting>& sightings) {
  SeenScreens seen{{}, ~LedSet()};
  std::size_t digits = 0;
  for (const Sighting& sighting : sightings) {
    DisplayState state = sighting.state;
    state.display_on = true;
    const std::vector<Glyph> glyphs =
        at_place(quote(sighting.text), [&] { return spell(sighting.text); });
    if (!sighting.state.display_on && trim(sighting.text).empty()) continue;
    seen.screens.push_back({glyphs, lit_leds(chip, state)});
    digits = std::max(digits, glyphs.size());
    for (std::optional<std::uint8_t>& byte : state.ram) byte = byte ? 0xFF : 0x00;
    seen.known &= lit_leds(chip, state);
  }
  if (digits == 0) throw InputError("there is no text to go by");
  for (SeenScreen& screen : seen.screens) screen.glyphs.resize(digits, blank_glyph());
  return seen;
}

// The chip's matrix, with the digits on its GRID pins or on its SEG pins. A line is a pin's number.
struct Orientation {
  int common_of(const LedSite& site) const { return on_grids ? site.grid : site.seg; }
  int segment_of(const LedSite& site) const { return on_grids ? site.seg : site.grid; }

  Led led(int common, int segment) const {
    return on_grids ? chip->find_site(segment, common) : chip->find_site(common, segment);
  }

  std::vector<LineMask> by_common(const LedSet& leds) const {
    std::vector<LineMask> masks(kMaxRamBytes + 1);
    for (std::size_t index = 0; index < chip->leds.sites.size(); ++index) {
      const LedSite& site = chip->leds.sites[index];
      if (leds[index]) masks.at(common_of(site)) |= line_bit(segment_of(site));
    }
    return masks;
  }

  const ChipProfile* chip;
  bool on_grids;
};

std::optional<DigitSolutions> solve(const Orientation& orientation, const SeenScreens& seen) {
  DigitPuzzle puzzle{orientation.by_common(seen.known), {}};
  for (const SeenScreen& screen : seen.screens) {
    puzzle.views.push_back({orientation.by_common(screen.lit), screen.glyphs});
  }
  return solve_digits(puzzle);
}

bool is_one_line(LineMask mask) { return (mask & (mask - 1)) == 0; }

// Builds the proposal for one orientation.
class Proposer {
 public:
  Proposer(const Orientation& orientation, const SeenScreens& seen, DigitSolutions solutions)
      : orientation_(orientation),
        chip_(*orientation.chip),
        seen_(seen),
        solutions_(std::move(solutions)) {
    for (const SeenScreen& screen : seen.screens) ever_lit_ |= screen.lit;
  }

  /// Nothing if a dot or a colon has no LED.
  std::optional<PanelProposal> propose() && {
    proposal_.digits_on_grids = orientation_.on_grids;
    proposal_.panel.chip = &chip_;
    proposal_.panel.name = "proposed";
    proposal_.panel.parts.emplace_back().digits.resize(seen_.digit_count());
    for (std::size_t segment = 0; segment < kPlainSegments; ++segment) wire_segment(segment);
    doubt_lines();
    for (std::size_t digit = 0; digit < seen_.digit_count(); ++digit) {
      if (!wire_mark(digit, &Glyph::dot, &Digit::dot, "dot") ||
          !wire_mark(digit, &Glyph::colon, &Digit::colon, "colon")) {
        return std::nullopt;
      }
    }
    proposal_.unexplained = ever_lit_ & ~proposal_.panel.wired();
    return std::move(proposal_);
  }

 private:
  std::vector<Digit>& digits() { return proposal_.panel.parts.front().digits; }

  void wire_segment(std::size_t segment) {
    const DigitLines& lines = solutions_.first;
    const bool is_fixed = is_one_line(solutions_.segments.at(segment));
    bool is_needed = false;
    for (std::size_t digit = 0; digit < digits().size(); ++digit) {
      const Led led = orientation_.led(lines.commons[digit], lines.segments.at(segment));
      digits()[digit].segments.at(segment) = led;
      is_needed = is_needed || ever_lit_[led.value_or(0)];
      if (is_fixed && is_one_line(solutions_.commons[digit])) proposal_.fixed.set(led.value_or(0));
    }
    if (is_fixed || is_needed) return;
    for (Digit& digit : digits()) digit.segments.at(segment).reset();
  }

  void doubt_lines() {
    std::map<LineMask, std::vector<std::string>> digit_groups;
    for (std::size_t digit = 0; digit < solutions_.commons.size(); ++digit) {
      digit_groups[solutions_.commons[digit]].push_back(std::to_string(digit + 1));
    }
    doubt_groups("Digit", digit_groups, orientation_.on_grids);
    std::map<LineMask, std::vector<std::string>> segment_groups;
    for (std::size_t segment = 0; segment < kPlainSegments; ++segment) {
      segment_groups[solutions_.segments.at(segment)].emplace_back(1, "abcdefg"[segment]);
    }
    doubt_groups("Segment", segment_groups, !orientation_.on_grids);
  }

  void doubt_groups(std::string_view noun,
                    const std::map<LineMask, std::vector<std::string>>& groups, bool on_grids) {
    for (const auto& [mask, members] : groups) {
      if (is_one_line(mask)) continue;
      std::vector<std::string> pins;
      for (const int line : lines_in(mask)) pins.push_back(name_line(on_grids, line));
      proposal_.doubts.push_back(fmt::format("{}{} {} may be on any of {}.", noun,
                                             members.size() > 1 ? "s" : "", join(members, ", "),
                                             join(pins, ", ")));
    }
  }

  std::string name_line(bool is_grid, int line) const {
    if (!chip_.leds.charlieplexed) return name_pin(is_grid, line);
    return is_grid ? fmt::format("address {:02X}H", line - 1) : fmt::format("bit {}", line - 1);
  }

  // The LEDs that are lit exactly when the mark is, and may be no segment.
  std::vector<int> places_of_mark(std::size_t digit, bool Glyph::*mark) const {
    LedSet leds = seen_.known & ~proposal_.fixed;
    for (const SeenScreen& screen : seen_.screens) {
      leds &= screen.glyphs[digit].*mark ? screen.lit : ~screen.lit;
    }
    std::vector<int> places;
    for (int site = 0; site < kMaxLeds; ++site) {
      if (leds[site]) places.push_back(site);
    }
    return places;
  }

  // A dot is built into its digit. A colon is often a pair of lamps, anywhere on the matrix.
  bool wire_mark(std::size_t digit, bool Glyph::*mark, Led Digit::*led, std::string_view noun) {
    const auto shows_it = [&](const SeenScreen& screen) { return screen.glyphs[digit].*mark; };
    if (std::none_of(seen_.screens.begin(), seen_.screens.end(), shows_it)) return true;

    const auto is_within = [&](LineMask commons) {
      return [this, commons](int site) {
        return (commons & line_bit(orientation_.common_of(chip_.leds.sites[site]))) != 0;
      };
    };
    std::vector<int> places = places_of_mark(digit, mark);
    const auto own_end =
        std::stable_partition(places.begin(), places.end(), is_within(solutions_.commons[digit]));
    if (mark == &Glyph::dot && own_end != places.begin()) places.erase(own_end, places.end());
    std::stable_partition(places.begin(), places.end(),
                          is_within(line_bit(solutions_.first.commons[digit])));

    const LedSet taken = proposal_.panel.wired();
    const auto free =
        std::find_if(places.begin(), places.end(), [&](int site) { return !taken[site]; });
    if (free == places.end()) return false;
    digits()[digit].*led = *free;
    if (places.size() == 1) {
      proposal_.fixed.set(*free);
    } else {
      doubt_mark(noun, digit, places);
    }
    return true;
  }

  void doubt_mark(std::string_view noun, std::size_t digit, const std::vector<int>& places) {
    constexpr std::size_t kMostNamed = 4;
    std::vector<std::string> names;
    names.reserve(places.size());
    for (const int site : places) names.push_back(name_led(chip_, site));
    proposal_.doubts.push_back(
        fmt::format("The {} after digit {} may be any of {}.", noun, digit + 1,
                    names.size() > kMostNamed ? count_of(names.size(), "LED") : join(names, ", ")));
  }

  Orientation orientation_;
  const ChipProfile& chip_;
  const SeenScreens& seen_;
  DigitSolutions solutions_;
  LedSet ever_lit_;
  PanelProposal proposal_;
};

}  // namespace

PanelProposal propose_panel(const ChipProfile& chip, const std::vector<Sighting>& sightings) {
  const SeenScreens seen = read_sightings(chip, sightings);
  std::vector<PanelProposal> proposals;
  bool lacks_mark = false;
  for (const bool on_grids : {true, false}) {
    const Orientation orientation{&chip, on_grids};
    std::optional<DigitSolutions> solutions = solve(orientation, seen);
    if (!solutions) continue;
    std::optional<PanelProposal> proposal =
        Proposer(orientation, seen, std::move(*solutions)).propose();
    if (proposal) proposals.push_back(std::move(*proposal));
    lacks_mark = lacks_mark || !proposal;
  }
  if (proposals.empty()) {
    throw InputError(
        lacks_mark
            ? "the digits fit, but no LED is lit just when a dot or colon is; check those"
            : "no wiring of digits that share their segment pins shows these texts; check the "
              "moments, and give every digit from the left, with a space for a blank one");
  }

  // The likelier way round is the one that leaves fewer lit LEDs over.
  std::stable_sort(proposals.begin(), proposals.end(), [](const auto& a, const auto& b) {
    return a.unexplained.count() < b.unexplained.count();
  });
  PanelProposal& best = proposals.front();
  if (proposals.size() > 1) {
    best.fixed.reset();
    best.doubts.insert(best.doubts.begin(),
                       fmt::format("Every LED is a guess: the digits may be on {} pins instead.",
                                   best.digits_on_grids ? "SEG" : "GRID"));
  }
  return std::move(best);
}

std::string name_led(const ChipProfile& chip, int site) {
  const LedSite& led = chip.leds.sites.at(site);
  if (chip.leds.charlieplexed) {
    return fmt::format("[{}, {}]", chip.leds.pin_names.at(led.anode),
                       chip.leds.pin_names.at(led.cathode));
  }
  const std::string seg = name_pin(/*is_grid=*/false, led.seg);
  const std::string grid = name_pin(/*is_grid=*/true, led.grid);
  return chip.leds.grids_source ? fmt::format("[{}, {}]", grid, seg)
                                : fmt::format("[{}, {}]", seg, grid);
}

}  // namespace tm16sim
