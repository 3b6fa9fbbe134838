#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace tm16sim {

/// Seven segments: bit 0 is a, and bit 6 is g.
using Shape = std::uint8_t;

/// One digit's worth of a text.
struct Glyph {
  std::vector<Shape> shapes;  ///< The ways that drivers draw it, the commonest first.
  bool dot = false;
  bool colon = false;
  std::string character{};  ///< For digits with more segments, where `shapes` may be empty.
};

Glyph blank_glyph();

/// The characters that one shape can be, the likeliest first.
using Lookalikes = std::vector<std::string_view>;

/// A character for each shape, or "?" if it is none. A shape that is both a numeral and a letter,
/// such as 0 and O, is taken as a letter when it stands among letters.
std::vector<std::string_view> likeliest_characters(const std::vector<Lookalikes>& line);

/// The bytes of the first UTF-8 character.
std::string_view first_character(std::string_view text);

/// As spell(), but it takes any character.
std::vector<Glyph> split_glyphs(std::string_view text, bool colon_joins);

/// The character that `shape` is usually read as, or "?".
std::string_view read_shape(Shape shape);

/// Splits `text` into digits. A dot or colon joins the digit before it. Throws InputError for a
/// character that seven segments cannot show.
std::vector<Glyph> spell(std::string_view text);

/// The same, without the blanks on the right.
inline std::vector<Glyph> spell_trimmed(std::string_view text) {
  return spell(text.substr(0, text.find_last_not_of(' ') + 1));
}

}  // namespace tm16sim
