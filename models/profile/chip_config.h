#pragma once

#include "models/profile/oscillator.h"
#include "models/profile/profile.h"

namespace tm16sim {

/// What a board may be given. These only keep the arithmetic sound: the sheets' ranges are rules.
constexpr bool is_oscillator_rate(double hertz) { return hertz >= 1e3 && hertz <= 100e6; }
constexpr bool is_voltage(double volts) { return volts > 0 && volts <= 100; }

/// One chip as it sits on one board.
struct ChipConfig {
  explicit ChipConfig(const ChipProfile& chip)
      : profile(&chip), readings(chip.readings), oscillator_hz(chip.oscillator_hz) {}

  Oscillator oscillator() const { return Oscillator(oscillator_hz); }

  const ChipProfile* profile;
  Readings readings;
  double oscillator_hz;
  bool warm = false;             ///< Earlier firmware has left the display on, at brightness 7.
  bool blanking = true;          ///< For teaching: off makes each grid's pulse fill its slot.
  bool detect_open_leds = true;  ///< For teaching, on the TM1643.
};

}  // namespace tm16sim
