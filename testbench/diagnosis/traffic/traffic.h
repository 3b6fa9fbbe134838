#pragma once

#include <optional>
#include <vector>

#include "models/bus/bytes.h"
#include "models/reference/commands.h"
#include "models/reference/register_model.h"
#include "testbench/results/bus_prefix.h"

namespace tm16sim {

/// For each pin of the chip, the line that drives it.
using PinOrder = PerLine<Line>;
inline constexpr PinOrder kStraight{kLines};

/// One way to listen to the bus.
struct DecoderConfig {
  explicit DecoderConfig(const ChipConfig& config)
      : chip(config.profile), restarts(config.readings[Reading::kRepeatedStart]) {}

  const ChipProfile* chip;
  bool restarts;  ///< A repeated START begins a transaction.
  PinOrder pins = kStraight;
  bool reverses_bits = false;
};

/// A transaction of two clocks or more.
struct Message {
  Time start{};
  Bytes bytes;               ///< As the host's side of the line had them, key bytes included.
  std::vector<bool> bits;    ///< The data line at every clock.
  int spare_clocks = 0;      ///< Since the last whole byte and its ACK.
  bool is_restart = false;   ///< No END came before it.
  bool holds_start = false;  ///< A repeated START in it was ignored.
  Command::Kind kind{};      ///< Of its first byte.
  bool is_command = false;   ///< Whole bytes, the first a documented command.
  bool is_usual = false;     ///< And as many bytes as that command takes.

  bool writes_data() const { return kind == Command::Kind::kAddress && bytes.size() > 1; }
};

/// What one DecoderConfig makes of a prefix, leaving out the noise of pins being set up.
struct Traffic {
  /// The part of the clocks that are in no usual message; 1 if there is none.
  double flaws() const;

  /// Whether this is a driver's work beyond chance: few flaws, a write, and another kind of
  /// command.
  bool looks_like_driver() const;

  /// Whether it convinces, and makes far more sense than what `config`'s chip `heard`.
  bool fits_better_than(const Traffic& heard, const ChipConfig& config) const;

  /// Whether nearly every message is whole bytes, and begins with a command of the chip.
  bool is_commands() const;

  /// What `config`'s chip would hold after these messages.
  DisplayState replay(const ChipConfig& config) const;

  const ChipProfile* chip = nullptr;  ///< The one that listened.
  std::vector<Message> messages;
  std::size_t stray_clocks = 0;  ///< In runs of a byte or more, between messages.
  std::vector<bool> boot_bits;   ///< Clocked out before the bus was first idle.
};

/// Gives `registers` one transaction, without the key bytes that `chip` would have sent in it.
void replay_bytes(const ChipProfile& chip, const Bytes& bytes, RegisterModel& registers);

/// Decodes with the reference model's serial interface. Timing plays no part.
Traffic read_traffic(const BusPrefix& prefix, const DecoderConfig& decoder);

/// The chips that make as much sense of `prefix` as `guess` does, each with its own reading of a
/// repeated START. If there is none, it is the one that made the guess.
std::vector<Traffic> read_as_each_fitting_chip(const BusPrefix& prefix, DecoderConfig decoder,
                                               const Traffic& guess);

std::uint8_t reverse_bits(std::uint8_t byte);

}  // namespace tm16sim
