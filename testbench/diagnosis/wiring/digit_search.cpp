#include "testbench/diagnosis/wiring/digit_search.h"

#include <algorithm>
#include <limits>

#include "models/base/error.h"

namespace tm16sim {
namespace {

constexpr int kMostLines = std::numeric_limits<LineMask>::digits;

// Comparisons of a digit with a common line in one view: about a second's work.
constexpr std::int64_t kMostSteps = 200'000'000;

// The lines that each digit and each segment may take.
struct Choices {
  std::vector<LineMask> commons;
  std::array<LineMask, kPlainSegments> segments{};
};

// Finds a common line for `digit`, moving earlier digits to others of theirs if it must.
bool place_digit(const std::vector<LineMask>& allowed, int digit, LineMask& visited,
                 std::array<std::optional<int>, kMostLines>& holders) {
  const std::vector<int> lines = lines_in(allowed[digit] & ~visited);
  const auto free =
      std::find_if(lines.begin(), lines.end(), [&](int line) { return !holders.at(line); });
  if (free != lines.end()) {
    holders.at(*free) = digit;
    return true;
  }
  visited |= allowed[digit];
  for (const int line : lines) {
    if (!place_digit(allowed, holders.at(line).value_or(0), visited, holders)) continue;
    holders.at(line) = digit;
    return true;
  }
  return false;
}

// A different common line for each digit, if there is a way.
std::optional<std::vector<int>> match_commons(const std::vector<LineMask>& allowed) {
  std::array<std::optional<int>, kMostLines> holders;
  for (int digit = 0; digit < static_cast<int>(allowed.size()); ++digit) {
    LineMask visited = 0;
    if (!place_digit(allowed, digit, visited, holders)) return std::nullopt;
  }
  std::vector<int> commons(allowed.size());
  for (int line = 0; line < kMostLines; ++line) {
    if (const std::optional<int> digit = holders.at(line)) commons[*digit] = line;
  }
  return commons;
}

// Gives the segments their lines one by one, and backs up when some digit has no common left.
class DigitSearch {
 public:
  explicit DigitSearch(const DigitPuzzle& puzzle) : puzzle_(puzzle) {}

  std::optional<DigitLines> find(const Choices& choices) {
    choices_ = choices;
    return extend(0, 0, choices.commons) ? std::optional(lines_) : std::nullopt;
  }

  bool gave_up() const { return steps_ > kMostSteps; }

 private:
  bool extend(std::size_t segment, LineMask used, const std::vector<LineMask>& commons) {
    const std::optional<std::vector<int>> matched = match_commons(commons);
    if (!matched || gave_up()) return false;
    if (segment == kPlainSegments) {
      lines_.commons = *matched;
      return true;
    }
    std::vector<int> tried;
    for (const int line : lines_in(choices_.segments.at(segment) & ~used)) {
      const auto is_twin = [&](int other) { return are_interchangeable(line, other); };
      if (std::any_of(tried.begin(), tried.end(), is_twin)) continue;
      tried.push_back(line);
      lines_.segments.at(segment) = line;
      if (extend(segment + 1, used | line_bit(line), narrowed(commons, segment))) return true;
    }
    return false;
  }

  bool are_interchangeable(int a, int b) const {
    const auto alike = [&](LineMask mask) { return (mask >> a & 1) == (mask >> b & 1); };
    const auto all_alike = [&](const auto& masks) {
      return std::all_of(masks.begin(), masks.end(), alike);
    };
    return all_alike(choices_.segments) && all_alike(puzzle_.known) &&
           std::all_of(puzzle_.views.begin(), puzzle_.views.end(),
                       [&](const MatrixView& view) { return all_alike(view.lit); });
  }

  // What is left to each digit, now that the segments up to `last` have lines.
  std::vector<LineMask> narrowed(std::vector<LineMask> commons, std::size_t last) {
    for (std::size_t digit = 0; digit < commons.size(); ++digit) {
      for (int common = 0; commons[digit] >> common != 0; ++common) {
        if ((commons[digit] & line_bit(common)) != 0 && !suits(digit, common, last)) {
          commons[digit] &= ~line_bit(common);
        }
      }
    }
    return commons;
  }

  bool suits(std::size_t digit, int common, std::size_t last) {
    if ((puzzle_.known[common] & line_bit(lines_.segments.at(last))) == 0) return false;
    const unsigned compared = (2U << last) - 1;
    return std::all_of(puzzle_.views.begin(), puzzle_.views.end(), [&](const MatrixView& view) {
      ++steps_;
      unsigned lit = 0;
      for (std::size_t segment = 0; segment <= last; ++segment) {
        lit |= (view.lit[common] >> lines_.segments.at(segment) & 1U) << segment;
      }
      const std::vector<Shape>& shapes = view.glyphs[digit].shapes;
      return std::any_of(shapes.begin(), shapes.end(),
                         [&](Shape shape) { return (shape & compared) == lit; });
    });
  }

  const DigitPuzzle& puzzle_;
  Choices choices_;
  DigitLines lines_;
  std::int64_t steps_ = 0;
};

Choices every_choice(const DigitPuzzle& puzzle) {
  LineMask commons = 0;
  LineMask segments = 0;
  for (int line = 0; line < static_cast<int>(puzzle.known.size()); ++line) {
    if (puzzle.known[line] != 0) commons |= line_bit(line);
    segments |= puzzle.known[line];
  }
  Choices choices{std::vector<LineMask>(puzzle.views.front().glyphs.size(), commons), {}};
  choices.segments.fill(segments);
  return choices;
}

void add_solution(const DigitLines& lines, DigitSolutions& solutions) {
  for (std::size_t digit = 0; digit < lines.commons.size(); ++digit) {
    solutions.commons[digit] |= line_bit(lines.commons[digit]);
  }
  for (std::size_t segment = 0; segment < kPlainSegments; ++segment) {
    solutions.segments.at(segment) |= line_bit(lines.segments.at(segment));
  }
}

}  // namespace

std::vector<int> lines_in(LineMask mask) {
  std::vector<int> lines;
  for (int line = 0; mask != 0; ++line, mask >>= 1) {
    if ((mask & 1) != 0) lines.push_back(line);
  }
  return lines;
}

std::optional<DigitSolutions> solve_digits(const DigitPuzzle& puzzle) {
  DigitSearch search(puzzle);
  Choices choices = every_choice(puzzle);
  const std::optional<DigitLines> first = search.find(choices);
  if (search.gave_up()) throw InputError("too many wirings are left to try; give more screens");
  if (!first) return std::nullopt;

  DigitSolutions solutions{*first, std::vector<LineMask>(first->commons.size()), {}};
  add_solution(*first, solutions);

  // Holds one digit or segment to each line in turn, and asks for a solution.
  const auto try_each_line = [&](LineMask& choice, LineMask& possible) {
    for (const int line : lines_in(choice)) {
      if ((possible & line_bit(line)) != 0) continue;
      choice = line_bit(line);
      if (const std::optional<DigitLines> lines = search.find(choices))
        add_solution(*lines, solutions);
      if (search.gave_up()) possible |= line_bit(line);
    }
    choice = possible;
  };
  for (std::size_t segment = 0; segment < kPlainSegments; ++segment) {
    try_each_line(choices.segments.at(segment), solutions.segments.at(segment));
  }
  for (std::size_t digit = 0; digit < choices.commons.size(); ++digit) {
    try_each_line(choices.commons[digit], solutions.commons[digit]);
  }
  return solutions;
}

}  // namespace tm16sim
