#include "sim/formats/analog_input.h"

namespace tm16sim {
namespace {

// A smaller turn is noise on an edge, not a pulse.
constexpr double kLeastSwingRatio = 0.15;

bool is_unsure(double volts, const Thresholds& input) {
  return !input.is_sure(true, volts) && !input.is_sure(false, volts);
}

}  // namespace

AnalogInput::AnalogInput(Channel channel, const ReaderOptions& options)
    : channel_(channel), thresholds_{options.vdd, options.hysteresis_volts} {}

Level AnalogInput::sample(Time at, double volts, Batch& batch) {
  if (high_) {
    high_ = volts > thresholds_.to_read(!*high_);
    follow_swing(at, volts, batch);
  } else {
    high_ = rising_ = volts > thresholds_.vdd / 2;
    // The capture may start in the middle of an edge, whose start is not held against it.
    peak_ = is_unsure(volts, thresholds_) ? (rising_ ? thresholds_.vdd : 0) : volts;
    last_sure_ = at;
  }
  return to_level(*high_);
}

void AnalogInput::follow_swing(Time at, double volts, Batch& batch) {
  const double back = rising_ ? peak_ - volts : volts - peak_;
  if (back <= 0) {
    peak_ = volts;
  } else if (back >= kLeastSwingRatio * thresholds_.vdd) {
    if (is_unsure(peak_, thresholds_)) {
      batch.weak_pulses.push_back({last_sure_, at, channel_, rising_, peak_});
      last_sure_ = at;
    }
    rising_ = !rising_;
    peak_ = volts;
  }
  if (!is_unsure(volts, thresholds_) && !is_unsure(peak_, thresholds_)) last_sure_ = at;
}

}  // namespace tm16sim
