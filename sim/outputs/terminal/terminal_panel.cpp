#include "sim/outputs/terminal/terminal_panel.h"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

namespace tm16sim {
namespace {

struct CellSize {
  int columns;
  int lines;
};

constexpr CellSize kPlainCell{4, 3};
constexpr CellSize kStarburstCell{Segment::kGridSide + 2, Segment::kGridSide};

constexpr std::string_view kLitStyle = "1;91";
constexpr std::string_view kDarkStyle = "38;5;237";
constexpr std::string_view kUnknownStyle = "33";

constexpr std::size_t kFewestDefaultDigits = 4;
constexpr std::size_t kTerminalColumns = 96;
constexpr std::size_t kFigureGap = 3;

std::string_view style_of_mark(char mark) {
  if (mark == Dots::kGreen) return "1;92";
  if (mark == Dots::kYellow) return "1;93";
  return mark == Dots::kUnknown ? kUnknownStyle : mark == Dots::kDark ? kDarkStyle : kLitStyle;
}

const char* stroke_of(const Segment& segment) {
  if (segment.is_level()) return "-";
  if (segment.is_upright()) return "|";
  return segment.from_x == segment.from_y ? "\\" : "/";
}

class Canvas {
 public:
  Canvas(const Picture& picture, bool colour) : picture_(picture), colour_(colour) {}

  void draw(const Part& part, const CellSize& cell) {
    const int left = part.x * cell.columns;
    const int top = part.y * cell.lines;
    for (std::size_t i = 0; i < part.digits.size(); ++i) {
      const int column = left + static_cast<int>(i) * cell.columns;
      if (part.digits[i].is_starburst()) {
        draw_starburst(part.digits[i], column, top);
      } else {
        draw_digit(part.digits[i], column, top);
      }
    }
    if (part.kind == Part::Kind::kDigits) return;
    const Dots dots = dots_of(part, picture_);
    if (part.kind == Part::Kind::kLamp) {
      put(left, top + 1, "(");
      put_led(left + 1, top + 1, part.dots.front(), "*");
      if (part.has_two_colours() && !dots.is_dark()) put_mark(left + 1, top + 1, dots.at(0, 0));
      put(left + 2, top + 1, ")");
      return;
    }
    const int first_line = part.kind == Part::Kind::kBar ? top + 1 : top;
    draw(dots, left, first_line);
    for (int i = 0; i < static_cast<int>(part.dots.size()); ++i) {
      if (!part.dots[i]) put(left + i % part.columns * 2, first_line + i / part.columns, " ");
    }
  }

  void draw(const Dots& dots, int left, int top) {
    for (int row = 0; row < dots.rows; ++row) {
      for (int column = 0; column < dots.columns(); ++column) {
        put_mark(left + column * 2, top + row, dots.at(column, row));
      }
    }
  }

  Lines boxed() const {
    std::string rule;
    for (std::size_t i = 0; i < width_ + 2; ++i) rule += "─";
    Lines lines{"┌" + rule + "┐"};
    for (const std::vector<std::string>& row : rows_) {
      std::string line = "│ ";
      for (const std::string& cell : row) line += cell;
      lines.push_back(line + std::string(width_ - row.size(), ' ') + " │");
    }
    lines.push_back("└" + rule + "┘");
    return lines;
  }

 private:
  void draw_digit(const Digit& digit, int left, int top) {
    struct Stroke {
      int column;
      int line;
      const char* mark;
    };
    static constexpr std::array<Stroke, 7> kStrokes{{{1, 0, "_"},
                                                     {2, 1, "|"},
                                                     {2, 2, "|"},
                                                     {1, 2, "_"},
                                                     {0, 2, "|"},
                                                     {0, 1, "|"},
                                                     {1, 1, "_"}}};
    for (std::size_t i = 0; i < kStrokes.size(); ++i) {
      const Stroke& stroke = kStrokes[i];
      put_led(left + stroke.column, top + stroke.line, digit.segments[i], stroke.mark);
    }
    put_led(left + 3, top + 1, digit.colon, ":");
    put_led(left + 3, top + 2, digit.dot, ".");
  }

