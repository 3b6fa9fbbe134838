#pragma once

#include "models/bus/lines.h"

namespace tm16sim {

/// A change of one line's logic level.
struct Edge {
  Line line;
  bool rising;
};

/// Turns the host's levels into logic edges, one at a time.
///
/// z and x read as the pull-up's high. The exception is CLK on two wires, which reads low until it
/// is first known, so that pins coming out of reset make no START.
class InputPads {
 public:
  /// The levels at power-on are a state, not edges.
  InputPads(Framing framing, const BusLevels& initial)
      : clk_unknown_(framing == Framing::kStartEnd && initial[Line::kClk] == Level::kUnknown) {
    for (const Line line : kLines) high_[line] = reads_high(line, initial[line]);
  }

  bool high(Line line) const { return high_[line]; }

  /// Calls `on_edge(Edge)` for each line that changes. Of changes at one instant, DIN is taken to
  /// move while CLK is low, and both while STB is low.
  template <typename OnEdge>
  void apply(const BusLevels& levels, OnEdge&& on_edge) {
    clk_unknown_ = clk_unknown_ && levels[Line::kClk] == Level::kUnknown;
    const auto move = [&](Line line, bool high) {
      if (high_[line] == high) return;
      high_[line] = high;
      on_edge(Edge{line, high});
    };
    const bool clk = reads_high(Line::kClk, levels[Line::kClk]);
    const bool stb = reads_high(Line::kStb, levels[Line::kStb]);
    if (!stb) move(Line::kStb, false);
    if (!clk) move(Line::kClk, false);
    move(Line::kDin, reads_high(Line::kDin, levels[Line::kDin]));
    if (clk) move(Line::kClk, true);
    if (stb) move(Line::kStb, true);
  }

 private:
  bool reads_high(Line line, Level level) const {
    return level != Level::kLow && !(line == Line::kClk && clk_unknown_);
  }

  bool clk_unknown_;
  PerLine<bool> high_;
};

}  // namespace tm16sim
