#pragma once

#include <optional>

#include "models/wire/thresholds.h"
#include "sim/formats/reader.h"

namespace tm16sim {

/// One analog channel as the chip's input sees it.
///
/// It switches at half of VDD, with hysteresis. It also watches for pulses that turn back between
/// 0.3 and 0.7 VDD, where the datasheet promises nothing.
class AnalogInput {
 public:
  AnalogInput(Channel channel, const ReaderOptions& options);

  /// Takes the next sample and returns the level. A weak pulse that is now over goes to `batch`.
  Level sample(Time at, double volts, Batch& batch);

 private:
  void follow_swing(Time at, double volts, Batch& batch);

  Channel channel_;
  Thresholds thresholds_;
  std::optional<bool> high_;
  bool rising_ = false;  // The direction of the present swing,
  double peak_ = 0;      // and how far it has gone.
  Time last_sure_{};     // When the level was last sure, or a pulse last ended.
};

}  // namespace tm16sim
