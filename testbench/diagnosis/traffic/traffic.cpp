#include "testbench/diagnosis/traffic/traffic.h"

#include <algorithm>
#include <set>
#include <utility>

#include "models/reference/serial_model.h"

namespace tm16sim {
namespace {

// Working drivers lose or spoil the odd transaction.
constexpr double kMostFlaws = 0.25;

// A guess must remove at least two thirds of the flaws.
constexpr double kLeastGain = 3;

class TrafficReader {
 public:
  TrafficReader(const DecoderConfig& decoder, const BusLevels& initial)
      : decoder_(decoder),
        pads_(decoder.chip->protocol.framing, rewired(initial)),
        serial_(*decoder.chip, decoder.restarts, pads_) {
    traffic_.chip = decoder.chip;
    if (decoder.reverses_bits) serial_.reverse_bit_order();
  }

  void observe(const BusPrefix::Change& change) {
    pads_.apply(rewired(change.levels), [&](Edge edge) { on(serial_.apply(edge), change.at); });
  }

  Traffic finish() && {
    // The input may have been cut anywhere, so a last message counts only in its favour.
    if (serial_.is_open() && grade()) close();
    return std::move(traffic_);
  }

 private:
  BusLevels rewired(const BusLevels& levels) const {
    BusLevels pins;
    for (const Line pin : kLines) pins[pin] = levels[decoder_.pins[pin]];
    return pins;
  }

  void on(SerialEvent event, Time at) {
    switch (event) {
      case SerialEvent::kNone:
        return;
      case SerialEvent::kOtherAddress:
        booting_ = false;
        return;
      case SerialEvent::kStart:
        return open(at);
      case SerialEvent::kRepeatedStart:
        return on_repeated_start(at);
      case SerialEvent::kEnd:
        return close();
      case SerialEvent::kStrayClock:
        return on_stray_clock();
      case SerialEvent::kAckClock:
        lacks_ack_ = false;
        return message_.bits.push_back(serial_.host_data());
      default:
        return on_bit();
    }
  }

  void on_bit() {
    message_.bits.push_back(serial_.host_data());
    if (is_boot_noise_) traffic_.boot_bits.push_back(serial_.host_data());
    ++message_.spare_clocks;
    if (serial_.bit_count() > 0) return;
    message_.spare_clocks = 0;
    lacks_ack_ = serial_.awaits_ack();
    booting_ = false;
    message_.bytes.push_back(serial_.byte());
  }

  void on_stray_clock() {
    if (booting_) {
      traffic_.boot_bits.push_back(serial_.host_data());
    } else if (++stray_run_ % 8 == 0) {
      traffic_.stray_clocks += 8;
    }
  }

  void on_repeated_start(Time at) {
    const bool booting = booting_;
    if (decoder_.restarts) {
      if (!booting) close();
      open(at);
      message_.is_restart = !booting;
    } else if (booting) {
      is_boot_noise_ = true;
      traffic_.boot_bits.clear();
    } else {
      message_.holds_start = true;
    }
  }

  void open(Time at) {
    message_ = {};
    message_.start = at;
    stray_run_ = 0;
  }

  bool grade() {
    if (message_.bytes.empty()) return false;
    const Command command = decode_command(*decoder_.chip, message_.bytes.front());
    message_.kind = command.kind;
    // Making an END takes one spare clock.
    message_.is_command = command.is_documented() && message_.spare_clocks <= 1 && !lacks_ack_;
    message_.is_usual = message_.is_command && is_described(*decoder_.chip, message_.bytes.front(),
                                                            message_.bytes.size() - 1);
    return message_.is_usual;
  }

  void close() {
    // Noise shifts one command. A longer message is the work of something else.
    if (std::exchange(is_boot_noise_, false) && message_.bytes.size() <= 1) return;
    if (message_.bits.size() < 2) return;
    grade();
    traffic_.messages.push_back(std::move(message_));
  }

  const DecoderConfig& decoder_;
  InputPads pads_;
  SerialModel serial_;
  Traffic traffic_;
  Message message_;
  bool booting_ = true;  // No whole byte yet.
  bool is_boot_noise_ = false;
  bool lacks_ack_ = false;  // The last whole byte has had no ninth clock.
  std::size_t stray_run_ = 0;
};

}  // namespace

double Traffic::flaws() const {
  std::size_t usual = 0;
  std::size_t all = stray_clocks;
  for (const Message& message : messages) {
    all += message.bits.size();
    if (message.is_usual) usual += message.bits.size();
  }
  return usual == 0 ? 1 : static_cast<double>(all - usual) / static_cast<double>(all);
}

bool Traffic::is_commands() const {
  const auto others = std::count_if(messages.begin(), messages.end(),
                                    [](const Message& message) { return !message.is_command; });
  return static_cast<double>(others) <= kMostFlaws * static_cast<double>(messages.size());
}

bool Traffic::looks_like_driver() const {
  std::set<Command::Kind> kinds;
  bool writes = false;
  for (const Message& message : messages) {
    if (!message.is_usual) continue;
    kinds.insert(message.kind);
    writes = writes || message.writes_data();
  }
  return writes && kinds.size() >= 2 && flaws() <= kMostFlaws;
}

bool Traffic::fits_better_than(const Traffic& heard, const ChipConfig& config) const {
  if (!looks_like_driver() || flaws() * kLeastGain >= heard.flaws()) return false;
  // A stray byte in traffic that works is not another chip's command if it would spoil the result.
  const bool works = heard.looks_like_driver() && heard.replay(config).display_on;
  return !works || replay(ChipConfig(*chip)).display_on;
}

DisplayState Traffic::replay(const ChipConfig& config) const {
  RegisterModel registers(config);
  for (const Message& message : messages) replay_bytes(*chip, message.bytes, registers);
  return registers.state();
}

void replay_bytes(const ChipProfile& chip, const Bytes& bytes, RegisterModel& registers) {
  if (bytes.empty()) return;
  registers.command(bytes.front());
  if (decode_command(chip, bytes.front()).kind == Command::Kind::kReadKeys) return;
  for (std::size_t i = 1; i < bytes.size(); ++i) registers.data(bytes[i]);
}

Traffic read_traffic(const BusPrefix& prefix, const DecoderConfig& decoder) {
  TrafficReader reader(decoder, prefix.initial);
  for (const BusPrefix::Change& change : prefix.changes) reader.observe(change);
  return std::move(reader).finish();
}

std::vector<Traffic> read_as_each_fitting_chip(const BusPrefix& prefix, DecoderConfig decoder,
                                               const Traffic& guess) {
  std::vector<Traffic> fitting;
  for (const ChipProfile* chip : guessed_chips()) {
    decoder.chip = chip;
    decoder.restarts = chip->readings[Reading::kRepeatedStart];
    Traffic traffic = read_traffic(prefix, decoder);
    if (traffic.flaws() <= guess.flaws()) fitting.push_back(std::move(traffic));
  }
  if (fitting.empty()) fitting.push_back(guess);
  return fitting;
}

std::uint8_t reverse_bits(std::uint8_t byte) {
  unsigned reversed = 0;
  for (int bit = 0; bit < 8; ++bit) reversed = reversed << 1 | (byte >> bit & 1U);
  return static_cast<std::uint8_t>(reversed);
}

}  // namespace tm16sim
