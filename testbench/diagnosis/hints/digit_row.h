#pragma once

#include <algorithm>
#include <optional>
#include <string>
#include <vector>

#include "models/panel/readout.h"
#include "testbench/results/report.h"

// Why a row of digits does not show its text. A cell is a digit as a byte: a to g from bit 0, and
// its dot or colon in bit 7.
namespace tm16sim::hints {

inline constexpr std::uint8_t kMark = 0x80;

/// Digits that should show a text, and do not: all of them, or the stretch that is wrong.
struct DigitRow {
  /// There is a glyph for each digit.
  DigitRow(const Panel& of_panel, const WrongScreen& of_screen, std::vector<Digit> row,
           std::vector<Glyph> its_glyphs, std::string its_text);

  const ChipProfile& chip() const { return *panel.chip; }

  /// The cells that these digits would show from `bytes`, which begin at address 00H.
  Bytes cells_from(const Ram& bytes) const;

  bool is_met_by(Bytes cells) const;

  /// Moves `cells` so that they start with as many blanks as the text.
  Bytes aligned(Bytes cells) const;

  /// Whether each digit's segments are spread over the grids, as with a common anode.
  bool is_on_segs() const;

  /// The RAM from `first_address`, with one byte for each grid.
  Bytes grid_bytes() const;

  /// "C0 06 5B": the write that would show the text on these digits.
  std::string right_write() const;

  const Panel& panel;
  const WrongScreen& screen;
  std::vector<Digit> digits;
  std::vector<Glyph> glyphs;
  std::string text;
  bool floats = false;      ///< The text may stand anywhere in the digits.
  bool is_stretch = false;  ///< There are more digits, and they are right.
  int first_address = 0;    ///< Where a driver is taken to have begun.
  Bytes shown;
};

using Explanation = std::optional<std::string>;

bool draws(std::uint8_t cell, const Glyph& glyph);

inline bool is_numeral_or_blank(std::uint8_t cell) {
  return read_shape(cell & ~kMark).find_first_of("0123456789 ") == 0;
}

/// The commonest cell for each glyph.
Bytes first_shapes(const std::vector<Glyph>& glyphs);

std::size_t leading_blanks(const Bytes& cells);

inline std::size_t count_lit(const Bytes& cells) {
  return cells.size() - std::count(cells.begin(), cells.end(), 0);
}

/// The RAM from `first`, with 00H where it was never written.
Bytes every_nth_byte(const Ram& ram, std::size_t first, std::size_t stride);

std::size_t bytes_per_grid(const ChipProfile& chip);

/// The shapes are right, but they are in other digits or addresses.
Explanation explain_wrong_place(const DigitRow& row);

/// The bytes stand for the text, but in another code.
Explanation explain_wrong_font(const DigitRow& row);

}  // namespace tm16sim::hints
