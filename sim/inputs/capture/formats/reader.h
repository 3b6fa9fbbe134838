#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "models/base/time.h"
#include "models/bus/thresholds.h"
#include "sim/inputs/capture/formats/decimal.h"
#include "sim/system/streams/input.h"
#include "testbench/stimulus/channels.h"

namespace tm16sim {

struct ReaderOptions {
  /// Takes the place of the file's own rate, where times are counted in samples.
  std::optional<double> sample_rate_hz;

  /// The input that analog channels go through.
  double vdd = 5;
  double hysteresis_volts = 0;
  InputLimits input_limits{};
};

/// How well a file knows the times of its edges.
struct Sampling {
  enum class Kind : std::uint8_t {
    kExact,     ///< A simulation.
    kStated,    ///< Samples, `period` apart.
    kUnstated,  ///< Samples at an unknown rate, with times rounded to `period`.

    // These two are exact unless their edges look sampled. Times are rounded to `period`.
    kEdgeList,       ///< A table, which is then taken as sampled.
    kAnonymousDump,  ///< A VCD with no mark of a simulator, which then only gets a warning.
  };

  Kind kind = Kind::kExact;
  Time period{};
};

/// The file states no unit of time, so its reader has taken the usual one.
struct AssumedUnit {
  bool may_be_longer;  ///< Nobody counts in a unit longer than the second.
  std::string remedy;  ///< How to state it.
};

/// No pin is driven to this, so a channel that passes it is not in volts.
inline constexpr double kMostPinVolts = 15;

/// An analog pulse that turned back, or settled, between the input's sure low and its sure high. A
/// channel's first sample above kMostPinVolts is one too, as only its user knows if it is a pin.
struct WeakPulse {
  Time from;
  Time to;
  Channel channel;
  bool high;
  double volts;  ///< Its peak, or where it settled.
};

/// A stretch of a recording, in order of time.
struct Batch {
  std::vector<Change> changes;
  std::vector<WeakPulse> weak_pulses;

  std::size_t size() const { return changes.size() + weak_pulses.size(); }
};

/// Streams the edges of one capture format. The constructor reads the header.
///
/// Times run from 0 to kMaxTime and never backwards, and each change differs from its channel's
/// last. Bad input throws InputError, with its place.
class Reader {
 public:
  virtual ~Reader() = default;

  /// "VCD", "Saleae binary".
  const std::string& format() const { return format_; }
  const ChannelList& channels() const { return channels_; }
  const std::optional<AssumedUnit>& assumed_unit() const { return assumed_unit_; }

  /// These may be refined as the file is read.
  Sampling sampling() const { return sampling_; }
  const std::vector<std::string>& notes() const { return notes_; }

  /// From now on, gives the changes of these channels only. At first it gives all. A channel that
  /// has been left out of a read cannot be taken up again.
  void watch(const std::vector<Channel>& channels);

  /// Appends a bounded stretch, which may be empty, to `batch`. Returns false once all is read.
  bool read(Batch& batch);

  /// The time of the first value, and the time that reading has reached.
  Time begin() const { return begin_.value_or(now_); }
  Time now() const { return now_; }

  /// What the file calls time 0 of the above, once there is a first value.
  WideTime origin() const { return origin_; }

  virtual ReadProgress progress() const = 0;

 protected:
  /// About as many changes as read_more() should give at a time.
  static constexpr std::size_t kBatchChanges = 4096;

  /// Calls advance() and set() for the next stretch. Returns false at the end.
  virtual bool read_more() = 0;

  /// Where reading has reached, for a message.
  virtual std::string place() const = 0;

  /// The set of watched channels is new.
  virtual void on_watch() {}

  /// Moves on to a time in the file's own reckoning.
  void advance(WideTime time) {
    const WideTime shifted = time - origin_;
    if (has_origin_ && shifted >= now_.count() && shifted <= kMaxTime.count()) {
      now_ = Time(static_cast<std::int64_t>(shifted));
    } else {
      advance_unusually(time);
    }
  }

  bool goes_back(WideTime time) const { return has_origin_ && time - origin_ < now_.count(); }

  void set(Channel channel, Level level) {
    if (!begin_) begin_ = now_;
    State& state = states_[channel];
    if (state.level == level || !state.watched) return;
    state.level = level;
    // In place: a copy would stall on the members that were just stored.
    Change& change = batch_->changes.emplace_back();
    change.at = now_;
    change.channel = channel;
    change.level = level;
  }

  bool watched(Channel channel) const { return states_[channel].watched; }
  Batch& batch() { return *batch_; }

  /// Adds a note, unless it is there already.
  void note(const std::string& text);

  void note_gap() { note("The capture has gaps with no data; levels were held across them."); }

  [[noreturn]] void refuse(const std::string& problem) const;

  std::string format_;
  ChannelList channels_;
  Sampling sampling_;
  std::optional<AssumedUnit> assumed_unit_;

 private:
  struct State {
    Level level = Level::kUnknown;
    bool watched = true;
  };

  void advance_unusually(WideTime time);

  std::vector<State> states_;
  std::vector<std::string> notes_;
  Batch* batch_ = nullptr;
  bool ended_ = false;
  bool has_origin_ = false;
  WideTime origin_ = 0;
  std::optional<Time> begin_;
  Time now_{};
};

/// The level that a simulator writes as one of 0 1 x z u w l h -, in either case.
constexpr std::optional<Level> level_of(char value) {
  switch (value) {
    case '0':
    case 'l':
    case 'L':
      return Level::kLow;
    case '1':
      return Level::kHigh;
    case 'z':
    case 'Z':
    case 'h':
    case 'H':
      return Level::kReleased;
    case 'x':
    case 'X':
    case 'u':
    case 'U':
    case 'w':
    case 'W':
    case '-':
      return Level::kUnknown;
    default:
      return std::nullopt;
  }
}

}  // namespace tm16sim
