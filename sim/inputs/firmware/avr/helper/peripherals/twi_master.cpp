#include "sim/inputs/firmware/avr/helper/peripherals/twi_master.h"

#include <utility>

namespace tm16sim::avr {
namespace {

// TWCR
constexpr std::uint8_t kTwiGo = 0x80;
constexpr std::uint8_t kTwiAcknowledge = 0x40;
constexpr std::uint8_t kTwiStart = 0x20;
constexpr std::uint8_t kTwiStop = 0x10;
constexpr std::uint8_t kTwiCollision = 0x08;
constexpr std::uint8_t kTwiOn = 0x04;

// TWSR. Without an ACK, each of the last four codes is higher by kNotAcknowledged.
constexpr std::uint8_t kTwiStatusBits = 0xF8;
constexpr std::uint8_t kNoStatus = 0xF8;
constexpr std::uint8_t kStarted = 0x08;
constexpr std::uint8_t kRestarted = 0x10;
constexpr std::uint8_t kAddressedToWrite = 0x18;
constexpr std::uint8_t kByteWritten = 0x28;
constexpr std::uint8_t kAddressedToRead = 0x40;
constexpr std::uint8_t kByteRead = 0x50;
constexpr std::uint8_t kNotAcknowledged = 0x08;

constexpr std::uint8_t with_ack(std::uint8_t status, bool acknowledged) {
  return acknowledged ? status : static_cast<std::uint8_t>(status + kNotAcknowledged);
}

}  // namespace

TwiMaster::TwiMaster(Core& core, Ports& ports, const TwiLayout& layout)
    : core_(&core),
      ports_(&ports),
      layout_(&layout),
      status_(static_cast<Address>(layout.rate + 1)),
      data_(static_cast<Address>(layout.rate + 3)),
      done_{layout.vector, {layout.control, kTwiGo}, bit_at(layout.control, 0)},
      alarm_(core.clock.add_alarm([this](Tick now) { take_step(now); })) {
  core.add_interrupt({done_, false, true}, "TWINT");
  core.registers.make_read_only({status_, kTwiStatusBits});
  core.registers.make_read_only({layout.control, kTwiCollision});
  core.registers.on_write(layout.control,
                          [this](Tick now, std::uint8_t value) { write_control(now, value); });
  core.registers.make_read_only({data_, 0xFF});
  core.registers.on_write(data_, [this](Tick, std::uint8_t value) {
    const bool ready = core_->registers.is_set(done_.flag);
    core_->registers.set({layout_->control, kTwiCollision}, !ready);
    if (ready) core_->registers[data_] = value;
  });
  core.on_reset([this](Tick now) {
    reset(now);
    core_->registers[data_] = 0xFF;
  });
}

void TwiMaster::reset(Tick now) {
  release_bus(now);
  for (const Pin pin : {core_->job.sda, core_->job.scl}) ports_->sink(now, pin, false, site_);
  phase_ = Phase::kIdle;
  busy_ = false;
  steps_.clear();
  core_->clock.set_alarm(alarm_, kNever);
  set_status(kNoStatus);
}

void TwiMaster::write_control(Tick now, std::uint8_t value) {
  if (core_->registers.is_set(layout_->power_off)) return;
  const bool on = (value & kTwiOn) != 0;
  for (const Pin pin : {core_->job.scl, core_->job.sda})
    ports_->take(now, pin, on, "the TWI (I²C)");
  if (!on) return reset(now);
  if ((value & kTwiGo) == 0 || busy_) return;

  site_ = core_->site();
  set_status(kNoStatus);
  if (phase_ != Phase::kStopping) {  // Otherwise a START waits for the STOP under way.
    steps_.clear();
    next_step_ = 0;
    began_ = now;
    period_ = period();
    if ((value & kTwiStop) != 0) plan_stop(now);
  }
  if ((value & kTwiStart) != 0) {
    plan_start();
  } else if (phase_ >= Phase::kAddress) {
    plan_byte(now);
  } else if (phase_ == Phase::kIdle) {
    return;
  }
  busy_ = phase_ != Phase::kStopping;
  schedule_step();
}

void TwiMaster::release_bus(Tick now) {
  if (std::exchange(holds_bus_, false)) core_->uplink.send({now, Event::kI2cStop, site_});
}

void TwiMaster::plan_stop(Tick now) {
  phase_ = Phase::kStopping;
  if (holds_bus_) steps_ = {{1, {}, false}, {2, true, {}}};
  steps_.push_back({4, {}, true});
  release_bus(now);
}

void TwiMaster::plan_start() {
  phase_ = Phase::kStarting;
  const int from = planned_quarters();
  steps_.insert(
      steps_.end(),
      {{from + 1, {}, true}, {from + 2, true, {}}, {from + 3, {}, false}, {from + 4, false, {}}});
}

void TwiMaster::plan_byte(Tick now) {
  std::uint8_t byte = core_->registers[data_];
  bool acknowledged = false;
  if (phase_ == Phase::kAddress) {
    if ((byte & 1) == 0) context_ = 0;  // What a read gives depends on the write before it.
    acknowledged = device_answers_ = ask(now, Event::kI2cStart, byte) != 0;
  } else if (phase_ == Phase::kWriting) {
    acknowledged = ask(now, Event::kI2cWrite, byte) != 0;
  } else {
    byte = ask(now, Event::kI2cRead, 0);
    acknowledged = core_->registers.is_set({layout_->control, kTwiAcknowledge});
  }
  const unsigned bits = byte * 2U + (acknowledged ? 0 : 1);
  for (int clock = 0; clock < 9; ++clock) {
    const bool bit = (bits >> (8 - clock) & 1) != 0;
    const bool is_reply = (phase_ == Phase::kReading) == (clock < 8);
    steps_.insert(steps_.end(), {{4 * clock + 1, {}, bit},
                                 {4 * clock + 2, true, {}, is_reply && bit && !device_answers_},
                                 {4 * clock + 4, false, {}}});
  }
  sampled_ = bits;
}

void TwiMaster::schedule_step() {
  core_->clock.set_alarm(alarm_, began_ + period_ * steps_[next_step_].quarter / 4);
}

void TwiMaster::take_step(Tick now) {
  const Job& job = core_->job;
  const Step step = steps_[next_step_++];
  if (step.samples && ports_->is_held_low(now, job.sda, site_))
    sampled_ &= ~(0x100U >> step.quarter / 4);
  if (step.sda) ports_->sink(now, job.sda, !*step.sda, site_);
  if (step.scl) ports_->sink(now, job.scl, !*step.scl, site_);
  next_step_ < steps_.size() ? schedule_step() : finish(now);
}

void TwiMaster::finish(Tick now) {
  busy_ = false;
  core_->registers.set({layout_->control, kTwiStop}, false);
  if (phase_ == Phase::kStopping) {
    phase_ = Phase::kIdle;
    return;
  }
  set_status(end_transfer());
  core_->interrupts.raise(now, done_);
}

std::uint8_t TwiMaster::end_transfer() {
  if (phase_ == Phase::kStarting) {
    phase_ = Phase::kAddress;
    return std::exchange(holds_bus_, true) ? kRestarted : kStarted;
  }
  const bool acknowledged = (sampled_ & 1) == 0;
  const auto byte = static_cast<std::uint8_t>(sampled_ >> 1);
  if (phase_ == Phase::kAddress) {
    const bool reads = (byte & 1) != 0;
    phase_ = reads ? Phase::kReading : Phase::kWriting;
    return with_ack(reads ? kAddressedToRead : kAddressedToWrite, acknowledged);
  }
  if (phase_ == Phase::kWriting) return with_ack(kByteWritten, acknowledged);
  core_->registers[data_] = byte;
  return with_ack(kByteRead, acknowledged);
}

std::uint8_t TwiMaster::ask(Tick now, Event event, std::uint8_t byte) {
  context_ = extend(extend(context_, static_cast<int>(event)), byte);
  return core_->uplink.ask({now, event, site_, kNoPin, byte}, context_).value;
}

void TwiMaster::set_status(std::uint8_t status) {
  core_->registers[status_] = blend(kTwiStatusBits, status, core_->registers[status_]);
}

Tick TwiMaster::period() const {
  const Registers& registers = core_->registers;
  return core_->clock.ticks(16 + (2U * registers[layout_->rate] << 2 * (registers[status_] & 3)));
}

}  // namespace tm16sim::avr
