#include "models/base/units.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <initializer_list>
#include <sstream>

#include "models/base/error.h"
#include "models/base/text.h"

namespace tm16sim {
namespace {

struct Unit {
  std::string_view name;  // In lower case, with "u" for micro.
  double scale;
};

std::string plain_spelling(std::string_view text) {
  std::string plain = lower_case(trim(text));
  for (const std::string_view micro : {"µ", "μ"}) plain = replace_all(plain, micro, "u");
  for (const std::string_view ohm : {"Ω", "\u2126", "ohms"}) plain = replace_all(plain, ohm, "ohm");
  return plain;
}

// "1,500" is 1.5 in Germany and 1500 in Britain.
bool has_ambiguous_comma(std::string_view number) {
  const std::size_t comma = number.find(',');
  return comma != std::string_view::npos && number.size() - comma == 4 && number[0] != '0';
}

double parse_quantity(std::string_view text, std::initializer_list<Unit> units,
                      std::string_view wanted) {
  const auto refuse = [&] { return InputError(fmt::format("{} is not {}", quote(text), wanted)); };
  const std::string plain = plain_spelling(text);
  std::string number = plain.substr(0, plain.find_first_not_of("0123456789.,e+-"));
  std::string_view unit = trim(std::string_view(plain).substr(number.size()));
  if (number.empty() || number[0] == '-') throw refuse();
  if (has_ambiguous_comma(number)) {
    throw InputError(fmt::format("the comma in {} is ambiguous; write a decimal point, or nothing",
                                 quote(text)));
  }
  std::replace(number.begin(), number.end(), ',', '.');

  // On schematics the unit stands in for the point: 3V3, 4k7. But 1h30 is not 1.3 hours.
  constexpr std::string_view kPoints = "vrkmgpnu";
  if (unit.size() > 1 && kPoints.find(unit[0]) != std::string_view::npos &&
      unit.find_first_not_of("0123456789", 1) == std::string_view::npos) {
    number += "." + std::string(unit.substr(1));
    unit = unit.substr(0, 1);
  }

  // Not strtod, which follows the locale of whatever program has loaded the library.
  std::istringstream digits(number);
  digits.imbue(std::locale::classic());
  double value = 0;
  if (!(digits >> value) || !digits.eof()) throw refuse();
  if (value == 0 && unit.empty()) return 0;
  for (const Unit& known : units) {
    if (known.name == unit && std::isfinite(value * known.scale)) return value * known.scale;
  }
  throw refuse();
}

}  // namespace

Time parse_time(std::string_view text) {
  return from_seconds(parse_quantity(
      text,
      {{"ps", 1e-12}, {"ns", 1e-9}, {"us", 1e-6}, {"ms", 1e-3}, {"s", 1}, {"min", 60}, {"h", 3600}},
      "a time with a unit, such as 400ns or 2s"));
}

double parse_frequency(std::string_view text) {
  const double hertz = parse_quantity(text,
                                      {{"", 1},
                                       {"hz", 1},
                                       {"k", 1e3},
                                       {"khz", 1e3},
                                       {"ks/s", 1e3},
                                       {"m", 1e6},
                                       {"mhz", 1e6},
                                       {"ms/s", 1e6},
                                       {"g", 1e9},
                                       {"ghz", 1e9},
                                       {"gs/s", 1e9}},
                                      "a frequency, such as 450kHz");
  if (hertz == 0) throw InputError("a frequency must be above 0");
  return hertz;
}

double parse_volts(std::string_view text) {
  return parse_quantity(text, {{"", 1}, {"v", 1}, {"mv", 1e-3}}, "a voltage, such as 3.3V");
}

double parse_ohms(std::string_view text) {
  return parse_quantity(
      text, {{"", 1}, {"r", 1}, {"ohm", 1}, {"k", 1e3}, {"kohm", 1e3}, {"m", 1e6}, {"mohm", 1e6}},
      "a resistance, such as 220 or 10k");
}

double parse_farads(std::string_view text) {
  return parse_quantity(
      text, {{"p", 1e-12}, {"pf", 1e-12}, {"n", 1e-9}, {"nf", 1e-9}, {"u", 1e-6}, {"uf", 1e-6}},
      "a capacitance, such as 100pF or 10nF");
}

double parse_percentage(std::string_view text) {
  return parse_quantity(text, {{"%", 0.01}}, "a percentage, such as 20%");
}

int parse_integer(std::string_view text, int min, int max) {
  const std::string_view digits = trim(text);
  int value = 0;
  const auto [end, error] = std::from_chars(digits.data(), digits.data() + digits.size(), value);
  if (error != std::errc() || end != digits.data() + digits.size() || value < min || value > max) {
    throw InputError(fmt::format("{} is not a whole number from {} to {}", quote(text), min, max));
  }
  return value;
}

std::string format_quantity(double value, std::string_view unit) {
  static constexpr std::array<const char*, 8> kPrefixes{"p", "n", "µ", "m", "", "k", "M", "G"};
  if (value == 0) return fmt::format("0 {}", unit);
  double scaled = value * 1e12;
  std::size_t prefix = 0;
  for (; prefix + 1 < kPrefixes.size() && std::abs(scaled) >= 999.95; ++prefix) scaled /= 1e3;
  return fmt::format("{:.4g} {}{}", scaled, kPrefixes.at(prefix), unit);
}

}  // namespace tm16sim
