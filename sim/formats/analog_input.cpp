#include "sim/formats/analog_input.h"

#include "models/profile/profile.h"

namespace tm16sim {
namespace {

// A smaller turn is noise on an edge, not a pulse.
constexpr double kLeastSwingRatio = 0.15;

bool is_unsure(double volts, double vdd) {
  constexpr double kRounding = 1e-9;  // So that exactly 0.7 VDD is sure.
  return volts > kInputLowRatio * vdd + kRounding && volts < kInputHighRatio * vdd - kRounding;
}

}  // namespace

AnalogInput::AnalogInput(Channel channel, const ReaderOptions& options)
    : channel_(channel), vdd_(options.vdd), half_hysteresis_(options.hysteresis_volts / 2) {}

Level AnalogInput::sample(Time at, double volts, Batch& batch) {
  if (high_) {
    high_ = volts > vdd_ / 2 + (*high_ ? -half_hysteresis_ : half_hysteresis_);
    follow_swing(at, volts, batch);
  } else {
    high_ = rising_ = volts > vdd_ / 2;
    // The capture may start in the middle of an edge, whose start is not held against it.
    peak_ = is_unsure(volts, vdd_) ? (rising_ ? vdd_ : 0) : volts;
    last_sure_ = at;
  }
  return to_level(*high_);
}

void AnalogInput::follow_swing(Time at, double volts, Batch& batch) {
  const double back = rising_ ? peak_ - volts : volts - peak_;
  if (back <= 0) {
    peak_ = volts;
  } else if (back >= kLeastSwingRatio * vdd_) {
    if (is_unsure(peak_, vdd_)) {
      batch.weak_pulses.push_back({last_sure_, at, channel_, rising_, peak_});
      last_sure_ = at;
    }
    rising_ = !rising_;
    peak_ = volts;
  }
  if (!is_unsure(volts, vdd_) && !is_unsure(peak_, vdd_)) last_sure_ = at;
}

}  // namespace tm16sim
