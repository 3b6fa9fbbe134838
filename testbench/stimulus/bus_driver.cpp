#include "testbench/stimulus/bus_driver.h"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "models/base/error.h"

namespace tm16sim {
namespace {

// For the gaps that no datasheet limits.
constexpr Time kDefaultGap = 1us;

bool asks_for_keys(const ChipProfile& chip, std::uint8_t command) {
  return chip.has_keys() && (command & 0xC2) == 0x42;
}

}  // namespace

BusTiming& BusTiming::set(Interval interval, Time time) {
  if (time < Time::zero() || time > 1min) {
    throw InputError(fmt::format("{} must be from 0 to 60 s", kIntervalNames[interval]));
  }
  chosen_[interval] = time;
  return *this;
}

Time BusTiming::high(bool reading) const {
  const Interval own = reading ? Interval::kKeyClkHigh : Interval::kClkHigh;
  const Interval other = reading ? Interval::kKeyClkLow : Interval::kClkLow;
  const Interval whole = reading ? Interval::kKeyClkPeriod : Interval::kClkPeriod;
  if (chosen_[own]) return *chosen_[own];
  const Time period = chosen_[whole].value_or(limit(whole));
  if (!chosen_[other]) return period / 2;
  return std::max(period - *chosen_[other], chosen_[whole] ? Time::zero() : period / 2);
}

Time BusTiming::low(bool reading) const {
  const Interval own = reading ? Interval::kKeyClkLow : Interval::kClkLow;
  const Interval whole = reading ? Interval::kKeyClkPeriod : Interval::kClkPeriod;
  if (chosen_[own]) return *chosen_[own];
  if (chosen_[whole]) return std::max(*chosen_[whole] - high(reading), Time::zero());
  const Time room_for_setup = chosen_[Interval::kSetup].value_or(Time::zero());
  return std::max({limit(whole) - high(reading), limit(whole) / 2, room_for_setup});
}

Time BusTiming::setup() const {
  const Time middle = std::max(low() / 2, limit(Interval::kSetup));
  return std::min(chosen_[Interval::kSetup].value_or(middle), low());
}

Time BusTiming::gap(Interval interval) const {
  if (chosen_[interval]) return *chosen_[interval];
  const Time advised = interval == Interval::kKeyWait ? chip_->advised_key_wait : Time::zero();
  return std::max(chip_->limits[interval].value_or(kDefaultGap), advised);
}

BusDriver::BusDriver(const ChipProfile& chip, const BusLevels& initial)
    : timing(chip), chip_(&chip), levels_(initial) {
  emit(Stimulus::Kind::kLevels);
}

void BusDriver::transaction(const Bytes& bytes) {
  start();
  for (const std::uint8_t byte : bytes) send(byte);
  if (bytes.size() == 1 && asks_for_keys(*chip_, bytes[0])) {
    for (int i = 0; i < chip_->key_bytes(); ++i) read_byte();
  }
  end();
}

void BusDriver::start() {
  if (chip_->has_strobe()) {
    move(now_ + timing.gap(Interval::kStbPulse), Line::kStb, Level::kLow);
  } else {
    if (levels_[Line::kDin] == Level::kLow || levels_[Line::kClk] == Level::kLow) {
      clock(Level::kHigh, /*reading=*/false);
    }
    move(now_ + timing.gap(Interval::kBusFree), Line::kDin, Level::kLow);
  }
  high_until_ = std::max(high_until_, now_ + timing.gap(Interval::kStartHold));
  held_until_.reset();
  after_whole_byte_ = false;
  bits_sent_ = 0;
}

void BusDriver::end() {
  if (chip_->has_strobe()) {
    move(last_rise_ + timing.gap(Interval::kClkToStb), Line::kStb, Level::kHigh);
  } else if (held_until_ && after_whole_byte_ && levels_[Line::kDin] == Level::kLow) {
    move(*held_until_, Line::kDin, Level::kHigh);
  } else {
    // A spare clock brings DIN low. Inside a byte it would count as a bit, so skip it if we can.
    const bool inside_byte = bits_sent_ % 8 != 0;
    if (!inside_byte || levels_[Line::kDin] != Level::kLow) clock(Level::kLow, /*reading=*/false);
    move(now_ + timing.gap(Interval::kEndSetup), Line::kDin, Level::kHigh);
  }
  held_until_.reset();
}

void BusDriver::send(std::uint8_t byte) {
  send_bits(byte, 8);
  acknowledge();
}

void BusDriver::send_bits(std::uint8_t byte, int count) {
  for (int bit = 0; bit < count; ++bit) send_bit((byte >> bit & 1) != 0);
}

void BusDriver::send_bit(bool bit) {
  clock(to_level(bit), /*reading=*/false);
  if (timing.hold()) held_until_ = now_ + *timing.hold();
  if (bits_sent_ < 8) command_ = static_cast<std::uint8_t>(command_ >> 1 | (bit ? 0x80 : 0));
  after_whole_byte_ = ++bits_sent_ % 8 == 0;
  if (bits_sent_ == 8 && asks_for_keys(*chip_, command_)) {
    high_until_ = now_ + timing.gap(Interval::kKeyWait);
  }
}

void BusDriver::acknowledge() {
  if (!chip_->protocol.acknowledges) return;
  clock(Level::kReleased, /*reading=*/asks_for_keys(*chip_, command_));
  after_whole_byte_ = false;
}

void BusDriver::read_byte() {
  for (int bit = 0; bit < 8; ++bit) clock(Level::kReleased, /*reading=*/true);
  acknowledge();
}

void BusDriver::wait(Time time) {
  if (time > kMaxTime - now_) throw InputError("the run is longer than the limit of 100 days");
  now_ += time;
}

void BusDriver::set(Line line, Level level) { move(now_, line, level); }

void BusDriver::hold_keys(KeyMask keys) {
  keys_ = keys;
  emit(Stimulus::Kind::kKeys);
}

void BusDriver::cycle_power() { emit(Stimulus::Kind::kPowerCycle); }
void BusDriver::probe() { emit(Stimulus::Kind::kProbe); }

std::vector<Stimulus> BusDriver::take() { return std::exchange(stimuli_, {}); }

void BusDriver::emit(Stimulus::Kind kind) {
  stimuli_.push_back({now_, levels_, kind, origin, keys_});
}

void BusDriver::move(Time at, Line line, Level level) {
  if (at > now_) wait(at - now_);
  if (levels_[line] == level) return;
  levels_[line] = level;
  if (line == Line::kClk && level != Level::kLow) last_rise_ = now_;
  emit(Stimulus::Kind::kLevels);
}

Time BusDriver::next_fall() const { return std::max(now_, high_until_); }

void BusDriver::clock(Level data, bool reading) {
  const Time fall = next_fall();
  const Time rise = fall + timing.low(reading);
  // The line is released as CLK falls, so that the host never drives against the chip.
  Time change = data == Level::kReleased ? fall : std::max(fall, rise - timing.setup());
  if (held_until_) {
    change = std::min(chip_->has_strobe() ? *held_until_ : std::max(*held_until_, fall), rise);
  }

  if (change < fall) move(change, Line::kDin, data);
  if (change == fall) levels_[Line::kDin] = data;
  move(fall, Line::kClk, Level::kLow);
  if (change > fall) move(change, Line::kDin, data);
  move(rise, Line::kClk, Level::kHigh);

  high_until_ = rise + timing.high(reading);
  held_until_.reset();
}

}  // namespace tm16sim
