#include "sim/inputs/firmware/link/downlink/linked_cpu.h"

#include <algorithm>
#include <cstring>

#include "sim/inputs/firmware/cpu/cycles.h"
#include "sim/inputs/firmware/files/backtrace.h"

namespace tm16sim {
namespace {

/// From kCheckpoint on, the protocol's events are in the order of CpuEvent's.
constexpr CpuEvent::Kind kind_of(link::Event event) {
  return static_cast<CpuEvent::Kind>(static_cast<int>(event) -
                                     static_cast<int>(link::Event::kCheckpoint));
}
static_assert(kind_of(link::Event::kPort) == CpuEvent::Kind::kPins &&
              kind_of(link::Event::kReadsPin) == CpuEvent::Kind::kReadsPin &&
              kind_of(link::Event::kCrashed) == CpuEvent::Kind::kCrashed);

// A small package leaves some of a port's bits without a pin, and so without a channel.
bool is_unbonded(link::Pin pin, const std::vector<link::Pin>& pins) {
  return pin != link::kNoPin && std::find(pins.begin(), pins.end(), pin) == pins.end();
}

}  // namespace

void LinkedCpu::fill_in(link::Job& job, const CpuWiring& wiring, Time end) const {
  job.end = cycles_within(end, program_->ticks_per_second);
  job.flash_bytes = static_cast<std::uint32_t>(program_->flash.size());
  job.eeprom_bytes = static_cast<std::uint32_t>(program_->eeprom.size());
  program_->mcu.copy(job.mcu.data(), job.mcu.size() - 1);

  const std::vector<link::Pin>& pins = program_->pins;
  const auto add = [&](link::PortMasks& masks, const PinSet& set) {
    for (Channel channel = 0; channel < pins.size(); ++channel) {
      if (set[channel]) masks[link::port_of(pins[channel])] |= link::mask_of(pins[channel]);
    }
  };
  add(job.watched, wiring.watched);
  add(job.pulled_up, wiring.pulled_up);
  for (const InputPin& input : wiring.inputs) {
    add(job.inputs, PinSet().set(input.pin));
    add(job.follows[pins.at(input.pin)], input.follows);
  }
  if (wiring.guessed_level) {
    job.guessed_level = *wiring.guessed_level ? link::Drive::kHigh : link::Drive::kLow;
  }
  job.supply_volts = wiring.supply_volts;
}

void LinkedCpu::start(const void* job, std::size_t size) {
  helper_.send(job, size);
  helper_.send(program_->flash.data(), program_->flash.size());
  helper_.send(program_->eeprom.data(), program_->eeprom.size());
  Channel channel = 0;
  for (const link::Pin pin : program_->pins) channels_[pin] = channel++;
}

CpuEvent LinkedCpu::next() {
  CpuEvent event;
  last_ = receive();
  if (last_.event == link::Event::kWords) {
    std::string words;
    for (; last_.event == link::Event::kWords; last_ = receive()) {
      const auto* piece = reinterpret_cast<const char*>(&last_.tick);
      words.append(piece, strnlen(piece, sizeof last_.tick));
    }
    // A restart loop says the same again and again.
    const auto known = std::find(words_.begin(), words_.end(), words);
    event.what = known != words_.end() ? *known : words_.emplace_back(words);
  }
  if (last_.event == link::Event::kPolls && is_unbonded(last_.pin, program_->pins)) return next();
  if (last_.event == link::Event::kPort) follow_port(last_);
  if (last_.event == link::Event::kCheckpoint) helper_.reply({});

  event.kind = kind_of(last_.event);
  event.since = time_of_cycle(last_.tick, program_->ticks_per_second);
  event.at = now_ = std::max(now_, event.since);
  event.site = last_.site;
  if (last_.pin != link::kNoPin) event.pin = channels_[last_.pin];
  event.byte = last_.byte;
  event.slack = slack_ += std::chrono::nanoseconds(last_.slack_ns);
  return event;
}

void LinkedCpu::answer(const CpuAnswer& answer) {
  link::Reply reply{link::Reply::Kind::kAnswer, answers_++, encode(answer)};
  if (!last_.guessed) return helper_.reply(reply);
  if (last_.guess == reply.answer.value) return;

  reply.kind = link::Reply::Kind::kCorrect;
  helper_.reply(reply);
  while (receive().event != link::Event::kRewound) {
  }
}

std::string LinkedCpu::describe(Origin site) const {
  return describe_backtrace(program_->elf, sites_.addresses(site));
}

const link::Record& LinkedCpu::receive() {
  for (;;) {
    const link::Record& record = helper_.receive();
    if (record.event == link::Event::kSite) {
      sites_.site(record.site, static_cast<std::uint32_t>(record.tick));
    } else if (record.event == link::Event::kHalfPort) {
      follow_port(record);
    } else {
      return record;
    }
  }
}

void LinkedCpu::follow_port(const link::Record& record) {
  link::Record& before = ports_[link::port_of(record.pin)];
  for (unsigned moved = (before.byte ^ record.byte) | (before.high ^ record.high); moved != 0;
       moved &= moved - 1) {
    const int bit = __builtin_ctz(moved);
    const Channel channel = channels_[record.pin + bit];
    levels_.driven[channel] = (record.byte >> bit & 1) != 0;
    levels_.high[channel] = (record.high >> bit & 1) != 0;
  }
  before = record;
}

link::Answer LinkedCpu::encode(const CpuAnswer& answer) const {
  link::Answer encoded{answer.byte, answer.volts.value_or(0)};
  if (last_.event == link::Event::kReadsPin || last_.event == link::Event::kSensesPin) {
    link::Drive drive = link::Drive::kNone;
    if (answer.level == Level::kLow) drive = link::Drive::kLow;
    if (answer.level == Level::kHigh) drive = link::Drive::kHigh;
    encoded.value = static_cast<std::uint8_t>(drive);
  } else if (last_.event == link::Event::kVoltage) {
    encoded.value = answer.volts ? 1 : 0;
  } else if (last_.event == link::Event::kI2cStart || last_.event == link::Event::kI2cWrite) {
    encoded.value = answer.acknowledged ? 1 : 0;
  }
  // A right guess needs no reply, and working out a time is slow.
  const bool is_sent = !last_.guessed || last_.guess != encoded.value;
  if (is_sent && answer.until <= kMaxTime)
    encoded.until = first_cycle_from(answer.until, program_->ticks_per_second);
  return encoded;
}

}  // namespace tm16sim
