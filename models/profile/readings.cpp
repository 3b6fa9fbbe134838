#include "models/profile/readings.h"

#include <string>
#include <vector>

#include "models/base/error.h"
#include "models/base/text.h"

namespace tm16sim {

std::uint8_t pack_readings(const Readings& readings) {
  unsigned bits = 0;
  for (const Reading reading : kReadings) {
    if (readings[reading]) bits |= 1U << static_cast<int>(reading);
  }
  return static_cast<std::uint8_t>(bits);
}

std::string format_assumption(Reading reading, const Readings& readings) {
  const ReadingNames& names = kReadingNames[reading];
  return std::string(names.key).append("=").append(readings[reading] ? names.when_true
                                                                     : names.when_false);
}

void assume(std::string_view assumption, Readings& readings) {
  if (equal_ignoring_case(trim(assumption), "datasheet")) {
    readings[Reading::kRepeatedStart] = true;
    readings[Reading::kFixedBurst] = false;
    return;
  }
  const std::vector<std::string_view> sides = split(assumption, '=');
  if (sides.size() != 2) {
    throw InputError(quote(assumption) +
                     " is neither \"datasheet\" nor KEY=VALUE, such as repeated-start=restart");
  }
  std::vector<std::string> keys;
  keys.reserve(kReadingNames.values.size());
  for (const ReadingNames& names : kReadingNames.values) keys.emplace_back(names.key);
  const Reading reading = kReadings.at(choose("reading", sides[0], keys));
  const ReadingNames& names = kReadingNames[reading];
  readings[reading] = choose(std::string(names.key) + " value", sides[1],
                             {std::string(names.when_false), std::string(names.when_true)}) == 1;
}

}  // namespace tm16sim
