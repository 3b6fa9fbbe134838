#pragma once

#include <array>
#include <cstdint>
#include <string>
#include <string_view>

#include "models/base/enum_array.h"

namespace tm16sim {

/// A question that the datasheets leave open. docs/reference/chips.md has the evidence for each.
enum class Reading : std::uint8_t { kRepeatedStart, kFixedBurst, kOverflow, kSameMode };
inline constexpr std::array kReadings{Reading::kRepeatedStart, Reading::kFixedBurst,
                                      Reading::kOverflow, Reading::kSameMode};

/// An answer to each: true selects ReadingNames::when_true.
using Readings = EnumArray<Reading, bool, kReadings.size()>;

struct ReadingNames {
  std::string_view key;
  std::string_view when_false;
  std::string_view when_true;
};

inline constexpr EnumArray<Reading, ReadingNames, kReadings.size()> kReadingNames{{{
    {"repeated-start", "ignore", "restart"},
    {"fixed-burst", "stay", "increment"},
    {"overflow", "ignore", "wrap"},
    {"same-mode", "off", "keep"},
}}};

/// As the RTL's `readings_i` takes them: a bit for each, the first lowest.
std::uint8_t pack_readings(const Readings& readings);

/// "KEY=VALUE", as assume() takes it.
std::string format_assumption(Reading reading, const Readings& readings);

/// Applies "KEY=VALUE", or "datasheet" for the sheets' plain reading. Throws InputError.
void assume(std::string_view assumption, Readings& readings);

}  // namespace tm16sim
