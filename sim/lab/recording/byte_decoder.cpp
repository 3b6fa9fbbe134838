#include "sim/lab/recording/byte_decoder.h"

#include <fmt/core.h>

namespace tm16sim {

std::optional<ByteLabel> ByteDecoder::observe(Time at, const BusLevels& wires) {
  std::optional<ByteLabel> completed;
  chip_.apply(wires, [&](SerialEvent event, const DataOutcome& outcome) {
    const auto complete = [&](ByteLabel::Kind kind) {
      completed = ByteLabel{first_bit_, at, kind, chip_.serial.byte(), outcome.address};
    };
    const bool is_bit = event == SerialEvent::kBit || event == SerialEvent::kKeyBit;
    if (is_bit && chip_.serial.bit_count() == 1) first_bit_ = at;
    if (event == SerialEvent::kCommand) complete(ByteLabel::Kind::kCommand);
    if (event == SerialEvent::kData) complete(ByteLabel::Kind::kData);
    if (event == SerialEvent::kKeyByte) complete(ByteLabel::Kind::kKeys);
  });
  return completed;
}

std::string describe_byte(const ChipProfile& chip, const ByteLabel& byte) {
  if (byte.kind == ByteLabel::Kind::kCommand) return describe_command(chip, byte.value);
  if (byte.kind == ByteLabel::Kind::kKeys) return "keys";
  return byte.address ? fmt::format("to {:02X}H", *byte.address) : "dropped";
}

}  // namespace tm16sim
