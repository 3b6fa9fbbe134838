#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <vector>

#include "models/panel/font.h"
#include "models/panel/segments.h"

// Digits on a matrix: each has a common line of its own, and all share seven segment lines. Lines
// are numbered from 0, and a set of them is a mask.
namespace tm16sim {

using LineMask = std::uint32_t;

/// One moment.
struct MatrixView {
  std::vector<LineMask> lit;  ///< For each common line, the segment lines that are lit on it.
  std::vector<Glyph> glyphs;  ///< What each digit showed.
};

struct DigitPuzzle {
  /// For each common line, the segment lines on which its LED is known in every view.
  std::vector<LineMask> known;
  std::vector<MatrixView> views;  ///< At least one. All have the same number of glyphs.
};

struct DigitLines {
  std::vector<int> commons;
  std::array<int, kPlainSegments> segments{};
};

struct DigitSolutions {
  DigitLines first;  ///< Lines are in rising order wherever the views leave a choice.

  /// Every line that each digit or segment has in any solution. A line that could not be ruled out
  /// in the time allowed is among them.
  std::vector<LineMask> commons;
  std::array<LineMask, kPlainSegments> segments{};
};

/// Nothing if no wiring shows every view. Throws InputError if that cannot be settled quickly.
std::optional<DigitSolutions> solve_digits(const DigitPuzzle& puzzle);

constexpr LineMask line_bit(int line) { return LineMask{1} << line; }

/// The lines of a mask, in rising order.
std::vector<int> lines_in(LineMask mask);

}  // namespace tm16sim
