#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "models/bus/bytes.h"
#include "models/panel/panel.h"
#include "models/panel/power.h"
#include "models/reference/register_model.h"
#include "testbench/results/bus_prefix.h"
#include "testbench/results/findings.h"
#include "testbench/results/firmware_facts.h"
#include "testbench/results/ram_history.h"
#include "testbench/results/rule_policy.h"

namespace tm16sim {

enum class Verdict { kPass, kFail, kUndecided };

/// A list that grows with the input. It keeps the first kMost items, and counts the rest.
template <typename Item>
struct CappedList {
  static constexpr std::size_t kMost = 10'000;

  /// Returns whether there was room.
  bool add(const Item& item) {
    if (items.size() < kMost) {
      items.push_back(item);
    } else {
      ++omitted;
    }
    return omitted == 0;
  }

  std::vector<Item> items;
  std::uint64_t omitted = 0;
};

/// A picture that stood long enough to count, and the start of the first frame that showed it.
struct Screen {
  static constexpr Time kShortest = 20ms;        ///< While the bus is busy.
  static constexpr Time kLongestUpdate = 200ms;  ///< The slowest driver that we know takes 150 ms.

  Time at{};
  Picture picture;
  Time until{};  ///< The end of the last frame that showed it.
  /// The same, of the frames in which the bus rested. Empty if it never did.
  std::optional<Time> rest_from{};
  Time rest_until{};
};

struct Transaction {
  static constexpr std::size_t kMostBytes = 64;

  Time start{};
  std::optional<Time> end;  ///< Empty if no END closed it.
  Bytes bytes;              ///< Written to the chip, up to kMostBytes.
  Bytes reply;              ///< Key bytes, as they were on the wire.
  std::uint64_t omitted_bytes = 0;
  int spare_clocks = 0;  ///< After the last whole byte.
};

/// The last figures that were measured on the output pins. Empty if no grid was ever pulsed.
struct ScanFigures {
  std::optional<Time> slot;
  std::optional<Time> frame;
  std::optional<double> duty;
  std::uint64_t slots_checked = 0;  ///< Simulated and compared. Skipped frames do not count.
};

struct TiledReport;

/// All that a run found.
struct Report {
  explicit Report(const ChipConfig& chip_config) : config(chip_config) {}

  const ChipProfile& chip() const { return *config.profile; }

  ChipConfig config;
  Panel panel;
  double vdd = 0;
  std::optional<double> mcu_vdd;
  RulePolicy policy;

  Verdict verdict = Verdict::kFail;
  Findings findings;
  std::vector<std::string> hints;
  std::vector<std::string> notes;  ///< About the input.
  std::optional<FirmwareFacts> firmware;

  DisplayState state;
  RamHistory ram_history;
  bool brightness_known = true;  ///< Not on a warm board that was sent no display command.
  Picture picture;               ///< Of the last whole frame.
  Screen opening;                ///< The dark before the first screen.
  CappedList<Screen> screens;
  std::vector<Screen> watched_screens;  ///< Of those omitted, the first to show each watched text.
  std::shared_ptr<const TiledReport> whole;  ///< The tiled matrix that it is the first tile of.

  Time duration{};
  Time sample_period{};
  bool is_capture = false;
  PerInterval<std::optional<Time>> shortest;
  ScanFigures scan;
  std::optional<Power> power;  ///< The highest of any frame, if the panel states its LEDs.

  BusPrefix prefix;
  std::uint64_t transaction_count = 0;
  std::uint64_t byte_count = 0;
  std::optional<CappedList<Transaction>> transactions;  ///< If they were asked for.
};

}  // namespace tm16sim
