#include "models/base/time.h"

#include <fmt/core.h>

#include <cmath>

#include "models/base/error.h"
#include "models/base/units.h"

namespace tm16sim {

std::string format_time(Time time) {
  if (time == Time::zero()) return "0 ns";
  if (std::chrono::abs(time) >= 1000s) return fmt::format("{:.0f} s", to_seconds(time));
  return format_quantity(to_seconds(time), "s");
}

std::string format_instant(Time time) {
  if (time < 1us) return format_time(time);
  const int decimals = time < 1ms ? 3 : time < 1s ? 6 : 9;
  const char* const unit = time < 1ms ? "µs" : time < 1s ? "ms" : "s";
  std::string digits =
      fmt::format("{:.{}f}", to_nanoseconds(time) / std::pow(10.0, decimals), decimals);
  digits.erase(digits.find_last_not_of('0') + 1);
  if (digits.back() == '.') digits.pop_back();
  return fmt::format("{} {}", digits, unit);
}

Time from_seconds(double seconds) {
  if (!(std::abs(seconds) <= to_seconds(kMaxTime))) {
    throw InputError(fmt::format("a time of {:g} s is past the limit of 100 days", seconds));
  }
  return Time(std::llround(static_cast<long double>(seconds) * 1e12L));
}

}  // namespace tm16sim
