#pragma once

#include <deque>
#include <utility>

#include "models/bus/bytes.h"
#include "models/profile/scan_event.h"
#include "sim/lab/session/byte_decoder.h"
#include "testbench/stimulus/source.h"

namespace tm16sim {

struct BusSample {
  Time at{};
  BusLevels host;
  bool chip_pulls = false;
  bool in_transaction = false;

  BusLevels wires() const {
    BusLevels levels = host;
    if (chip_pulls) levels[Line::kDin] = Level::kLow;
    return levels;
  }
};

/// What a logic analyser on every pin would have kept.
class History {
 public:
  History(const ChipConfig& config, const BusLevels& initial);

  void observe(const ScanEvent& event) { scan_.push_back(event); }

  /// `chip_pulls` is what the chip does to the data pin once `stimulus` has been applied.
  void observe(const Stimulus& stimulus, bool chip_pulls);

  /// Keeps memory flat on a bench that runs for ever. The bus is kept: a person drives it.
  void forget_old_scans();

  const ChipConfig& config() const { return config_; }
  const std::deque<ScanEvent>& scan() const { return scan_; }
  const std::deque<BusSample>& bus() const { return bus_; }
  const std::deque<ByteLabel>& bytes() const { return bytes_; }

  /// The sample that holds at `time`.
  std::deque<BusSample>::const_iterator bus_at(Time time) const;

  /// The bytes of the latest key read that had begun by `time`.
  Bytes key_reply(Time time) const;

  /// When the latest run of traffic began and ended, of those that had begun by `time`; or the
  /// first, if none had.
  std::pair<Time, Time> last_burst(Time time) const;

 private:
  ChipConfig config_;
  ByteDecoder decoder_;
  std::deque<ScanEvent> scan_;
  std::deque<BusSample> bus_;
  std::deque<ByteLabel> bytes_;
};

}  // namespace tm16sim