  // A whole level segment is three marks long, and so are two halves that are both lit.
  void draw_starburst(const Digit& digit, int left, int top) {
    const std::vector<Segment>& segments = segments_of(digit.segments.size());
    for (std::size_t i = 0; i < segments.size(); ++i) {
      const Segment& segment = segments[i];
      const Led& led = digit.segments[i];
      const int column = left + segment.column();
      const int line = top + segment.row();
      put_led(column, line, led, stroke_of(segment));
      if (!segment.is_level() || segment.to_x < 1) continue;
      const bool is_whole = segment.from_x < 0;
      const bool joins = is_among(led, picture_.lit) &&
                         is_among(digit.segments[is_whole ? i : i - 1], picture_.lit);
      if (is_whole) put_led(column + 1, line, led, "-");
      if (is_whole || joins) put_led(column - 1, line, led, "-");
    }
    put_led(left + Segment::kGridSide, top + 2, digit.colon, ":");
    put_led(left + Segment::kGridSide, top + 4, digit.dot, ".");
  }

  void put_mark(int column, int line, char mark) {
    put(column, line, styled({&mark, 1}, style_of_mark(mark), colour_));
  }

  void put_led(int column, int line, const Led& led, const char* mark) {
    if (!led) {
      put(column, line, " ");
    } else if (picture_.unknown[*led]) {
      put(column, line, styled("?", kUnknownStyle, colour_));
    } else if (picture_.lit[*led]) {
      put(column, line, styled(mark, kLitStyle, colour_));
    } else {
      put(column, line, styled(colour_ ? mark : " ", kDarkStyle, colour_));
    }
  }

  void put(std::size_t column, std::size_t line, std::string cell) {
    if (rows_.size() <= line) rows_.resize(line + 1);
    if (rows_[line].size() <= column) rows_[line].resize(column + 1, " ");
    rows_[line][column] = std::move(cell);
    width_ = std::max(width_, column + 1);
  }

  Picture picture_;
  bool colour_;
  std::vector<std::vector<std::string>> rows_;
  std::size_t width_ = 0;
};

// Counts characters, and not ANSI styles.
std::size_t visible_width(std::string_view line) {
  std::size_t width = 0;
  bool in_style = false;
  for (const char c : line) {
    if (c == '\x1B') in_style = true;
    if (!in_style && (c & 0xC0) != 0x80) ++width;
    if (c == 'm') in_style = false;
  }
  return width;
}

std::size_t widest(const Lines& lines) {
  std::size_t width = 0;
  for (const std::string& line : lines) width = std::max(width, visible_width(line));
  return width;
}

}  // namespace

Panel without_unused_digits(Panel panel, const LedSet& used) {
  if (!std::exchange(panel.is_default, false)) return panel;
  for (Part& part : panel.parts) {
    while (part.digits.size() > kFewestDefaultDigits && (part.digits.back().leds() & used).none()) {
      part.digits.pop_back();
    }
  }
  return panel;
}

Lines draw_panel(const Panel& panel, const Picture& picture, bool colour) {
  Canvas canvas(picture, colour);
  const Panel shown = without_unused_digits(panel, picture.lit | picture.unknown);
  const CellSize& cell = has_starburst(shown.digits()) ? kStarburstCell : kPlainCell;
  for (const Part& part : shown.parts) canvas.draw(part, cell);
  return canvas.boxed();
}

Lines draw_dots(const Dots& dots, bool colour) {
  Canvas canvas({}, colour);
  canvas.draw(dots, 0, 0);
  return canvas.boxed();
}

Lines side_by_side(const std::vector<Figure>& figures) {
  Lines stacked;
  Lines row;
  for (const Figure& figure : figures) {
    Lines block{figure.caption};
    block.insert(block.end(), figure.lines.begin(), figure.lines.end());
    stacked.insert(stacked.end(), block.begin(), block.end());

    const std::size_t left = row.empty() ? 0 : widest(row) + kFigureGap;
    row.resize(std::max(row.size(), block.size()));
    for (std::size_t i = 0; i < block.size(); ++i) {
      row[i] += std::string(left - visible_width(row[i]), ' ') + block[i];
    }
  }
  return widest(row) <= kTerminalColumns ? row : stacked;
}

std::string to_text(const Lines& lines, std::string_view indent) {
  std::string text;
  for (const std::string& line : lines) text.append(indent).append(line).append("\n");
  return text;
}

std::string styled(std::string_view text, std::string_view style, bool colour) {
  return colour ? fmt::format("\x1B[{}m{}\x1B[0m", style, text) : std::string(text);
}

}  // namespace tm16sim
