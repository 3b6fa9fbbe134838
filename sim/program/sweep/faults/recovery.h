#pragma once

#include <optional>
#include <set>
#include <utility>

#include "models/panel/panel.h"
#include "sim/program/sweep/faults/clean_run.h"
#include "testbench/stimulus/upset.h"

namespace tm16sim {

/// A stretch of time in which one wrong screen stands.
struct WrongSpell {
  Time from{};
  Time length{};
  DisplayState held;
  DisplayState meant;
  bool address_mode_differs = false;
};

/// What came of one upset. The screen is wrong while it differs from that of a second chip, which
/// gets the same traffic without the upset.
struct Recovery {
  Upset upset;
  UpsetPlace place;
  Time wrong_for{};  ///< From when it is first wrong, until it is right for good or the run ends.
  bool stays_wrong = false;
  bool hangs = false;         ///< The host stops sending.
  WrongSpell shown;           ///< The last if it stays wrong, and else the longest.
  std::set<Origin> misreads;  ///< Code that reads another ACK or key bit than it would have.
};

/// One upset, and the traffic around it.
struct UpsetTrial {
  const CleanRun* run;
  const CleanRun* after_reset;  ///< What the host sends from its start, if the upset resets it.
  UpsetKind kind;
  UpsetPlace place;
};

/// `before` is the chip just before the upset. The work stops once the two chips are alike.
Recovery measure_recovery(const UpsetTrial& trial, const ReferenceChip& before, const LedSet& wired,
                          Time end);

/// What the upset chip gets until `end`, and what the other does.
std::pair<Tape, Tape> tapes_until(const UpsetTrial& trial, Time end);

}  // namespace tm16sim
