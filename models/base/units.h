#pragma once

#include <string>
#include <string_view>

#include "models/base/time.h"

// Values as people type them: "450kHz", "450 KHz", "1.5us", "3,3 V", "3V3", "4k7", "10nF".
// Each parser throws InputError, with an example, for anything else and for a negative value.
namespace tm16sim {

/// Needs a unit (ps to s, min or h), unless the value is 0.
Time parse_time(std::string_view text);

/// In hertz, and above 0. A prefix "m" is mega, as nothing here runs at millihertz.
double parse_frequency(std::string_view text);

double parse_volts(std::string_view text);
double parse_ohms(std::string_view text);
double parse_farads(std::string_view text);

/// "20%" is 0.2. Needs the sign, unless the value is 0.
double parse_percentage(std::string_view text);

/// A decimal integer from `min` to `max`.
int parse_integer(std::string_view text, int min, int max);

/// Four significant digits with an SI prefix: (450e3, "Hz") is "450 kHz".
std::string format_quantity(double value, std::string_view unit);

}  // namespace tm16sim
