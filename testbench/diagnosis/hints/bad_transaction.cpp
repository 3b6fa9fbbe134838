// One transaction is spoilt, among good ones. Many slips fit so few clocks, so one is named only if
// something else in the run bears it out.

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <set>

#include "models/base/text.h"
#include "models/panel/font.h"
#include "models/reference/serial_model.h"
#include "testbench/checks/write_trace.h"
#include "testbench/diagnosis/hints/digit_row.h"
#include "testbench/diagnosis/hints/evidence.h"
#include "testbench/diagnosis/hints/repairs.h"

namespace tm16sim::hints {
namespace {

// What bears a repair out, the weakest first.
enum class Support { kNone, kItsClocks, kOtherTraffic, kExpectation };

struct MessageFacts {
  int number = 0;
  // The clock after which the host made an END and a START that the chip's ACK hid.
  std::optional<std::size_t> hidden_end;
};

// By the time at which each begins.
std::map<Time, MessageFacts> find_message_facts(const Evidence& evidence) {
  const BusPrefix& prefix = evidence.report.prefix;
  InputPads pads(evidence.chip().protocol.framing, prefix.initial);
  SerialModel serial(evidence.chip(), DecoderConfig(evidence.setup.config).restarts, pads);
  std::map<Time, MessageFacts> all_facts;
  int number = 0;
  bool rose_in_ack = false;
  for (const BusPrefix::Change& change : prefix.changes) {
    pads.apply(change.levels, [&](Edge edge) {
      const SerialEvent event = serial.apply(edge);
      const bool restarts = event == SerialEvent::kRepeatedStart && serial.restarts();
      if (event == SerialEvent::kStart || restarts) all_facts[change.at] = {++number, std::nullopt};
      const bool in_ack = edge.line == Line::kDin && serial.host_clock() && serial.pulls_data() &&
                          !serial.in_key_read();
      if (in_ack && rose_in_ack && !all_facts.rbegin()->second.hidden_end) {
        all_facts.rbegin()->second.hidden_end = 9 * serial.byte_count();
      }
      rose_in_ack = in_ack && edge.rising;
    });
  }
  return all_facts;
}

// How many of `bytes` are not in the same place in `others`.
std::size_t count_changed(const Bytes& bytes, const Bytes& others) {
  std::size_t changed = 0;
  for (std::size_t i = 0; i < bytes.size(); ++i)
    changed += i >= others.size() || bytes[i] != others[i] ? 1 : 0;
  return changed;
}

bool is_one_clock(Slip slip) { return slip == Slip::kMissingClock || slip == Slip::kExtraClock; }

// A message, and its repairs as the rest of the traffic judges them.
class Suspect {
 public:
  Suspect(const Evidence& evidence, const Message& message, const MessageFacts& facts)
      : evidence_(evidence), message_(message), bits_(message.bits) {
    if (facts.hidden_end && *facts.hidden_end < bits_.size()) {
      const auto cut = bits_.begin() + *facts.hidden_end;
      swallowed_ = read_transaction(evidence.chip(), {cut, bits_.end()});
      if (swallowed_) bits_.erase(cut, bits_.end());
    }
    std::set<bool> ack_levels;
    for (const Message& other : evidence.traffic.messages) {
      if (!other.is_usual || other.bits == message.bits) continue;
      good_.push_back(&other);
      if (!evidence.chip().protocol.acknowledges || other.kind == Command::Kind::kReadKeys)
        continue;
      for (const bool level : ninth_bits(other.bits)) ack_levels.insert(level);
    }
    if (ack_levels.size() == 1) ack_level_ = *ack_levels.begin();
  }

  // The repair with the best support, if any has some.
  std::pair<Support, std::optional<Repair>> find_repair() const {
    std::pair<Support, std::optional<Repair>> best{Support::kNone, std::nullopt};
    if (good_.empty() && !swallowed_) return best;
    for (const Repair& repair : list_repairs(evidence_.chip(), bits_, ack_level_)) {
      const Support support = weigh(repair);
      if (support > best.first) best = {support, repair};
    }
    return best;
  }

  bool swallows_next() const { return swallowed_.has_value(); }

 private:
  template <typename Test>
  bool any_good(Test test) const {
    return std::any_of(good_.begin(), good_.end(),
                       [&](const Message* good) { return test(*good); });
  }

  bool ends_as_others_do(int spare_clocks) const {
    return any_good([&](const Message& good) { return good.spare_clocks == spare_clocks; });
  }

  bool looks_wrong() const {
    return !message_.is_usual || swallowed_ || !ends_as_others_do(message_.spare_clocks);
  }

