#include "sim/lab/session/waveform.h"

#include <algorithm>
#include <cmath>

namespace tm16sim {
namespace {

constexpr PinMask kOutputLanes = pin_bit(kFirstBusLane) - 1;

WaveColumn lanes_of(const Drive& drive) {
  return {drive.source, drive.sink, kOutputLanes & ~(drive.source | drive.sink)};
}

WaveColumn lanes_of(const BusSample& sample) {
  WaveColumn lanes;
  for (const Line line : kLines) {
    const PinMask lane = pin_bit(kFirstBusLane + static_cast<int>(line));
    const Level level = sample.wires()[line];
    if (level != Level::kLow) lanes.high |= lane;
    if (level == Level::kLow || level == Level::kUnknown) lanes.low |= lane;
  }
  if (sample.chip_pulls) lanes.low |= pin_bit(kReplyLane);
  return lanes;
}

class WavePainter {
 public:
  WavePainter(const History& history, const WaveWindow& window)
      : scan_(history.scan()),
        oscillator_(history.config().oscillator()),
        window_(window),
        end_(std::min(window.to, window.known_until)),
        columns_(window.columns) {}

  void paint_bus(const History& history) {
    const std::deque<BusSample>& bus = history.bus();
    for (auto sample = history.bus_at(window_.from); sample != bus.end() && sample->at < end_;
         ++sample) {
      paint(sample->at, sample + 1 == bus.end() ? end_ : sample[1].at, lanes_of(*sample));
    }
  }

  void paint_scan() {
    auto event = std::partition_point(scan_.begin(), scan_.end(), [&](const ScanEvent& later) {
      return time_of(later.cycle) <= window_.from - window_.turn_off;
    });
    if (event != scan_.begin()) --event;
    for (; event != scan_.end() && time_of(event->cycle) < end_; ++event) {
      if (event->sync.repeats > 0) paint_repeats(event);
      paint_drive(time_of(event->cycle + event->sync.skipped),
                  event + 1 == scan_.end() ? end_ : time_of(event[1].cycle), event->drive);
    }
  }

  std::vector<WaveColumn> take() { return std::move(columns_); }

 private:
  using Event = std::deque<ScanEvent>::const_iterator;

  Time time_of(Cycle cycle) const { return oscillator_.time_of(cycle); }

  // The frame that `last` ends happened again, unsimulated.
  void paint_repeats(const Event& last) {
    if (last == scan_.begin()) return;
    Event first = last - 1;
    while (first != scan_.begin() && !first->starts_frame) --first;

    const Cycle length = last->sync.skipped / last->sync.repeats;
    const Cycle stop = last->cycle + last->sync.skipped;
    if (time_of(length) < (window_.to - window_.from) / window_.columns) {
      for (Event event = first; event != last; ++event) {
        paint(time_of(last->cycle), time_of(stop), lanes_of(event->drive));
      }
      return;
    }
    const Cycle unseen = oscillator_.cycle_at(std::max(window_.from, Time::zero())) - last->cycle;
    for (Cycle shift = std::max(unseen / length, Cycle{1}) * length;
         shift <= last->sync.skipped && time_of(last->cycle + shift - length) < end_;
         shift += length) {
      for (Event event = first; event != last; ++event) {
        paint_drive(time_of(event->cycle + event->sync.skipped + shift),
                    time_of(event[1].cycle + shift), event->drive);
      }
    }
  }

  void paint_drive(Time from, Time to, const Drive& drive) {
    paint(from, to, lanes_of(drive));
    paint(to, to + window_.turn_off, {0, 0, 0, drive.source, drive.sink});
  }

  void paint(Time from, Time to, const WaveColumn& lanes) {
    from = std::max(from, window_.from);
    to = std::min(to, end_);
    if (from >= to) return;
    for (int at = column_of(from), last = column_of(to - Time(1)); at <= last; ++at) {
      WaveColumn& column = columns_[at];
      column.high |= lanes.high;
      column.low |= lanes.low;
      column.floating |= lanes.floating;
      column.lingering_high |= lanes.lingering_high;
      column.lingering_low |= lanes.lingering_low;
    }
  }

  int column_of(Time time) const {
    const double part = to_seconds(time - window_.from) / to_seconds(window_.to - window_.from);
    return std::min(static_cast<int>(part * window_.columns), window_.columns - 1);
  }

  const std::deque<ScanEvent>& scan_;
  Oscillator oscillator_;
  WaveWindow window_;
  Time end_;
  std::vector<WaveColumn> columns_;
};

}  // namespace

std::vector<WaveColumn> wave_columns(const History& history, const WaveWindow& window) {
  WavePainter painter(history, window);
  painter.paint_bus(history);
  if (window.outputs) painter.paint_scan();
  return painter.take();
}

std::vector<ByteLabel> wave_bytes(const History& history, const WaveWindow& window) {
  const std::deque<ByteLabel>& bytes = history.bytes();
  const auto first = std::partition_point(
      bytes.begin(), bytes.end(), [&](const ByteLabel& byte) { return byte.to < window.from; });
  const auto last = std::partition_point(
      first, bytes.end(), [&](const ByteLabel& byte) { return byte.from < window.to; });
  if (last - first > window.columns / 2) return {};
  return {first, last};
}

}  // namespace tm16sim
