#include "sim/inputs/firmware/arm/helper/units/i2c_wires.h"

#include <utility>

namespace tm16sim::arm {

I2cWires::I2cWires(Peripherals& shared, const UnitLayout& layout)
    : shared_(&shared),
      layout_(&layout),
      scl_(shared.pins.add_signal(layout.signals[0], layout.remap)),
      sda_(shared.pins.add_signal(layout.signals[1], layout.remap)),
      alarm_(shared.core.clock.add_alarm(Clock::Reach::kOutside, [this] { take_step(); })) {}

void I2cWires::reset() {
  if (std::exchange(asks_devices_, false)) shared_->core.send({0, Event::kI2cStop, site_});
  holds_bus_ = false;
  steps_.clear();
  shared_->core.clock.set_alarm(alarm_, kNever);
  for (const Pins::Signal signal : {scl_, sda_}) shared_->pins.drive(signal, std::nullopt);
  shared_->pins.publish({site_});
}

void I2cWires::set_clock(Cycle low, Cycle high) {
  low_ = std::max<Cycle>(low, 4);
  high_ = std::max<Cycle>(high, 4);
}

void I2cWires::start(Then then) {
  if (std::exchange(holds_bus_, true))
    steps_ = {{low_ / 4, sda_, true}, {low_ - low_ / 4, scl_, true}};
  steps_.insert(steps_.end(), {{low_, sda_, false}, {high_, scl_, false}});
  expects_address_ = true;
  begin(std::move(then));
}

void I2cWires::send(std::uint8_t byte, Then then) {
  const bool is_address = std::exchange(expects_address_, false);
  if (is_address) asks_devices_ = reaches_devices();
  // In a search for the bus, a display on other pins would get no more than its address.
  bool ack = !asks_devices_ && shared_->core.job.guessed_level == link::Drive::kLow;
  if (asks_devices_) {
    const Event event = is_address ? Event::kI2cStart : Event::kI2cWrite;
    ack = shared_->core.ask({0, event, site_, kNoPin, byte}).value != 0;
  }
  if (is_address) device_answers_ = ack;
  for (int index = 7; index >= 0; --index) plan_bit(has_bit(byte, index), /*is_reply=*/false);
  plan_bit(!ack, /*is_reply=*/true);
  begin(std::move(then));
}

void I2cWires::receive(Then then) {
  const Word byte = asks_devices_ ? shared_->core.ask({0, Event::kI2cRead, site_}).value : 0xFF;
  for (int index = 7; index >= 0; --index) plan_bit(has_bit(byte, index), /*is_reply=*/true);
  begin(std::move(then));
}

void I2cWires::acknowledge(bool ack, Then then) {
  received_ = static_cast<std::uint8_t>(sampled_);
  plan_bit(!ack, /*is_reply=*/false);
  begin(std::move(then));
}

void I2cWires::stop(Then then) {
  if (std::exchange(asks_devices_, false)) shared_->core.send({0, Event::kI2cStop, site_});
  holds_bus_ = false;
  steps_ = {{low_ / 4, sda_, false}, {low_ - low_ / 4, scl_, true}, {high_, sda_, true}};
  begin(std::move(then));
}

void I2cWires::plan_bit(bool high, bool is_reply) {
  sampled_ = sampled_ << 1 | (high ? 1 : 0);
  steps_.insert(steps_.end(), {{low_ / 4, sda_, high},
                               {low_ - low_ / 4, scl_, true, is_reply && high && !device_answers_},
                               {high_, scl_, false}});
}

void I2cWires::begin(Then then) {
  then_ = std::move(then);
  next_step_ = 0;
  shared_->core.clock.set_alarm_in(alarm_, steps_.front().wait);
}

void I2cWires::take_step() {
  constexpr std::size_t kStepsPerBit = 3;
  Pins& pins = shared_->pins;
  const Step step = steps_[next_step_++];
  if (step.samples && pins.is_pulled_low_from_outside(pins.pin_of(sda_), site_)) {
    sampled_ &= ~bit(static_cast<int>((steps_.size() - next_step_) / kStepsPerBit));
  }
  pins.drive(step.signal, step.high ? std::nullopt : std::optional(false));
  pins.publish({site_, /*is_timed_by_unit=*/true});
  if (next_step_ < steps_.size()) {
    return shared_->core.clock.set_alarm_in(alarm_, steps_[next_step_].wait);
  }
  steps_.clear();
  std::exchange(then_, nullptr)();
}

bool I2cWires::reaches_devices() {
  Core& core = shared_->core;
  const Pin scl = shared_->pins.pin_of(scl_);
  const Pin sda = shared_->pins.pin_of(sda_);
  const std::string name(layout_->name);
  if (!shared_->pins.is_alternate(scl) || !shared_->pins.is_alternate(sda)) {
    core.assume("starts " + name + " without giving it its pins, so nothing answers");
    return false;
  }
  if (std::vector{scl, sda} == link::expand_pins(core.mcu.line->i2c_pins, kPortWidth)) return true;
  if (!link::has_pin(core.job.inputs, sda)) {
    core.assume("uses " + name + " with nothing on its pins; a --device there needs SCL=" +
                pin_name(scl) + ",SDA=" + pin_name(sda));
  }
  return false;
}

}  // namespace tm16sim::arm
