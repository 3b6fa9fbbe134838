#include "models/panel/readout.h"

#include <fmt/core.h>

#include <algorithm>

#include "models/base/error.h"
#include "models/base/text.h"
#include "models/base/units.h"
#include "models/panel/dots.h"

namespace tm16sim {
namespace {

bool is_unwritten(const Digit& digit, const Picture& picture) {
  return (digit.leds() & picture.unknown).any();
}

struct LampState {
  std::string_view word;
  char mark;
};

// The first two are those of a lamp with one colour.
constexpr std::array<LampState, 5> kLampStates{{{"off", Dots::kDark},
                                                {"on", Dots::kLit},
                                                {"red", Dots::kRed},
                                                {"green", Dots::kGreen},
                                                {"yellow", Dots::kYellow}}};

Dots wanted_lamp(const Part& part, std::string_view value) {
  std::vector<std::string> words;
  words.reserve(kLampStates.size());
  for (const LampState& state : kLampStates) words.emplace_back(state.word);
  if (!part.has_two_colours()) words.resize(2);
  return {1, {kLampStates.at(choose("state of a lamp", value, words)).mark}};
}

Dots wanted_dots(const Part& part, std::string_view value) {
  if (part.kind == Part::Kind::kLamp) return wanted_lamp(part, value);
  const std::string_view marks = part.has_two_colours() ? "#.RGYrgy" : "#.";
  if (part.kind == Part::Kind::kBar && value.find_first_of(marks) == std::string_view::npos) {
    std::string bars(parse_integer(value, 0, part.columns), Dots::kLit);
    bars.resize(part.columns, Dots::kDark);
    return {1, bars};
  }
  std::string outline(value);
  const auto is_mark = [&](char c) { return marks.find(c) != std::string_view::npos; };
  std::replace_if(outline.begin(), outline.end(), is_mark, Dots::kDark);
  if (outline != dots_of(part, {}).drawing()) {
    throw InputError(fmt::format("{} is not {} of {} {}\"#\" and \".\", parted by \"/\"",
                                 quote(value), count_of(part.rows(), "row"), part.columns,
                                 part.has_two_colours() ? "R, G, Y, " : ""));
  }
  return read_drawing(value, part.rows(), part.has_two_colours());
}

// The characters of which the lit dot is a part, if the segments alone are none.
Lookalikes read_with_own_dot(const Digit& digit, const Picture& picture) {
  if (!digit.is_starburst() || !is_among(digit.dot, picture.lit) || is_unwritten(digit, picture))
    return {};
  const SegmentBits shape = lit_segments(digit, picture.lit);
  if (!starburst_characters(shape, digit.segments.size()).empty()) return {};
  return starburst_characters(shape | kOwnDot, digit.segments.size());
}

Lookalikes read_digit_shape(const Digit& digit, const Picture& picture) {
  if (is_unwritten(digit, picture)) return {};
  if (!digit.is_starburst()) return {read_shape(shape_of(digit, picture.lit))};
  return starburst_characters(lit_segments(digit, picture.lit), digit.segments.size());
}

bool shows_glyphs(const std::vector<Digit>& digits, const Picture& picture,
                  std::vector<Glyph> glyphs) {
  if (glyphs.size() > digits.size()) return false;
  glyphs.resize(digits.size(), blank_glyph());
  return std::equal(
      digits.begin(), digits.end(), glyphs.begin(),
      [&](const Digit& digit, const Glyph& glyph) { return shows_glyph(digit, picture, glyph); });
}

// Drivers of starbursts differ in whether a colon takes a digit of its own.
std::vector<std::vector<Glyph>> spellings_on(const std::vector<Digit>& digits,
                                             std::string_view text) {
  if (!has_starburst(digits)) return {spell_trimmed(text)};
  return {spell_starburst(text, true), spell_starburst(text, false)};
}

bool shows_a_spelling(const std::vector<Digit>& digits, const Picture& picture,
                      const std::vector<std::vector<Glyph>>& spellings) {
  return std::any_of(spellings.begin(), spellings.end(), [&](const std::vector<Glyph>& glyphs) {
    return shows_glyphs(digits, picture, glyphs);
  });
}

// Returns false if the LED is wanted, and not fitted.
bool light_if(bool wanted, const Led& led, LedSet& leds) {
  if (wanted && led) leds.set(*led);
  return !wanted || led;
}

}  // namespace

SegmentBits lit_segments(const Digit& digit, const LedSet& lit) {
  SegmentBits shape = 0;
  for (std::size_t i = 0; i < digit.segments.size(); ++i) {
    if (is_among(digit.segments[i], lit)) shape |= 1U << i;
  }
  return shape;
}

std::vector<Glyph> spell_on(const std::vector<Digit>& digits, std::string_view text) {
  return spellings_on(digits, text).front();
}

std::vector<SegmentBits> shapes_on(const Digit& digit, const Glyph& glyph) {
  if (digit.is_starburst()) return starburst_shapes(glyph.character, digit.segments.size());
  return {glyph.shapes.begin(), glyph.shapes.end()};
}

std::string read_text(const std::vector<Digit>& digits, const Picture& picture) {
  std::vector<Lookalikes> shapes;
  shapes.reserve(digits.size());
  for (const Digit& digit : digits) shapes.push_back(read_digit_shape(digit, picture));
  const std::vector<std::string_view> characters = likeliest_characters(shapes);
  std::string text;
  for (std::size_t i = 0; i < digits.size(); ++i) {
    const Lookalikes dotted = read_with_own_dot(digits[i], picture);
    text += dotted.empty() ? characters[i] : dotted.front();
    if (dotted.empty() && is_among(digits[i].dot, picture.lit)) text += '.';
    if (is_among(digits[i].colon, picture.lit)) text += ':';
  }
  return text.erase(text.find_last_not_of(' ') + 1);
}

bool shows_glyph(const Digit& digit, const Picture& picture, Glyph glyph) {
  if (glyph.colon && !digit.colon && !glyph.dot) std::swap(glyph.dot, glyph.colon);
  const SegmentBits shown =
      lit_segments(digit, picture.lit) | (is_among(digit.dot, picture.lit) ? kOwnDot : 0);
  const auto is_shown = [&](SegmentBits shape) {
    return (shape | (glyph.dot ? kOwnDot : 0)) == shown;
  };
  const std::vector<SegmentBits> shapes = shapes_on(digit, glyph);
  return !is_unwritten(digit, picture) && std::any_of(shapes.begin(), shapes.end(), is_shown) &&
         is_among(digit.colon, picture.lit) == glyph.colon;
}

bool shows_text(const std::vector<Digit>& digits, const Picture& picture, std::string_view text) {
  return shows_a_spelling(digits, picture, spellings_on(digits, text));
}

std::string read_part(const Part& part, const Picture& picture) {
  if (part.kind == Part::Kind::kDigits) return read_text(part.digits, picture);
  const Dots dots = dots_of(part, picture);
  for (const LampState& state : kLampStates) {
    if (part.kind == Part::Kind::kLamp && dots.at(0, 0) == state.mark) {
      return std::string(state.word);
    }
  }
  return dots.drawing();
}

bool part_shows(const Part& part, const Picture& picture, std::string_view value) {
  if (part.kind != Part::Kind::kDigits) {
    return dots_of(part, picture).shows(wanted_dots(part, value));
  }

  // A named number may stand anywhere in its digits, so blanks before it do not count.
  std::vector<Digit> digits = part.digits;
  const std::vector<std::vector<Glyph>> spellings = spellings_on(digits, value);
  while (!shows_a_spelling(digits, picture, spellings)) {
    if (digits.empty() || !shows_text({digits.front()}, picture, "")) return false;
    digits.erase(digits.begin());
  }
  return true;
}

std::optional<LedSet> leds_of_glyph(const Digit& digit, const Glyph& glyph, const LedSet& present) {
  const SegmentBits fitted = lit_segments(digit, ~LedSet()) | (digit.dot ? kOwnDot : 0);
  std::vector<SegmentBits> shapes = shapes_on(digit, glyph);
  std::stable_partition(shapes.begin(), shapes.end(),
                        [&](SegmentBits shape) { return shape == lit_segments(digit, present); });
  const auto shape = std::find_if(shapes.begin(), shapes.end(),
                                  [&](SegmentBits wanted) { return (wanted & ~fitted) == 0; });
  if (shape == shapes.end()) return std::nullopt;
  LedSet leds;
  for (std::size_t i = 0; i < digit.segments.size(); ++i) {
    light_if((*shape >> i & 1) != 0, digit.segments[i], leds);
  }
  const bool has_marks =
      light_if(glyph.dot || (*shape & kOwnDot) != 0, digit.dot, leds) &&
      light_if(glyph.colon, digit.colon || glyph.dot ? digit.colon : digit.dot, leds);
  return has_marks ? std::optional(leds) : std::nullopt;
}

std::optional<LedSet> leds_of_dots(const Part& part, std::string_view value,
                                   const LedSet& present) {
  const Dots wanted = wanted_dots(part, value);
  const Dots shown = dots_of(part, {present, {}});
  LedSet leds;
  for (int i = 0; i < static_cast<int>(part.dots.size()); ++i) {
    const char asked = wanted.at(i % part.columns, i / part.columns);
    const char has = shown.at(i % part.columns, i / part.columns);
    const char mark = meets_mark(has, asked) ? has : asked;
    const bool is_green = mark == Dots::kGreen || mark == Dots::kYellow;
    if (!light_if(mark != Dots::kDark && mark != Dots::kGreen, part.dots[i], leds) ||
        !light_if(is_green, part.green_of(i), leds)) {
      return std::nullopt;
    }
  }
  return leds;
}

}  // namespace tm16sim
