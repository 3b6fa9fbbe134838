// Most chips have no address, and take traffic for any I²C device on their wires as their own. The
// TM1650's commands are addresses, and are easily given to an I²C library unshifted.

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <set>

#include "models/base/text.h"
#include "testbench/diagnosis/hints/evidence.h"

namespace tm16sim::hints {
namespace {

// The I²C specification reserves the others.
constexpr int kFirstI2cAddress = 0x08;
constexpr int kLastI2cAddress = 0x77;
constexpr std::size_t kMostDevicesNamed = 4;

constexpr std::size_t kI2cByteClocks = 9;

struct I2cTransfer {
  int address = 0;
  bool is_answered = false;
  bool is_whole_read = false;  // Which the host ends by leaving out the ACK.
};

// Nine clocks a byte, and one more to make a STOP or a repeated START.
std::optional<I2cTransfer> as_i2c(const Message& message) {
  const std::vector<bool>& bits = message.bits;
  if (bits.size() % kI2cByteClocks != 1 || message.bytes.empty()) return std::nullopt;
  const auto would_take_it = [&](const ChipProfile& chip) {
    return chip.protocol.acknowledges && !chip.protocol.msb_first &&
           decode_command(chip, message.bytes.front()).is_documented() &&
           (message.writes_data() || message.bytes.size() == 1);
  };
  if (std::any_of(all_chips().begin(), all_chips().end(), would_take_it)) return std::nullopt;

  const bool answered = !bits[8];
  const I2cTransfer transfer{reverse_bits(message.bytes.front()) >> 1, answered,
                             answered && bits[7] && bits[bits.size() - 2]};
  if (transfer.address < kFirstI2cAddress || transfer.address > kLastI2cAddress)
    return std::nullopt;
  return transfer;
}

Hints explain_unshifted_addresses(const ChipProfile& chip, const Traffic& traffic) {
  Bytes commands;
  for (const Message& message : traffic.messages) {
    if (message.bytes.empty() || message.bits.size() % kI2cByteClocks > 1) continue;
    const std::uint8_t address = reverse_bits(message.bytes.front()) >> 1;
    if (decode_command(chip, address).is_documented()) commands.push_back(address);
  }
  if (commands.empty() || 2 * commands.size() <= traffic.messages.size()) return {};
  return {fmt::format(
      "The command {:02X}H is sent as a 7-bit I²C address, and so is shifted left. Give the I²C "
      "library half of each command: 0x24 for 48H, and 0x34 to 0x37 for the digits.",
      commands.front())};
}

}  // namespace

Hints explain_i2c_device(const Evidence& evidence) {
  DecoderConfig decoder{
      ChipConfig(find_chip("tm1640"))};  // START and END are I²C's START and STOP.
  decoder.restarts = true;
  const Traffic on_wires = read_traffic(evidence.report.prefix, decoder);
  if (evidence.chip().protocol.is_addressed) {
    if (evidence.report.state.has_data()) return {};
    return explain_unshifted_addresses(evidence.chip(), on_wires);
  }

  std::map<Time, const Message*> ours;
  for (const Message& message : evidence.traffic.messages) {
    if (message.is_usual) ours[message.start] = &message;
  }
  Traffic rest;
  std::set<int> addresses;
  std::size_t i2c_clocks = 0;
  std::size_t odd_clocks = 0;
  bool reads = false;
  bool answers = false;
  for (const Message& message : on_wires.messages) {
    if (const auto own = ours.find(message.start); own != ours.end()) {
      rest.messages.push_back(*own->second);
    } else if (const std::optional<I2cTransfer> transfer = as_i2c(message)) {
      addresses.insert(transfer->address);
      i2c_clocks += message.bits.size();
      reads = reads || transfer->is_whole_read;
      answers = answers || transfer->is_answered;
    } else {
      odd_clocks += message.bits.size();
    }
  }
  if (evidence.chip().has_strobe() && !evidence.traffic.messages.empty()) return {};
  if (i2c_clocks <= 4 * odd_clocks || addresses.size() > kMostDevicesNamed) return {};
  // One stray byte with two spare clocks has this shape too, and for a TM1637 any stray bytes do.
  const bool by_chance =
      i2c_clocks < 2 * kI2cByteClocks ||
      (evidence.chip().protocol.acknowledges && !reads && !rest.looks_like_driver());
  if (by_chance || !answers) return {};

  std::vector<std::string> names;
  names.reserve(addresses.size());
  for (const int address : addresses) names.push_back(fmt::format("0x{:02X}", address));
  return {fmt::format(
      "These wires carry I²C traffic for {} {}. The {} is no I²C device: it has no address, {}. "
      "Give it pins of its own, and check --pins.",
      addresses.size() == 1 ? "the device at address" : "the devices at addresses",
      join(names, " and "), evidence.chip().title,
      evidence.chip().has_strobe() ? "and needs STB" : "so it takes those bytes as its own")};
}

}  // namespace tm16sim::hints
