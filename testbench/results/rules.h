#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

namespace tm16sim {

/// Gravest first.
enum class Severity : std::uint8_t { kError, kUndecided, kWarning, kNote };

std::string_view severity_name(Severity severity);

/// In the order of all_rules().
enum class Rule : std::uint8_t {
  kClkHigh,
  kClkLow,
  kClkPeriod,
  kSetup,
  kHold,
  kStbPulse,
  kClkToStb,
  kKeyWait,
  kStartHold,
  kEndSetup,
  kBusFree,
  kNoTraffic,
  kCutByte,
  kUnknownCommand,
  kTestMode,
  kUnknownLevel,
  kNeverOn,
  kNothingWritten,
  kSupply,
  kInputLevel,
  kNoAck,
  kReadTooSoon,
  kReplyHeld,
  kReplyClash,
  kAbsentChip,
  kLedDark,
  kWrongChip,
  kFirmwareCrash,
  kExpect,
  kTimingUndecidable,
  kNotSimulated,
  kOvercurrent,
  kOverpower,
  kInputOvervoltage,
  kUninitialisedRam,
  kRepeatedStart,
  kDataAfterCommand,
  kFixedBurst,
  kAddressOverflow,
  kReservedBits,
  kModeNotSet,
  kReadingMatters,
  kUnscannedData,
  kMissingStart,
  kBusContention,
  kFlicker,
  kReadPastKeys,
  kMultipleKeys,
  kLooksSampled,
  kUnclosedTransaction,
  kBootNoise,
  kShortKeyWait,
  kKeysDiffer,
};

/// What the rest of the program needs to know of a rule, so that it keeps no list of its own.
enum RuleTrait : std::uint16_t {
  kAboutBytes = 1 << 0,      ///< Misread bytes can break it. Timing and supply are not among these.
  kRestsOnBytes = 1 << 1,    ///< As an error, it is in doubt when sampling may have lost an edge.
  kOddTraffic = 1 << 2,      ///< It shows traffic that the chip's datasheet does not describe.
  kBrokenFraming = 1 << 3,   ///< It shows that the chip and the host disagree on where bytes are.
  kFromLostClock = 1 << 4,   ///< A clock pulse between two samples can cause it.
  kFromLostGap = 1 << 5,     ///< So can a gap between transactions that falls between two samples.
  kProvisional = 1 << 6,     ///< Later traffic can clear it.
  kGarblesBytes = 1 << 7,    ///< After it, the chip may take other bytes than were meant.
  kCountsPlaces = 1 << 8,    ///< Its count is of addresses or grids, and not of times.
  kAboutWholeRun = 1 << 9,   ///< It holds from the start, whatever instant it names.
  kOutlastsUpset = 1 << 10,  ///< It still judges a run with an upset, which excuses other rules.
  kNeedsLedRating = 1 << 11,  ///< It is checked only if the panel states its LEDs.
};

struct RuleInfo {
  bool is(RuleTrait trait) const { return (traits & trait) != 0; }
  bool can_follow_from(const RuleInfo& cause) const;

  Rule rule;
  std::string_view id;
  Severity severity;
  std::string_view summary;      ///< When it fires, in one line.
  std::string_view explanation;  ///< Why that matters.
  std::string_view remedy;       ///< What to change.
  unsigned traits = 0;
  std::vector<Rule> follows_from{};  ///< Its likely causes, beside those that garble bytes.
};

const std::vector<RuleInfo>& all_rules();
const RuleInfo& rule_info(Rule rule);

/// Throws InputError, with the nearest id, for an unknown one.
Rule find_rule(std::string_view id);

}  // namespace tm16sim
