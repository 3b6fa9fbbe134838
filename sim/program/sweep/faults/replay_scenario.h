#pragma once

#include <string>

#include "sim/program/sweep/faults/fault_sweep.h"
#include "sim/run/open/opened_run.h"

namespace tm16sim {

/// The scenario's key for this upset, as a line.
std::string upset_line(const WorstUpset& worst, const PlannedRun& plan, std::size_t display);

/// A scenario that runs the firmware or capture at `path` with the upset, and expects the screen
/// that was meant. Its paths are as the user gave them.
std::string replay_scenario(const WorstUpset& worst, const Report& input_report,
                            const std::string& path, const RunRequest& request,
                            const PlannedRun& plan, std::size_t display);

}  // namespace tm16sim
