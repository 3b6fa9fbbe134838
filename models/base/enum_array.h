#pragma once

#include <array>
#include <cstddef>

namespace tm16sim {

/// An array indexed by an enum whose values run from 0 to Size - 1.
template <typename Enum, typename Value, std::size_t Size>
struct EnumArray {
  constexpr Value& operator[](Enum key) { return values[static_cast<std::size_t>(key)]; }
  constexpr const Value& operator[](Enum key) const {
    return values[static_cast<std::size_t>(key)];
  }
  bool operator==(const EnumArray& other) const { return values == other.values; }
  bool operator!=(const EnumArray& other) const { return values != other.values; }

  std::array<Value, Size> values{};
};

}  // namespace tm16sim
