#pragma once

#include <chrono>
#include <cstdint>
#include <string>

namespace tm16sim {

/// An instant since power-on, or an interval, in whole picoseconds.
using Time = std::chrono::duration<std::int64_t, std::pico>;

// Lets times be written as 400ns or 20ms throughout the project.
using namespace std::chrono_literals;

/// The longest run. It leaves room below 2^63 ps (106 days) for the frames after the last edge.
inline constexpr Time kMaxTime = std::chrono::hours(24 * 100);

/// Four significant digits with a unit, such as "497.8 µs".
std::string format_time(Time time);

/// Every digit down to the nanosecond, such as "12.345678 ms", to find a place in a viewer.
std::string format_instant(Time time);

constexpr double to_nanoseconds(Time time) { return static_cast<double>(time.count()) / 1e3; }
constexpr double to_seconds(Time time) { return static_cast<double>(time.count()) / 1e12; }

/// Rounds to the picosecond. Throws InputError if the result is not within ±kMaxTime.
Time from_seconds(double seconds);

}  // namespace tm16sim
