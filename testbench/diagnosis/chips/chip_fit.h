#pragma once

#include <string>
#include <utility>
#include <vector>

#include "testbench/diagnosis/chips/bus_tally.h"

// How well tallied traffic suits each datasheet.
namespace tm16sim {

/// Whether two chips frame their bytes alike.
bool same_bus(const ChipProfile& a, const ChipProfile& b);

/// How much sense a kind of bus makes of a run.
struct BusFit {
  /// Noise makes the odd sound command, but seldom most of a run, or several kinds.
  bool is_beyond_chance() const { return kinds >= 2 || (kinds == 1 && share > 0.5); }
  bool is_beyond_doubt() const { return kinds >= 3 && share > 0.9; }

  /// One transaction may suit the wrong bus by chance however often it is repeated, and a driver
  /// that never gets its ACK repeats one. So kinds count first, unless they are lost in noise.
  bool operator<(const BusFit& other) const {
    const auto rank = [](const BusFit& fit) {
      return std::pair(fit.share > 0.2 ? fit.kinds : 0, fit.share);
    };
    return rank(*this) < rank(other);
  }

  double share = 0;       ///< Of the clocks, in transactions that a chip's datasheet describes.
  std::size_t kinds = 0;  ///< How many kinds of command those have. Modes do not count, as a line
                          ///< at rest makes them.
};

BusFit fit_bus(const BusTally& tally);

/// The chips that the traffic contradicts least, the likeliest first. With `knows_bus`, only those
/// with the bus that it was tallied for.
std::vector<const ChipProfile*> fitting_chips(const BusTally& tally, bool knows_bus);

/// What in the traffic tells chips apart, in words.
std::vector<std::string> list_clues(const BusTally& tally, bool knows_bus);

}  // namespace tm16sim
