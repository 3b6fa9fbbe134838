// An expectation of the screen was not met, though the chip took the bytes as they were sent.

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "models/base/text.h"
#include "testbench/checks/write_trace.h"
#include "testbench/diagnosis/hints/digit_row.h"
#include "testbench/diagnosis/hints/evidence.h"
#include "testbench/results/number_runs.h"

namespace tm16sim::hints {
namespace {

// Digits from `first` up to, but not with, `end`.
struct Stretch {
  std::size_t first;
  std::size_t end;
};

std::string name_stretch(const Stretch& stretch) {
  std::vector<int> numbers;
  for (std::size_t i = stretch.first; i < stretch.end; ++i)
    numbers.push_back(static_cast<int>(i) + 1);
  return name_numbers(numbers);
}

Explanation explain_row(const DigitRow& row) {
  if (Explanation explanation = explain_wrong_place(row)) return explanation;
  return explain_wrong_font(row);
}

DigitRow cut_row(const DigitRow& whole, const Stretch& stretch) {
  const auto cut = [&](const auto& all) {
    return std::decay_t<decltype(all)>(all.begin() + stretch.first, all.begin() + stretch.end);
  };
  DigitRow row(whole.panel, whole.screen, cut(whole.digits), cut(whole.glyphs), "");
  row.is_stretch = true;
  row.first_address = kMaxRamBytes;
  Picture right;
  for (std::size_t i = 0; i < row.digits.size(); ++i) {
    right.lit |= leds_of_glyph(row.digits[i], row.glyphs[i]).value_or(LedSet());
    for (const Led& led : row.digits[i].segments) {
      if (led) row.first_address = std::min(row.first_address, row.chip().leds.sites[*led].address);
    }
  }
  row.text = read_text(row.digits, right);
  return row;
}

// The halves of the digits, and each part. A driver or a board may treat these differently.
std::vector<Stretch> list_banks(const DigitRow& row) {
  const std::size_t all = row.digits.size();
  std::vector<Stretch> banks;
  if (all % 2 == 0) banks = {{0, all / 2}, {all / 2, all}};
  std::size_t first = 0;
  for (const Part& part : row.panel.parts) {
    if (!part.digits.empty()) banks.push_back({first, first + part.digits.size()});
    first += part.digits.size();
  }
  return banks;
}

// One bank is right, and the other has no character in it at all.
Explanation misses_a_bank(const DigitRow& whole, const Stretch& bank) {
  constexpr std::size_t kFewestDigits = 4;  // Fewer may be a shorter number.
  const DigitRow row = cut_row(whole, bank);
  const auto is_character = [](std::uint8_t cell) {
    return read_shape(cell & ~kMark).find_first_of("? ") != 0;
  };
  const std::size_t lit = count_lit(first_shapes(row.glyphs));
  if (lit < kFewestDigits || count_lit(first_shapes(whole.glyphs)) < lit + kFewestDigits ||
      std::any_of(row.shown.begin(), row.shown.end(), is_character)) {
    return std::nullopt;
  }
  return fmt::format(
      "Digits {} show no character, and the others are right. Check that the driver is made for "
      "all {} digits, and --panel. On this panel, {} is {} there.",
      name_stretch(bank), whole.digits.size(), quote(row.text), row.right_write());
}

// The mistakes that spoil a whole row may spoil only some of its digits.
Explanation explain_stretch(const DigitRow& whole) {
  const std::vector<WrongDigit>& wrong = whole.screen.digits;
  if (wrong.size() < 2) return std::nullopt;  // One digit fits some mistake by chance.
  const Stretch least{static_cast<std::size_t>(wrong.front().number - 1),
                      static_cast<std::size_t>(wrong.back().number)};
  std::vector<Stretch> banks;
  for (const Stretch& bank : list_banks(whole)) {
    const bool is_whole = bank.end - bank.first == whole.digits.size();
    if (!is_whole && bank.first <= least.first && bank.end >= least.end) banks.push_back(bank);
  }
  std::vector<Stretch> stretches{least};
  stretches.insert(stretches.end(), banks.begin(), banks.end());
  for (const Stretch& stretch : stretches) {
    const DigitRow row = cut_row(whole, stretch);
    if (count_lit(first_shapes(row.glyphs)) < 2 || row.is_met_by(row.shown)) continue;
    if (const Explanation explanation = explain_row(row)) {
      return fmt::format("Only digits {} are wrong. {}", name_stretch(stretch), *explanation);
    }
  }
  for (const Stretch& bank : banks) {
    if (Explanation explanation = misses_a_bank(whole, bank)) return explanation;
  }
  return std::nullopt;
}

Explanation explain_digits(const Panel& panel, const WrongScreen& wrong,
                           const std::vector<Digit>& digits, const std::string& text) {
  if (has_starburst(digits)) return std::nullopt;  // The mistakes that we know are in bytes.
  std::vector<Glyph> glyphs = spell_trimmed(text);
  if (glyphs.empty()) return std::nullopt;
  glyphs.resize(digits.size(), blank_glyph());
  DigitRow row(panel, wrong, digits, std::move(glyphs), text);
  row.floats = wrong.part.has_value();
  if (row.is_met_by(row.shown)) return std::nullopt;
  if (Explanation explanation = explain_row(row)) return explanation;
  return row.floats ? std::nullopt : explain_stretch(row);
}

Explanation was_replaced(const Report& report, const WrongScreen& wrong, const std::string& value) {
  if (trim(value).empty()) return std::nullopt;
  const std::vector<Screen>& screens = report.screens.items;
  const std::vector<Digit> digits = report.panel.digits();
  const auto seen = std::find_if(screens.begin(), screens.end(), [&](const Screen& screen) {
    return !wrong.part && screen.at < wrong.at && shows_text(digits, screen.picture, value);
  });
  if (seen != screens.end()) {
    return fmt::format(
        "{} was shown at {}, and a later write replaced it. If that is meant, expect it earlier, "
        "or with --expect-seen (\"seen\" in a scenario).",
        quote(value), format_instant(seen->at));
  }
  // A lamp has two states, and a cleared RAM is in one of them.
  if (!wrong.right_until || wrong.digits.empty()) return std::nullopt;
  return fmt::format(
      "The bytes for {} were right until transaction {} wrote over them. Check its address and "
      "length, and whether it should come first.",
      quote(value), wrong.right_until->place.transaction);
}

Explanation explain_screen(const Report& report, const WrongScreen& wrong) {
  if (!wrong.expected || !wrong.can_be_shown) return std::nullopt;
  const Panel& panel = report.panel;
  const Part* const part = wrong.part ? &panel.find_part(*wrong.part) : nullptr;
  const LedSet driven = picture_of_ram(panel, wrong.state.ram).lit;
  if (wrong.has_right_ram()) {
    const LedSet own = part != nullptr ? part->leds() : ~LedSet();
    if (!wrong.state.display_on || report.findings.has(Rule::kLedDark)) return std::nullopt;
    if (wrong.state.seven_segments) {
      return "The bytes are right, but the 08H in the settings chooses 7 segments, and so no dots.";
    }
    if ((driven & own & panel.broken).any()) {
      return "The bytes are right, but the panel marks an LED that they light as open.";
    }
    if (panel.shorts.empty() || (report.picture.lit & own) == (driven & own)) return std::nullopt;
    return "The bytes are right, but the panel has a short between pins that they use.";
  }
  if (Explanation explanation = was_replaced(report, wrong, *wrong.expected)) return explanation;
  if (part == nullptr) return explain_digits(panel, wrong, panel.digits(), *wrong.expected);
  return part->kind == Part::Kind::kDigits
             ? explain_digits(panel, wrong, part->digits, *wrong.expected)
             : explain_dots(*part, driven, *wrong.expected);
}

}  // namespace

Hints explain_wrong_picture(const Evidence& evidence) {
  Hints found;
  for (const WrongScreen& wrong : wrong_screens(evidence.report)) {
    const Explanation explanation = explain_screen(evidence.report, wrong);
    if (explanation && std::find(found.begin(), found.end(), *explanation) == found.end()) {
      found.push_back(*explanation);
    }
  }
  return found;
}

}  // namespace tm16sim::hints
