#pragma once

#include <array>
#include <cstdint>
#include <string_view>

#include "models/base/enum_array.h"

namespace tm16sim {

/// The bus lines. kDin is DIO on the chips that answer; two-wire chips ignore kStb.
enum class Line : std::uint8_t { kClk, kDin, kStb };
inline constexpr std::array kLines{Line::kClk, Line::kDin, Line::kStb};

template <typename Value>
using PerLine = EnumArray<Line, Value, kLines.size()>;

inline constexpr PerLine<std::string_view> kLineNames{{"CLK", "DIN", "STB"}};

/// What the host puts on a line: 0, 1, z or x.
enum class Level : std::uint8_t { kLow, kHigh, kReleased, kUnknown };

constexpr Level to_level(bool high) { return high ? Level::kHigh : Level::kLow; }

using BusLevels = PerLine<Level>;
inline constexpr BusLevels kReleasedBus{{Level::kReleased, Level::kReleased, Level::kReleased}};

/// How a transaction is marked: START and END on two wires, or STB low.
enum class Framing : std::uint8_t { kStartEnd, kStrobe };

}  // namespace tm16sim
