#pragma once

#include <optional>
#include <string>

#include "models/bus/rc_line.h"
#include "models/bus/thresholds.h"
#include "sim/config/options/wires.h"
#include "testbench/results/findings.h"

namespace tm16sim {

/// One line, from the host's pin through its wire to the chip's input.
class WiredLine {
 public:
  WiredLine() = default;

  /// Settled, with the host at `initial`. `wire.high_volts` must be set.
  WiredLine(Line line, const Wire& wire, const Thresholds& thresholds, Level initial);

  void set_host(Time at, Level level, Origin origin);

  /// The chip's own output is beside the capacitor, and empties it at once.
  void set_chip_pulls(Time at, bool pulls);

  /// When the input will next switch, unless something changes first.
  std::optional<Time> next_crossing() const { return crossing_; }

  /// Switches the input, if it is time to.
  void run_to(Time at);

  /// What to tell the testbench that the host puts on the line.
  Level level() const;

  /// How long the input takes to read high once the chip has let go of a released line.
  Time rise_time() const;

  Level host() const { return host_; }
  bool reads_high() const { return reads_high_; }
  bool chip_pulls() const { return chip_pulls_; }
  Origin origin() const { return origin_; }

  /// Adds `input-level` if the present pulse, ending at `end`, is short of a sure level. With no
  /// end, it is judged by where it is heading.
  void judge_pulse(std::optional<Time> end, Findings& findings) const;

 private:
  bool heads_high() const { return host_ != Level::kLow && !chip_pulls_; }
  double high_volts(Level host) const;
  double rc_now() const;
  void begin_pulse(Time at, double rc_seconds);
  void head_on(Time at, double rc_seconds);
  std::string describe_weak_pulse(std::optional<Time> end) const;

  Line line_{};
  Wire wire_;
  Thresholds thresholds_{};
  RcLine rc_;
  Level host_ = Level::kReleased;
  bool drove_high_ = false;  // When the host last wanted a high, as against letting go.
  bool chip_pulls_ = false;
  bool reads_high_ = true;
  std::optional<Time> crossing_;
  Time pulse_start_{};
  Origin origin_ = 0;  // Of the edge that began the pulse.
};

}  // namespace tm16sim
