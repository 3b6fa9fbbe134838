#include "models/devices/setting_values.h"

#include <fmt/core.h>

#include <vector>

#include "models/base/error.h"
#include "models/base/quantity.h"
#include "models/base/text.h"
#include "models/base/units.h"
#include "models/bus/bytes.h"

namespace tm16sim {
namespace {

// Calls `parse`, and puts one message with an example in place of any other.
template <typename Parse>
auto parse_as(std::string_view text, std::string_view wanted, Parse parse) {
  try {
    return parse();
  } catch (const InputError&) {
    throw InputError(fmt::format("{} is not {}", quote(text), wanted));
  }
}

void require_form(bool holds) {
  if (!holds) throw InputError("the form is wrong");
}

}  // namespace

bool parse_on_off(std::string_view text) {
  static const std::vector<std::string> kWords{
      "no", "yes", "false", "true", "off", "on", "0", "1", "released", "pressed", "open", "closed"};
  return choose("value", text, kWords) % 2 == 1;
}

double parse_celsius(std::string_view text, int least, int most) {
  return parse_as(text, fmt::format("a temperature from {} to {} °C", least, most), [&] {
    const bool negative = starts_with(trim(text), "-");
    const double size =
        parse_quantity(trim(text).substr(negative ? 1 : 0), {{"", 1}, {"c", 1}, {"°c", 1}}, "");
    const double celsius = negative ? -size : size;
    require_form(celsius >= least && celsius <= most);
    return celsius;
  });
}

double parse_humidity(std::string_view text) {
  return parse_as(text, "a humidity from 0 to 100%", [&] {
    const double percent = parse_quantity(text, {{"", 1}, {"%", 1}}, "");
    require_form(percent <= 100);
    return percent;
  });
}

double parse_centimetres(std::string_view text) {
  return parse_quantity(text, {{"", 1}, {"cm", 1}, {"mm", 0.1}, {"m", 100}},
                        "a distance, such as 25cm");
}

int parse_signed(std::string_view text, int least, int most) {
  text = trim(text);
  const bool has_plus = starts_with(text, "+") && !starts_with(text, "+-");
  return parse_integer(text.substr(has_plus ? 1 : 0), least, most);
}

Time parse_time_up_to(std::string_view text, Time longest) {
  const Time time = parse_time(text);
  if (time <= longest) return time;
  throw InputError(fmt::format("{} is more than {}", quote(text), format_time(longest)));
}

TimeOfDay parse_time_of_day(std::string_view text) {
  return parse_as(text, "a time of day, such as 23:59:30", [&] {
    const std::vector<std::string_view> fields = split(text, ':');
    require_form(fields.size() == 2 || fields.size() == 3);
    return TimeOfDay{parse_integer(fields[0], 0, 23), parse_integer(fields[1], 0, 59),
                     fields.size() == 3 ? parse_integer(fields[2], 0, 59) : 0};
  });
}

Date parse_date(std::string_view text) {
  return parse_as(text, "a date written as YYYY-MM-DD, from 2000 to 2099", [&] {
    const std::vector<std::string_view> fields = split(text, '-');
    require_form(fields.size() == 3);
    const int year = parse_integer(fields[0], 2000, 2099);
    const int month = parse_integer(fields[1], 1, 12);
    return Date{year, month, parse_integer(fields[2], 1, days_in_month(year, month))};
  });
}

std::uint8_t parse_i2c_address(std::string_view text) {
  return parse_as(text, "a 7-bit I²C address in hex, such as 0x48", [&] {
    const Bytes bytes = parse_hex_bytes(text);
    require_form(bytes.size() == 1 && bytes[0] < 0x80);
    return bytes[0];
  });
}

std::string parse_escapes(std::string_view text) {
  constexpr std::string_view kLetters = "nrt\\";
  constexpr std::string_view kMeanings = "\n\r\t\\";
  std::string bytes;
  for (std::size_t at = text.find('\\'); at != std::string_view::npos; at = text.find('\\')) {
    bytes += text.substr(0, at);
    const bool is_hex = starts_with(text.substr(at), "\\x");
    const std::string_view escape = text.substr(at, is_hex ? 4 : 2);
    bytes += parse_as(escape, R"(one of \n, \r, \t, \\ and \x40)", [&] {
      require_form(escape.size() == (is_hex ? 4 : 2));
      if (is_hex) {
        require_form(escape.find_first_not_of("0123456789abcdefABCDEF", 2) == std::string::npos);
        return static_cast<char>(parse_hex_bytes(escape.substr(2)).front());
      }
      require_form(kLetters.find(escape[1]) != std::string_view::npos);
      return kMeanings[kLetters.find(escape[1])];
    });
    text.remove_prefix(at + escape.size());
  }
  return bytes.append(text);
}

}  // namespace tm16sim
