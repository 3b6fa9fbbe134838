#include "sim/program/sweep/faults/faults_command.h"

#include <fmt/core.h>

#include <algorithm>
#include <list>
#include <nlohmann/json.hpp>
#include <utility>

#include "models/base/error.h"
#include "models/base/units.h"
#include "sim/inputs/firmware/firmware.h"
#include "sim/inputs/scenario/scenario.h"
#include "sim/program/sweep/faults/fault_report.h"
#include "sim/program/sweep/faults/replay_scenario.h"
#include "sim/program/sweep/recording.h"
#include "sim/system/files/console.h"
#include "sim/system/files/progress_line.h"
#include "testbench/plain/board_testbench.h"
#include "testbench/results/verdict.h"

namespace tm16sim {
namespace {

std::optional<Time> read_max_recovery(const SweepOptions& options) {
  if (!options.max_recovery) return std::nullopt;
  return at_place("--max-recovery", [&] {
    const Time limit = parse_time(*options.max_recovery);
    if (limit <= Time::zero() || limit > kMaxTime / 2)
      throw InputError("the time must be above 0 and under 50 days, such as 1s");
    return limit;
  });
}

Rerun rerun_firmware(const PlannedRun& plan, std::size_t display, const Upset& upset) {
  std::list<std::vector<Tape>> boots;
  const auto boot = [&] {
    return record(plan.open_host(), boots.emplace_back(plan.displays.size()));
  };
  run_board(plan.displays, *with_upset(boot, upset, display));
  Rerun rerun{with_held_keys(std::move(boots.front()[display]), plan.displays[display]), {}};
  if (boots.size() > 1) rerun.after_reset = std::move(boots.back()[display]);
  return rerun;
}

std::vector<FaultReport> upset_displays(const std::string& path, const SweepOptions& options,
                                        const PlannedRun& plan) {
  const std::optional<Time> max_recovery = read_max_recovery(options);
  const bool is_scenario = has_scenario_extension(path);
  ProgressLine progress;
  std::vector<FaultReport> reports;
  for (TapedRun& recording : record_input(plan, is_scenario)) {
    const std::size_t display = reports.size();
    FaultReport& report = reports.emplace_back(FaultReport{plan.displays[display].name,
                                                           std::move(recording.report),
                                                           {},
                                                           max_recovery,
                                                           recording.facts.is_firmware,
                                                           "",
                                                           !is_scenario});
    if (report.input.verdict == Verdict::kFail) continue;

    FaultExperiment experiment{plan.displays[display].setup, std::move(recording.tape),
                               recording.input_end, max_recovery};
    if (report.is_firmware) {
      // Firmware that has halted is known to send nothing for the rest of its time.
      if (!is_scenario)
        experiment.duration = std::max(experiment.duration,
                                       options.input.duration.value_or(kDefaultFirmwareDuration));
      experiment.rerun = [&](const Upset& upset) { return rerun_firmware(plan, display, upset); };
    }
    experiment.on_progress = [&](double done) {
      const double whole =
          (static_cast<double>(display) + done) / static_cast<double>(plan.displays.size());
      progress.show(fmt::format("Upsets: {}%", static_cast<int>(100 * whole)));
    };
    const std::optional<WorstUpset>& worst =
        report.result.emplace(sweep_faults(std::move(experiment))).worst;
    if (!worst) continue;
    report.replay = is_scenario
                        ? upset_line(*worst, plan, display)
                        : replay_scenario(*worst, report.input, path, options, plan, display);
  }
  return reports;
}

}  // namespace

int faults_command(const std::string& path, const SweepOptions& options, bool as_json) {
  if (options.min_margin || options.shmoo || options.picture || options.chips.size() > 1) {
    throw InputError("--faults", "it takes one --chip, and no --min-margin, --shmoo or --picture");
  }
  RunRequest request = static_cast<const RunRequest&>(options);
  if (!options.chips.empty()) request.board.set("chip", options.chips.front());
  const PlannedRun plan = plan_run({path}, std::move(request));

  const std::vector<FaultReport> reports = upset_displays(path, options, plan);
  print(as_json ? dump_json(fault_json(reports)) : fault_text(reports, wants_colour()));
  return exit_status(worst_verdict(reports));
}

}  // namespace tm16sim