  Support weigh(const Repair& repair) const {
    if (!is_plausible(repair)) return Support::kNone;
    if (meets_expectation(repair)) return Support::kExpectation;
    if (!looks_wrong()) return Support::kNone;
    if (repair.slip != Slip::kMissingEnd && fits_other_traffic(repair))
      return Support::kOtherTraffic;
    return shows_in_its_clocks(repair) ? Support::kItsClocks : Support::kNone;
  }

  bool is_plausible(const Repair& repair) const {
    // After segments, 40H and 80H are as likely a minus and a point.
    if (repair.slip == Slip::kMissingEnd) {
      const Bytes& second = repair.transactions.back();
      return second.size() > 1 || turns_display_on(second.front()) || second.front() == 0x44;
    }
    // Many a wrong byte is one clock away from the right one.
    return looks_wrong() || count_changed(repair.transactions.front(), message_.bytes) >= 2;
  }

  // The traffic up to `until`, with this message and each copy of it repaired.
  DisplayState replay(const Repair* repair, Time until) const {
    RegisterModel registers(evidence_.setup.config);
    const auto send = [&](const Bytes& bytes) { replay_bytes(evidence_.chip(), bytes, registers); };
    for (const Message& message : evidence_.traffic.messages) {
      if (message.start > until) break;
      if (repair == nullptr || message.bits != message_.bits) {
        send(message.bytes);
        continue;
      }
      for (const Bytes& bytes : repair->transactions) send(bytes);
      send(swallowed_.value_or(Bytes()));
    }
    return registers.state();
  }

  bool meets_expectation(const Repair& repair) const {
    const std::vector<WrongScreen>& screens = wrong_screens(evidence_.report);
    return std::any_of(screens.begin(), screens.end(), [&](const WrongScreen& wrong) {
      const auto meets = [&](const DisplayState& state) {
        return state.display_on && would_meet(wrong, evidence_.report.panel, state.ram);
      };
      // A lamp is on or off by chance.
      const bool says_enough = !wrong.part || !wrong.digits.empty();
      return says_enough && meets(replay(&repair, wrong.at)) && !meets(replay(nullptr, wrong.at));
    });
  }

  // It is sent whole at another time, or is the display-on that the run lacks, or draws a number.
  bool fits_other_traffic(const Repair& repair) const {
    const Bytes& bytes = repair.transactions.front();
    if (bytes.size() == 1) {
      const auto is_on = [](const Message& good) { return turns_display_on(good.bytes.front()); };
      return turns_display_on(bytes.front()) && !any_good(is_on) && !evidence_.setup.config.warm;
    }
    if (bytes == message_.bytes) return false;
    if (any_good([&](const Message& good) { return good.bytes == bytes; })) return true;
    if (!std::all_of(bytes.begin() + 1, bytes.end(), is_numeral_or_blank)) return false;
    int restored = 0;
    for (std::size_t i = 1; i < bytes.size(); ++i) {
      const bool was_numeral = i < message_.bytes.size() && is_numeral_or_blank(message_.bytes[i]);
      restored += bytes[i] != 0 && !was_numeral ? 1 : 0;
    }
    // There are many more ways to be one clock out, so one of them fits sooner by chance.
    return restored >= (is_one_clock(repair.slip) ? 3 : 2);
  }

  bool shows_in_its_clocks(const Repair& repair) const {
    const Bytes& bytes = repair.transactions.front();
    const Command::Kind kind = decode_command(evidence_.chip(), bytes.front()).kind;
    const ClockedBits ninths = ninth_bits(bits_);
    const auto odd_acks = ack_level_ ? std::count(ninths.begin(), ninths.end(), !*ack_level_) : 0;
    switch (repair.slip) {
      case Slip::kNoNinthClock:
        // With no spare clock, or two, it may as well be one clock out.
        if (bytes.size() == 1) return swallowed_ && kind != Command::Kind::kAddress;
        return odd_acks > 0 && bits_.size() % 9 > 2 && ends_as_others_do(repair.spare_clocks);
      case Slip::kNinthClock:
        return bytes.size() >= 3 && ninths.front() && message_.spare_clocks > 2;
      case Slip::kBitOrder:
        if (message_.is_usual) return false;
        if (bytes.size() > 1) return bytes.front() == 0xC0;
        return kind == Command::Kind::kWrite &&
               !any_good([&](const Message& good) { return good.kind == kind; });
      case Slip::kMissingEnd:
        return !message_.is_usual && bytes.size() == 1 && kind != Command::Kind::kAddress &&
               evidence_.report.state.display_on;
      case Slip::kMissingClock:
      case Slip::kExtraClock:
        return odd_acks >= 2 && ends_as_others_do(repair.spare_clocks);
    }
    return false;
  }

