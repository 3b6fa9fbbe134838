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
  /// Intervals that are left unset clear their limits by `margin`.
  explicit BusTiming(const ChipProfile& chip, Time margin = {}) : chip_(&chip), margin_(margin) {}

  /// Throws InputError if `time` is negative or over a minute.
  BusTiming& set(Interval interval, Time time);

  bool is_set(Interval interval) const { return chosen_[interval].has_value(); }

  /// The high and low time of a clock pulse, when writing or when reading keys.
  Time high(bool reading = false) const;
  Time low(bool reading = false) const;

  /// The period that is set, or else the shortest that the chip takes.
  Time period(bool reading = false) const;

  /// How long before a rising edge DIN changes. Setting `setup` fixes this.
  Time setup() const;

  /// How long after a rising edge DIN changes, if `hold` is set. Below the high time, that change
  /// would be a START or END on two wires, so there it applies only to an END after a 0.
  std::optional<Time> hold() const { return chosen_[Interval::kHold]; }

  /// Any of the intervals around a transaction or before a key read. Unless it is set, it is no
  /// shorter than the high time, so that a slow clock makes a slow driver.
  Time gap(Interval interval) const;

  /// A half of the ACK pulse, or STB's wait after a key read. Unless it is set, it is `usual`, or
  /// its limit if that is longer.
  Time like(Time usual, Interval interval) const;

 private:
  Time limit(Interval interval) const;

  const ChipProfile* chip_;
  Time margin_;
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

  /// START, or STB low. If DIN is low, or held by an ACK, it is raised first with one spare clock.
  void start();
  /// END, or STB high.
  void end();

  /// Eight bits, LSB first, and the ACK clock on a chip that has one.
  void send(std::uint8_t byte);
  /// The lowest `count` bits of `byte`.
  void send_bits(std::uint8_t byte, int count);
  void send_bit(bool bit) { send_level(to_level(bit)); }
  /// One clock with any level on DIN. Where an ACK is due, this is its clock.
  void send_level(Level level);
  /// The ninth clock, with DIN released. Does nothing on a chip with no ACK.
  void acknowledge();
  /// Clocks one key byte out of the chip, with a probe before each rising edge if `probed`.
  void read_byte(bool probed = false);
  /// How many key bytes follow the bytes sent since start(): none, unless they are a read command.
  int key_bytes_due() const;

  /// Inverts a line for `width`, between two whole high times of CLK.
  void glitch(Line line, Time width);

  /// Throws InputError past kMaxTime.
  void wait(Time time);
  /// Sets one line now.
  void set(Line line, Level level);
  /// Sets all lines at one instant.
  void set(const BusLevels& levels);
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
  void clock(Level data, bool reading, bool probed = false);
  void clock_at(Time fall, Time rise, Level data, bool reading, bool probed = false);
  void clock_ack(Level level);
  void keep_high_until(Time time);
  Time next_fall() const;
  Time next_rise(Time fall, bool reading) const;

  const ChipProfile* chip_;
  std::vector<Stimulus> stimuli_;
  BusLevels levels_;
  KeyMask keys_ = 0;
  Time now_{};
  Time last_rise_{};
  Time high_until_{};
  bool high_gives_way_ = false;     // The next bit's timing may move high_until_.
  bool clocked_ = false;            // CLK has risen since start().
  bool reading_ = false;            // The last clock was part of a key read.
  std::optional<Time> held_until_;  // When DIN should change, if the last bit's hold was set.
  bool after_whole_byte_ = false;
  bool after_ack_ = false;
  std::uint64_t bits_sent_ = 0;
  std::uint8_t command_ = 0;
};

}  // namespace tm16sim
