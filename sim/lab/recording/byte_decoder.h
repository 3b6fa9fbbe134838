#pragma once

#include <optional>
#include <string>

#include "models/reference/reference_chip.h"

namespace tm16sim {

/// A byte on the bus, from its first rising edge to its last.
struct ByteLabel {
  enum class Kind : std::uint8_t { kCommand, kData, kKeys };

  Time from{};
  Time to{};
  Kind kind = Kind::kCommand;
  std::uint8_t value = 0;
  std::optional<int> address;  ///< Where a data byte went.
};

/// Labels the waveform with what the reference model reads on the wires, replies included.
class ByteDecoder {
 public:
  ByteDecoder(const ChipConfig& config, const BusLevels& initial) : chip_(config, initial) {}

  /// Returns the byte that these levels complete, if any.
  std::optional<ByteLabel> observe(Time at, const BusLevels& wires);

  bool in_transaction() const { return chip_.serial.is_open(); }

 private:
  ReferenceChip chip_;
  Time first_bit_{};
};

/// In a few words, such as "to 03H".
std::string describe_byte(const ChipProfile& chip, const ByteLabel& byte);

}  // namespace tm16sim
