#pragma once

#include <cstdint>
#include <string>

namespace tm16sim {

/// What firmware did apart from driving the display.
struct FirmwareFacts {
  static constexpr std::size_t kMostSerialBytes = std::size_t{4} << 20;

  std::string serial;  ///< The first kMostSerialBytes that it printed.
  std::uint64_t serial_omitted = 0;

  /// Why and where the CPU ended or kept looping, in sentences. Empty if it was still at work.
  std::string stopped;

  /// It has left the display alone, and seems to wait for something that the board lacks.
  bool is_stuck = false;

  /// It has pulsed a pin that could belong to another display.
  bool may_have_other_buses = false;
};

}  // namespace tm16sim
