#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "models/bus/bytes.h"
#include "models/profile/profile.h"
#include "testbench/stimulus/source.h"

namespace tm16sim {

/// The intervals that a BusDriver makes. Each can be set on its own: what is left unset gives way,
/// so that no other limit is broken needlessly.
class BusTiming {
 public:
  /// The chip's top clock rate with even halves, and DIN changing in the middle of the low.
  explicit BusTiming(const ChipProfile& chip) : chip_(&chip) {}

  /// Throws InputError if `time` is negative or over a minute.
  BusTiming& set(Interval interval, Time time);

  /// The high and low time of a clock pulse, when writing or when reading keys.
  Time high(bool reading = false) const;
  Time low(bool reading = false) const;

  /// How long before a rising edge DIN changes. Setting `setup` fixes this.
  Time setup() const;

  /// How long after a rising edge DIN changes, if `hold` is set. Below the high time, that change
  /// would be a START or END on two wires, so there it applies only to an END after a 0.
  std::optional<Time> hold() const { return chosen_[Interval::kHold]; }

  /// Any of the intervals around a transaction or before a key read.
  Time gap(Interval interval) const;

 private:
  Time limit(Interval interval) const { return chip_->limits[interval].value_or(Time::zero()); }

  const ChipProfile* chip_;
  PerInterval<std::optional<Time>> chosen_;
};

/// Turns transactions into edges, as firmware that follows the datasheet would.
///
/// Between calls CLK is high and now() is the time of the last edge, so that `timing` can be
/// changed for one transaction or one bit.
class BusDriver {
 public:
  /// The first stimulus is `initial`, the bus at power-on.
  explicit BusDriver(const ChipProfile& chip, const BusLevels& initial = kIdleBus);

  /// start(), the bytes, the key bytes if the command asks for them, and end().
  void transaction(const Bytes& bytes);

  /// START, or STB low. If DIN is low it is raised first, with one spare clock.
  void start();
  /// END, or STB high.
  void end();

  /// Eight bits, LSB first, and the ACK clock on a chip that has one.
  void send(std::uint8_t byte);
  /// The lowest `count` bits of `byte`.
  void send_bits(std::uint8_t byte, int count);
  void send_bit(bool bit);
  /// The ninth clock, with DIN released. Does nothing on a chip with no ACK.
  void acknowledge();
  /// Clocks one key byte out of the chip.
  void read_byte();

  /// Throws InputError past kMaxTime.
  void wait(Time time);
  /// Sets one line now.
  void set(Line line, Level level);
  void hold_keys(KeyMask keys);
  void cycle_power();
  void probe();

  Time now() const { return now_; }
  const BusLevels& levels() const { return levels_; }

  /// Hands over the stimuli made since the last call.
  std::vector<Stimulus> take();

  static constexpr BusLevels kIdleBus{{Level::kHigh, Level::kHigh, Level::kHigh}};

  BusTiming timing;
  Origin origin = 0;  ///< Stamped on each stimulus.

 private:
  void emit(Stimulus::Kind kind);
  void move(Time at, Line line, Level level);
  void clock(Level data, bool reading);
  Time next_fall() const;

  const ChipProfile* chip_;
  std::vector<Stimulus> stimuli_;
  BusLevels levels_;
  KeyMask keys_ = 0;
  Time now_{};
  Time last_rise_{};
  Time high_until_{};               // CLK may not fall before this.
  std::optional<Time> held_until_;  // When DIN should change, if the last bit's hold was set.
  bool after_whole_byte_ = false;
  int bits_sent_ = 0;
  std::uint8_t command_ = 0;
};

}  // namespace tm16sim
