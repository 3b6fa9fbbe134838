#pragma once

#include <cstdint>
#include <deque>
#include <string>

#include "models/base/time.h"
#include "models/profile/profile.h"

namespace tm16sim {

/// The first so many changes that a driver made to the bus, and the writes that they took.
class PinRecord {
 public:
  struct Change {
    Time at;
    std::uint32_t writes;  ///< Since the change before, this one's included.
    BusLevels levels;
  };

  PinRecord(const BusLevels& initial, std::size_t limit) : initial_(initial), limit_(limit) {}

  /// A write takes time even if it changes nothing.
  void count_write() { writes_ += writes_ < UINT32_MAX ? 1 : 0; }

  void add(Time at, const BusLevels& levels);

  const BusLevels& initial() const { return initial_; }
  const std::deque<Change>& changes() const { return changes_; }
  bool is_whole() const { return is_whole_; }

  /// Throws InputError unless is_whole().
  void require_whole() const;

  /// A VCD cannot order the changes of one instant, so a picosecond is put between them.
  void save_vcd(const std::string& path, const ChipProfile& chip, Time end) const;

 private:
  BusLevels initial_;
  std::size_t limit_;
  std::deque<Change> changes_;
  std::uint32_t writes_ = 0;
  bool is_whole_ = true;
};

}  // namespace tm16sim