  const Evidence& evidence_;
  const Message& message_;
  ClockedBits bits_;                // Up to a hidden END.
  std::optional<Bytes> swallowed_;  // The transaction after that END.
  std::vector<const Message*> good_;
  std::optional<bool> ack_level_;
};

// The first and last that look wrong, and the first few that wrote a wrong byte.
std::vector<const Message*> list_suspects(const Evidence& evidence,
                                          const std::map<Time, MessageFacts>& all_facts) {
  constexpr std::size_t kMostSuspects = 6;
  const std::vector<Message>& messages = evidence.traffic.messages;
  std::vector<const Message*> suspects;
  const auto add = [&](const Message& message) {
    const auto is_copy = [&](const Message* other) { return other->bits == message.bits; };
    if (suspects.size() == kMostSuspects || message.holds_start) return;
    if (std::none_of(suspects.begin(), suspects.end(), is_copy)) suspects.push_back(&message);
  };
  std::map<int, std::size_t> with_spare_clocks;
  for (const Message& message : messages) ++with_spare_clocks[message.spare_clocks];
  const auto is_odd = [&](const Message& message) {
    return !message.is_usual || all_facts.at(message.start).hidden_end ||
           2 * with_spare_clocks[message.spare_clocks] < messages.size();
  };
  if (const auto first = std::find_if(messages.begin(), messages.end(), is_odd);
      first != messages.end()) {
    add(*first);
    add(*std::find_if(messages.rbegin(), messages.rend(), is_odd));
  }
  for (const WrongScreen& wrong : wrong_screens(evidence.report)) {
    for (const WrongByte& byte : wrong.bytes) {
      if (!byte.write) continue;
      const auto writer = std::find_if(
          messages.rbegin(), messages.rend(),
          [&](const Message& message) { return message.start <= byte.write->place.at; });
      if (writer != messages.rend()) add(*writer);
    }
  }
  return suspects;
}

std::string describe_repair(const ChipProfile& chip, const Repair& repair) {
  const std::string meant = format_hex_bytes(repair.transactions.front());
  switch (repair.slip) {
    case Slip::kNoNinthClock:
      return fmt::format(
          "lacks the ninth clock that the {} needs after each byte, for its ACK. At eight clocks a "
          "byte it reads {}.",
          chip.title, meant);
    case Slip::kNinthClock:
      return fmt::format(
          "has a ninth clock after each byte, but the {} has no ACK and takes it as a data bit. "
          "Without those it reads {}.",
          chip.title, meant);
    case Slip::kBitOrder:
      return fmt::format("is sent {} first, unlike the others. Reversed, it reads {}.",
                         chip.protocol.msb_first ? "LSB" : "MSB", meant);
    case Slip::kMissingEnd:
      return fmt::format(
          "is two run together, so the second command is stored as data. {} is missing: {} / {}.",
          chip.has_strobe() ? "A pulse of STB" : "An END", meant,
          format_hex_bytes(repair.transactions.back()));
    case Slip::kMissingClock:
      return fmt::format("has one clock too few. With one more it can read {}.", meant);
    case Slip::kExtraClock:
      return fmt::format(
          "has one extra clock, as a glitch on CLK makes. Without it, it can read {}.", meant);
  }
  return {};
}

}  // namespace

Hints explain_bad_transaction(const Evidence& evidence) {
  const std::vector<Message>& messages = evidence.traffic.messages;
  const auto usual = std::count_if(messages.begin(), messages.end(),
                                   [](const Message& message) { return message.is_usual; });
  if (2 * static_cast<std::size_t>(usual) < messages.size()) return {};

  const std::map<Time, MessageFacts> all_facts = find_message_facts(evidence);
  Support best = Support::kNone;
  Hints found;
  for (const Message* message : list_suspects(evidence, all_facts)) {
    const MessageFacts& facts = all_facts.at(message->start);
    const Suspect suspect(evidence, *message, facts);
    const auto [support, repair] = suspect.find_repair();
    if (!repair || support <= best) continue;
    best = support;
    // The report goes on counting through a power cycle, but the prefix begins again.
    const std::string name = evidence.report.prefix.was_power_cycled
                                 ? "One transaction"
                                 : fmt::format("Transaction {}", facts.number);
    found = {fmt::format(
        "{}, at {}, {}{}", name, format_instant(message->start),
        describe_repair(evidence.chip(), *repair),
        suspect.swallows_next()
            ? " Its END falls in the chip's ACK and is lost, so the next command is stored as data."
            : "")};
  }
  return found;
}

}  // namespace tm16sim::hints
