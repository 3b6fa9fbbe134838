#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "sim/inputs/firmware/avr/link/protocol.h"
#include "testbench/stimulus/channels.h"

namespace tm16sim {

/// What MCUs that differ only in their memories have in common.
struct AvrSeries {
  std::string_view pins;          ///< Such as "B0-7 C0-6".
  std::string_view arduino_pins;  ///< In the order of their Arduino numbers. May be empty.
  int first_analog;               ///< The Arduino number of A0, or -1.
  double usual_hz;
  std::string_view i2c_pins;     ///< SCL and SDA, if it has a TWI.
  std::string_view analog_only;  ///< ADC6 and ADC7 belong to no port, and stand as these.
};

struct Mcu {
  std::string name;
  std::string core;  ///< libsimavr's name. MCUs with one core run the same code.
  std::uint32_t flash_bytes;
  std::uint32_t eeprom_bytes;
  const AvrSeries* series;

  std::vector<avr::Pin> pins() const;

  /// A channel for each of pins(), called "PB0" or "ADC6", and also "D8" or "A4" as on an Arduino.
  ChannelList channels() const;
};

/// Such as "PB0".
std::string pin_name(avr::Pin pin);

const std::vector<Mcu>& all_mcus();

/// Throws InputError, with the nearest name, for an unknown one.
const Mcu& find_mcu(std::string_view name);

}  // namespace tm16sim
