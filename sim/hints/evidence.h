#pragma once

#include <algorithm>
#include <array>
#include <optional>
#include <string>
#include <vector>

#include "sim/hints/traffic.h"
#include "testbench/bench/setup.h"

// The kinds of hint. Each returns nothing unless the evidence bears it out.
namespace tm16sim::hints {

/// What is known of a run that went wrong.
struct Evidence {
  const Setup& setup;
  const Report& report;
  const BusPrefix& prefix;
  Traffic traffic;  ///< As the chip took it.

  const ChipProfile& chip() const { return setup.chip(); }
};

inline bool fails(const Report& report, Rule rule) {
  const Finding* const finding = report.findings.find(rule);
  return finding != nullptr && finding->severity == Severity::kError;
}

/// Whether the run fails on a rule that misread bytes can break. Timing and supply are not those.
inline bool breaks_protocol(const Report& report) {
  constexpr std::array kRules{Rule::kNoTraffic,        Rule::kCutByte,      Rule::kUnknownCommand,
                              Rule::kTestMode,         Rule::kNeverOn,      Rule::kNoAck,
                              Rule::kRepeatedStart,    Rule::kReservedBits, Rule::kReadingMatters,
                              Rule::kDataAfterCommand, Rule::kMissingStart, Rule::kAddressOverflow};
  return std::any_of(kRules.begin(), kRules.end(), [&](Rule rule) { return fails(report, rule); });
}

using Hints = std::vector<std::string>;

/// Swapped pins, the wrong bit order, a missing END or the wrong chip, alone or together.
Hints explain_wrong_traffic(const Evidence& evidence);

Hints explain_i2c_device(const Evidence& evidence);

/// Why data was written and nothing is lit.
Hints explain_dark_display(const Evidence& evidence);

/// How the bytes would have met an expectation.
Hints explain_wrong_picture(const Evidence& evidence);

}  // namespace tm16sim::hints
