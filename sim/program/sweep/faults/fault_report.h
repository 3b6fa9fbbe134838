#pragma once

#include <optional>
#include <string>
#include <vector>

#include "sim/outputs/report/json_report.h"
#include "sim/program/sweep/faults/fault_sweep.h"

namespace tm16sim {

/// What `sweep --faults` says of one display.
struct FaultReport {
  std::string name;
  Report input;                       ///< As it is.
  std::optional<FaultResult> result;  ///< Unless the input fails.
  std::optional<Time> max_recovery;
  bool is_firmware = false;
  std::string replay;  ///< The text of a scenario with the worst upset, or the line to add to one.
  bool replay_is_whole = false;

  Verdict verdict() const;
};

/// With no limit there is nothing to fail, so this may be a pass that the reports call not judged.
Verdict worst_verdict(const std::vector<FaultReport>& reports);

std::string fault_text(const std::vector<FaultReport>& reports, bool colour);

/// docs/reference/recovery.md lists its keys.
Json fault_json(const std::vector<FaultReport>& reports);

}  // namespace tm16sim
