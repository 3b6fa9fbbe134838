#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "models/panel/panel.h"
#include "models/panel/starburst_font.h"

// From light to text, and back.
namespace tm16sim {

SegmentBits lit_segments(const Digit& digit, const LedSet& lit);

/// lit_segments(), for a digit with seven segments.
inline Shape shape_of(const Digit& digit, const LedSet& lit) {
  return static_cast<Shape>(lit_segments(digit, lit));
}

/// spell_trimmed(), for digits of any kind.
std::vector<Glyph> spell_on(const std::vector<Digit>& digits, std::string_view text);

/// The ways to draw `glyph` on a digit of this kind, the commonest first.
std::vector<SegmentBits> shapes_on(const Digit& digit, const Glyph& glyph);

/// With no blanks on the right. A dot or colon follows its digit. A shape that is no character, or
/// a digit that was never written, is "?".
std::string read_text(const std::vector<Digit>& digits, const Picture& picture);

/// One digit of shows_text().
bool shows_glyph(const Digit& digit, const Picture& picture, Glyph glyph);

/// Compares segments, so "5" and "S" are equal. Digits past the text must be blank, and one that
/// was never written matches nothing. A ":" stands for the dot on a digit that has no colon.
/// Throws InputError if `text` cannot be shown on such digits.
bool shows_text(const std::vector<Digit>& digits, const Picture& picture, std::string_view text);

/// Digits as text, a lamp as "on" or "off", and other dots as rows of "#" and ".", parted by "/".
/// With two colours a lit lamp is "red", "green" or "yellow", and a lit dot R, G or Y.
std::string read_part(const Part& part, const Picture& picture);

/// Whether `part` shows `value`, written as read_part() would. A bar graph also takes a count of
/// bars from its first. That, "on" and "#" take any colour. Throws InputError if `value` has the
/// wrong form.
bool part_shows(const Part& part, const Picture& picture, std::string_view value);

/// The LEDs that draw the first of the glyph's shapes that the digit has LEDs for, if any. Where
/// `present` has one of the shapes, that is as right as any.
std::optional<LedSet> leds_of_glyph(const Digit& digit, const Glyph& glyph,
                                    const LedSet& present = {});

/// The LEDs that show `value` on a lamp, bar graph or matrix. Empty if one is not fitted. Where any
/// colour will do, a dot keeps the one that it has in `present`.
std::optional<LedSet> leds_of_dots(const Part& part, std::string_view value,
                                   const LedSet& present = {});

}  // namespace tm16sim
