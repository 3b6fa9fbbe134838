#pragma once

#include <algorithm>
#include <cstdint>

#include "models/profile/profile.h"
#include "testbench/diagnosis/pins/flips.h"

namespace tm16sim {

/// How much some channels look like a TM16xx bus, from worst to best.
///
/// This is deliberately more tolerant than any chip: a bus with a bug on it must be found too.
enum class Fit : std::uint8_t {
  kNone,
  kFewBytes,  ///< So few framed bytes that chance may have made them.
  kBytes,     ///< Framed bytes that are not commands, as on I²C or SPI.
  kReversed,  ///< Commands, but sent MSB first.
  kCommands,
};

/// Whether `holds` for one of the chips that a guess may name, apart from those that are MSB first.
template <typename Predicate>
bool any_lsb_first_chip(Predicate holds) {
  return std::any_of(all_chips().begin(), all_chips().end(), [&](const ChipProfile& chip) {
    return chip.is_guessed && !chip.protocol.msb_first && holds(chip);
  });
}

/// For START and END framing, with eight or nine clocks a byte.
Fit fit_two_wires(const Flips& clk, const Flips& din);

/// Whether an addressed chip's driver uses the two wires, alone or beside other I²C traffic.
bool carries_addressed_commands(const Flips& clk, const Flips& din);

Fit fit_three_wires(const Flips& clk, const Flips& din, const Flips& stb);

/// Whether `stb` is low for whole bytes of `clk`. It saves trying every data channel with them.
bool strobes_bytes(const Flips& clk, const Flips& stb);

enum class Similarity : std::uint8_t {
  kNone,
  kNear,   ///< It has most of the line's edges, as a register that feeds the line may.
  kWhole,  ///< It has them all: the same wire, but for a delay or glitches.
};

/// How much `other` is like `own`, a line of the bus that `clk` clocks.
Similarity compare_flips(const Flips& other, const Flips& own, const Flips& clk);

}  // namespace tm16sim
