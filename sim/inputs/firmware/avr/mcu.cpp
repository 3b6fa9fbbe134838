#include "sim/inputs/firmware/avr/mcu.h"

#include <fmt/core.h>

#include <algorithm>

#include "models/base/text.h"

namespace tm16sim {
namespace {

using avr::expand_pins;

constexpr std::string_view kMega8Ports = "B0-7 C0-6 D0-7";
constexpr std::string_view kMega32Ports = "A0-7 B0-7 C0-7 D0-7";
constexpr std::string_view k32U4Ports = "B0-7 C6-7 D0-7 E2 E6 F0-1 F4-7";
constexpr std::string_view k2560Ports = "A0-7 B0-7 C0-7 D0-7 E0-7 F0-7 G0-5 H0-7 J0-7 K0-7 L0-7";
constexpr std::string_view kX313Ports = "A0-2 B0-7 D0-6";

constexpr std::string_view kUnoPins = "D0-7 B0-5 C0-5";
constexpr std::string_view kMegaPins =
    "E0-1 E4-5 G5 E3 H3-6 B4-7 J1-0 H1-0 D3-0 A0-7 C7-0 D7 G2-0 L7-0 B3-0 F0-7 K0-7";
constexpr std::string_view kLeonardoPins = "D2-3 D1-0 D4 C6 D7 E6 B4-7 D6 C7 B3 B1-2 B0 F7-4 F1-0";

// clang-format off
constexpr AvrSeries
  //         Pins           Arduino, A0        Clock  I²C      Analog only
  kMega8    {kMega8Ports,   kUnoPins, 14,      16e6,  "C5 C4", "A6-7"},
  kMega32   {kMega32Ports,  "", -1,            16e6,  "C0 C1", ""},
  kMega32U4 {k32U4Ports,    kLeonardoPins, 18, 16e6,  "D0 D1", ""},
  kMega2560 {k2560Ports,    kMegaPins, 54,     16e6,  "D0 D1", ""},
  kTiny13   {"B0-5",        "B0-5", -1,        9.6e6, "",      ""},
  kTinyX5   {"B0-5",        "B0-5", -1,        8e6,   "",      ""},
  kTinyX4   {"A0-7 B0-3",   "", -1,            8e6,   "",      ""},
  kTinyX313 {kX313Ports,    "", -1,            8e6,   "",      ""};
// clang-format on

std::vector<Mcu> list_mcus() {
  std::vector<Mcu> mcus;
  const auto add = [&](const std::string& core, std::initializer_list<const char*> suffixes,
                       std::uint32_t flash_kib, std::uint32_t eeprom, const AvrSeries& series) {
    mcus.push_back({core, core, flash_kib * 1024, eeprom, &series});
    for (const char* suffix : suffixes) {
      mcus.push_back({core + suffix, core, flash_kib * 1024, eeprom, &series});
    }
  };
  add("atmega8", {"a"}, 8, 512, kMega8);
  add("atmega48", {"a", "p", "pa"}, 4, 256, kMega8);
  add("atmega88", {"a", "p", "pa"}, 8, 512, kMega8);
  add("atmega168", {"a", "p", "pa"}, 16, 512, kMega8);
  add("atmega328", {"p"}, 32, 1024, kMega8);
  add("atmega16", {"a"}, 16, 512, kMega32);
  add("atmega32", {"a"}, 32, 1024, kMega32);
  add("atmega644", {"p"}, 64, 2048, kMega32);
  add("atmega1284", {"p"}, 128, 4096, kMega32);
  add("atmega32u4", {}, 32, 1024, kMega32U4);
  add("atmega1280", {}, 128, 4096, kMega2560);
  add("atmega2560", {}, 256, 4096, kMega2560);
  add("attiny13", {"a"}, 1, 64, kTiny13);
  add("attiny25", {}, 2, 128, kTinyX5);
  add("attiny45", {}, 4, 256, kTinyX5);
  add("attiny85", {}, 8, 512, kTinyX5);
  add("attiny24", {"a"}, 2, 128, kTinyX4);
  add("attiny44", {"a"}, 4, 256, kTinyX4);
  add("attiny84", {"a"}, 8, 512, kTinyX4);
  add("attiny2313", {"a"}, 2, 128, kTinyX313);
  add("attiny4313", {}, 4, 256, kTinyX313);
  return mcus;
}

}  // namespace

std::vector<avr::Pin> Mcu::pins() const {
  std::vector<avr::Pin> all = expand_pins(series->pins);
  for (const avr::Pin pin : expand_pins(series->analog_only)) all.push_back(pin);
  return all;
}

ChannelList Mcu::channels() const {
  const std::vector<avr::Pin> all = expand_pins(series->pins);
  ChannelList list;
  for (const avr::Pin pin : all) list.add(pin_name(pin));
  for (const avr::Pin pin : expand_pins(series->analog_only)) {
    list.alias(fmt::format("A{}", pin % 8), list.add(fmt::format("ADC{}", pin % 8)));
  }
  int number = 0;
  for (const avr::Pin pin : expand_pins(series->arduino_pins)) {
    const auto channel = static_cast<Channel>(std::find(all.begin(), all.end(), pin) - all.begin());
    list.alias(fmt::format("D{}", number), channel);
    if (series->first_analog >= 0 && number >= series->first_analog) {
      list.alias(fmt::format("A{}", number - series->first_analog), channel);
    }
    ++number;
  }
  return list;
}

std::string pin_name(avr::Pin pin) {
  return fmt::format("P{:c}{}", 'A' + avr::port_of(pin), pin % 8);
}

const std::vector<Mcu>& all_mcus() {
  static const std::vector<Mcu> mcus = list_mcus();
  return mcus;
}

const Mcu& find_mcu(std::string_view name) {
  std::vector<std::string> names;
  for (const Mcu& mcu : all_mcus()) names.push_back(mcu.name);
  return all_mcus()[choose("MCU", name, names)];
}

}  // namespace tm16sim
