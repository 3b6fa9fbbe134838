#pragma once

#include <array>
#include <cstdint>
#include <string_view>
#include <vector>

#include "sim/inputs/firmware/link/protocol.h"

// What tm16sim-avr adds to the link's protocol. A change here needs a new kProtocolVersion.
//
// Its ticks are cycles of the MCU's oscillator. The CPU's own cycles are longer if CLKPR says so.
namespace tm16sim::avr {

using link::Answer;
using link::Drive;
using link::Event;
using link::has_pin;
using link::kNever;
using link::kNoPin;
using link::mask_of;
using link::Pin;
using link::port_of;
using link::Tick;

inline constexpr int kPorts = 12;  ///< A to L.
inline constexpr int kPins = 8 * kPorts;

/// Spells out runs of pins, such as "B4-7 J1-0 G5". "--" is kNoPin.
std::vector<Pin> expand_pins(std::string_view runs);

struct Job : link::Job {
  std::uint32_t hertz = 0;
  std::array<char, 24> core{};  ///< libsimavr's name for the MCU.
  Pin scl = kNoPin;
  Pin sda = kNoPin;
};

}  // namespace tm16sim::avr
