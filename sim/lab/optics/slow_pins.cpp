#include "sim/lab/optics/slow_pins.h"

namespace tm16sim {

void SlowPins::command(Time at, const Drive& drive) {
  if (turn_off_ > Time::zero()) lingering_.push_back({commanded_, at + turn_off_});
  commanded_ = drive;
}

Drive SlowPins::drive() const {
  Drive drive = commanded_;
  for (auto older = lingering_.rbegin(); older != lingering_.rend(); ++older) {
    drive.source |= older->drive.source & ~drive.sink;
    drive.sink |= older->drive.sink & ~drive.source;
  }
  return drive;
}

}  // namespace tm16sim
