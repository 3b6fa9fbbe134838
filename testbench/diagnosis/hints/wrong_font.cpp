// The bytes stand for the right text, but not as this panel's segments.

#include <fmt/core.h>

#include <array>

#include "models/base/error.h"
#include "models/base/text.h"
#include "testbench/diagnosis/hints/digit_row.h"
#include "testbench/diagnosis/traffic/traffic.h"

namespace tm16sim::hints {
namespace {

template <typename Change>
Bytes each_lit_cell(Bytes cells, Change change) {
  for (std::uint8_t& cell : cells) {
    if (cell != 0) cell = static_cast<std::uint8_t>(change(cell));
  }
  return cells;
}

Explanation is_inverted(const DigitRow& row) {
  Bytes cells = row.shown;
  for (std::size_t i = 0; i < cells.size(); ++i) {
    const Digit& digit = row.digits[i];
    // Digits that are not in use may be left dark.
    if (cells[i] == 0 && !draws(0xFF, row.glyphs[i])) continue;
    cells[i] = static_cast<std::uint8_t>(cells[i] ^ (digit.dot || digit.colon ? 0xFF : 0x7F));
  }
  if (!row.is_met_by(cells)) return std::nullopt;
  return fmt::format(
      "The segments are inverted: the dark ones spell {}. A 1 lights a segment, whichever way the "
      "digits are wired, so do not use a common-anode font.",
      quote(row.text));
}

Explanation is_bit_reversed(const DigitRow& row) {
  const auto without_dot = [](std::uint8_t cell) {
    return (reverse_bits(cell) >> 1) | (cell & kMark);
  };
  if (!row.is_met_by(each_lit_cell(row.shown, reverse_bits)) &&
      !row.is_met_by(each_lit_cell(row.shown, without_dot))) {
    return std::nullopt;
  }
  return fmt::format(
      "The segments are bit-reversed: in the other order they spell {}. Reverse the font, or give "
      "the board's segment wiring in a panel file. On this panel, that text is {}.",
      quote(row.text), row.right_write());
}

// What a driver may have meant for each digit: its segments, or the byte at its address.
std::array<Bytes, 2> meant_bytes(const DigitRow& row) {
  if (row.is_on_segs()) return {row.shown, row.grid_bytes()};
  Bytes stored;
  for (const Digit& digit : row.digits) {
    const int address = row.chip().leds.sites.at(digit.segments[1].value_or(0)).address;
    stored.push_back(row.screen.state.ram.at(address).value_or(0));
  }
  return {row.shown, stored};
}

// The cell for a character, or one that is no character's.
std::uint8_t cell_of(char character) {
  constexpr std::uint8_t kNoShape = 0x49;
  try {
    return first_shapes(spell({&character, 1})).front();
  } catch (const InputError&) {
    return kNoShape;
  }
}

// 00H is both a 0 and a blank, so the text decides which.
bool are_numbers(const DigitRow& row, const Bytes& bytes, std::size_t first) {
  for (std::size_t i = 0; i < bytes.size(); ++i) {
    const bool has_glyph = i >= first && i - first < row.glyphs.size();
    Glyph glyph = has_glyph ? row.glyphs[i - first] : blank_glyph();
    glyph.dot = glyph.colon = false;
    const std::uint8_t number = bytes[i] & ~kMark;
    if (number > 15) return false;
    const bool is_blank = number == 0 && draws(0, glyph);
    if (!is_blank && !draws(cell_of("0123456789AbCdEF"[number]), glyph)) return false;
  }
  return true;
}

Explanation is_plain_numbers(const DigitRow& row) {
  const std::size_t spare =
      row.floats ? leading_blanks(first_shapes({row.glyphs.rbegin(), row.glyphs.rend()})) : 0;
  for (Bytes bytes : meant_bytes(row)) {
    bytes.resize(row.digits.size());
    for (std::size_t first = 0; first <= spare; ++first) {
      if (count_lit(bytes) == 0 || !are_numbers(row, bytes, first)) continue;
      return fmt::format(
          "The bytes are the plain numbers of {}, but the chip has no font: each bit is a segment. "
          "Look each digit up in a table. On this panel, that text is {}.",
          quote(row.text), row.right_write());
    }
  }
  return std::nullopt;
}

// A point takes a byte of its own in a string, and joins the digit before it.
Bytes cells_of_ascii(const Bytes& bytes) {
  Bytes cells;
  for (const std::uint8_t byte : bytes) {
    if ((byte == '.' || byte == ':') && !cells.empty()) {
      cells.back() |= kMark;
    } else {
      const auto character = static_cast<char>(byte & ~kMark);
      cells.push_back((character == 0 ? 0 : cell_of(character)) | (byte & kMark));
    }
  }
  return cells;
}

Explanation is_ascii(const DigitRow& row) {
  const std::array<Bytes, 2> meant = meant_bytes(row);
  for (const Bytes& bytes : {meant[0], meant[1], row.grid_bytes()}) {
    if (!row.is_met_by(cells_of_ascii(bytes))) continue;
    return fmt::format(
        "The bytes are {} in ASCII, but the chip has no font: each bit is a segment. Look each "
        "character up in a table. On this panel, that text is {}.",
        quote(row.text), row.right_write());
  }
  return std::nullopt;
}

// The first that fits is named.
constexpr std::array kWrongFonts{is_inverted, is_bit_reversed, is_plain_numbers, is_ascii};

}  // namespace

Explanation explain_wrong_font(const DigitRow& row) {
  // A reversed 2 is a 5, and the number 6 draws a 1, so a wrong number proves nothing of the font.
  if (std::all_of(row.shown.begin(), row.shown.end(), is_numeral_or_blank)) return std::nullopt;
  for (const auto explain : kWrongFonts) {
    if (Explanation explanation = explain(row)) return explanation;
  }
  return std::nullopt;
}

}  // namespace tm16sim::hints
