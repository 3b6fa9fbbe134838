#pragma once

#include <vector>

#include "sim/program/sweep/waveform.h"
#include "sim/run/open/opened_run.h"

namespace tm16sim {

/// What one display got, and made of it.
struct TapedRun {
  Tape tape;
  SourceFacts facts;
  Report report;
  bool shares_clock = false;
  Time input_end{};  ///< The report goes on from here, until the display has settled.
};

/// Runs the input as it is. Firmware hears the chips' replies in this run.
std::vector<TapedRun> record_input(const PlannedRun& plan, bool is_scenario);

/// Adds the keys that the display holds down from power-on.
Tape with_held_keys(Tape tape, const DisplaySetup& display);

}  // namespace tm16sim
