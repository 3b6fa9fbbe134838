#include "sim/program/sweep/sweep_command.h"

#include <fmt/core.h>

#include <algorithm>
#include <list>

#include "models/base/error.h"
#include "models/base/text.h"
#include "models/base/units.h"
#include "sim/config/options/option_lists.h"
#include "sim/config/panel_file/panel_file.h"
#include "sim/outputs/report/figures_text.h"
#include "sim/outputs/report/report_format.h"
#include "sim/program/sweep/faults/faults_command.h"
#include "sim/program/sweep/recording.h"
#include "sim/program/sweep/shmoo_plot.h"
#include "sim/program/sweep/sweep_result.h"
#include "sim/system/files/console.h"
#include "sim/system/files/output_file.h"

namespace tm16sim {
namespace {

constexpr const char* kUsualShmoo = "clk-high,clk-low";

// One chip in one display's place.
struct Subject {
  Setup setup;
  Wires wires;
};

// One for each --chip.
std::vector<PlannedRun> plan_runs(const std::string& path, const SweepOptions& options) {
  const std::vector<std::string> chips = listed_items(options.chips);
  if (chips.empty()) return {plan_run({path}, options)};
  const InputPath input = chips.size() > 1 ? keep_input(path) : InputPath{path};
  std::vector<PlannedRun> plans;
  for (const std::string& chip : chips) {
    RunRequest request = static_cast<const RunRequest&>(options);
    request.board.set("chip", chip);
    plans.push_back(plan_run(input, std::move(request)));
    if (plans.back().displays.size() != plans.front().displays.size()) {
      throw InputError("--chip", "auto finds several displays, so name them with --board");
    }
  }
  return plans;
}

// Margins depend on a chip's limits, so each chip that fits a found display is swept.
std::vector<Subject> subjects_for(std::size_t display, const std::vector<PlannedRun>& plans,
                                  const InputOptions& input) {
  std::vector<Subject> subjects;
  for (const PlannedRun& plan : plans) {
    const Setup& found = plan.displays[display].setup;
    subjects.push_back({found, plan.wires[display]});
    if (plan.choice(display) == nullptr) continue;
    for (const ChipProfile* chip : plan.choice(display)->candidates) {
      if (chip == &found.chip()) continue;
      BoardOptions options = plan.options[display];
      options.set("chip", chip->name);
      std::vector<DisplaySetup> other{{"", options.make_setup(load_panel)}};
      const Wires wires = wire_displays(input, other).front();
      other.front().setup.expected = found.expected;
      subjects.push_back({other.front().setup, wires});
    }
  }
  return subjects;
}

void judge_margins(const std::optional<double>& min_margin, ChipSweep& chip) {
  chip.verdict = Verdict::kFail;
  for (const Corner& corner : chip.margins->corners) {
    if (corner.outcome.passed()) continue;
    chip.reason =
        fmt::format("with the oscillator at {}, it breaks {}",
                    format_quantity(corner.oscillator_hz, "Hz"), join(corner.outcome.broken, ", "));
    return;
  }
  const auto least = chip.margins->least();
  chip.reason = least ? fmt::format("the least margin is {}, on {}", format_margin(least->second),
                                    least->first)
                      : "no timing breaks a rule that is checked";
  constexpr double kRounding = 1e-9;
  if (least && min_margin && least->second < *min_margin - kRounding) {
    chip.reason += fmt::format("; --min-margin asks for {:g}%", *min_margin * 100);
    return;
  }
  chip.verdict = Verdict::kPass;
}

ChipSweep sweep_chip(const Experiment& experiment, const Report& report, const Report& first,
                     const std::optional<double>& min_margin) {
  ChipSweep chip{report, same_screens(report, first), std::nullopt, report.verdict, {}};
  if (report.verdict == Verdict::kFail) {
    chip.reason = "the input fails as it is, so it has no margin";
  } else if (report.verdict == Verdict::kUndecided) {
    chip.reason = "the capture is too coarse to show any margin";
  } else if (!chip.same_screen && first.verdict == Verdict::kPass) {
    chip.verdict = Verdict::kFail;
    chip.reason = fmt::format("it shows another screen than the {}", first.chip().title);
  } else {
    chip.margins = find_margins(experiment);
    judge_margins(min_margin, chip);
  }
  return chip;
}

Verdict worst_verdict(const std::vector<ChipSweep>& chips) {
  for (const Verdict verdict : {Verdict::kFail, Verdict::kUndecided}) {
    const auto has_it = [&](const ChipSweep& chip) { return chip.verdict == verdict; };
    if (std::any_of(chips.begin(), chips.end(), has_it)) return verdict;
  }
  return Verdict::kPass;
}

void run_sweep(const std::vector<Subject>& subjects, const TapedRun& taped, SweepResult& result) {
  for (const Subject& subject : subjects) {
    const Experiment experiment(subject.setup, subject.wires, taped.tape, taped.facts,
                                taped.shares_clock);
    const bool is_first = result.chips.empty();

    // Only the input itself can tell of its own findings. But a scenario may pass by expecting an
    // error, and then only the replay shows that there is no margin.
    const bool input_tells = is_first && (taped.report.verdict != Verdict::kPass ||
                                          experiment.nominal().verdict == Verdict::kPass);
    const Report& report = input_tells ? taped.report : experiment.nominal();
    result.chips.push_back(sweep_chip(
        experiment, report, is_first ? report : result.chips[0].report, result.min_margin));
    if (is_first && result.shmoo)
      at_place("--shmoo", [&] { run_shmoo(experiment, *result.shmoo); });
  }
  result.verdict = worst_verdict(result.chips);
}

SweepResult plan_sweep(const SweepOptions& options, const DisplaySetup& display,
                       const Wires& wires) {
  SweepResult result;
  result.name = display.name;
  if (options.min_margin) {
    result.min_margin =
        at_place("--min-margin", [&] { return parse_percentage(*options.min_margin); });
  }
  if (options.shmoo || options.picture) {
    result.shmoo = at_place("--shmoo", [&] {
      return plan_shmoo(options.shmoo.value_or(kUsualShmoo), display.setup.chip(), wires);
    });
  }
  return result;
}

}  // namespace

int sweep_command(const std::string& path, const SweepOptions& options) {
  const bool as_json =
      parse_report_format(options.format, ReportFormat::kJson) == ReportFormat::kJson;
  if (options.faults || options.max_recovery) return faults_command(path, options, as_json);
  const std::vector<PlannedRun> plans = plan_runs(path, options);
  const PlannedRun& first = plans.front();

  std::vector<SweepResult> results;
  std::list<OutputFile> pictures;
  for (const DisplaySetup& display : first.displays) {
    results.push_back(plan_sweep(options, display, first.wires[results.size()]));
    if (!options.picture) continue;
    const std::string picture =
        path_for_display(*options.picture, first.displays.size() > 1 ? display.name : "");
    if (!ends_with(lower_case(picture), ".svg")) {
      throw InputError("--picture", quote(*options.picture) + " must end in .svg");
    }
    refuse_overwriting("--picture", picture, first.files);
    pictures.emplace_back(picture);
  }

  const std::vector<TapedRun> taped_runs = record_input(first, has_scenario_extension(path));
  const std::optional<double> cpu_hz = first.cpu_hz();
  for (std::size_t index = 0; index < results.size(); ++index) {
    run_sweep(subjects_for(index, plans, options.input), taped_runs[index], results[index]);
    results[index].cpu_hz = cpu_hz;
  }
  auto result = results.begin();
  for (OutputFile& picture : pictures) {
    picture.write(shmoo_svg(result->shmoo.value(), result->chips.front().report.chip().title));
    picture.commit();
    ++result;
  }
  print(as_json ? sweep_json(results) : sweep_text(results, wants_colour()));
  return exit_status(worst_verdict(verdicts_of(results)));
}

}  // namespace tm16sim
