#include "sim/program/test_runner/test_command.h"

#include <algorithm>
#include <utility>

#include "models/base/text.h"
#include "models/base/units.h"
#include "sim/inputs/scenario/scenario.h"
#include "sim/outputs/report/report_format.h"
#include "sim/program/test_runner/case_result.h"
#include "sim/program/test_runner/file_search.h"
#include "sim/system/clock/stopwatch.h"
#include "sim/system/files/console.h"
#include "sim/system/files/output_file.h"
#include "sim/system/files/paths.h"
#include "sim/system/threads/in_parallel.h"
#include "testbench/diagnosis/hints/hints.h"
#include "testbench/plain/board_testbench.h"

namespace tm16sim {
namespace {

constexpr int kMostJobs = 1024;

// What one file holds: its cases, or else one result that says why it has none.
struct FilePlan {
  std::optional<ScenarioFile> file;
  std::vector<CaseResult> cases;
};

// Whatever goes wrong with one case is that case's result.
template <typename Attempt>
bool attempt(CaseResult& result, Attempt action) {
  try {
    action();
    return true;
  } catch (const InputError& error) {
    result.outcome = CaseOutcome::kBroken;
    result.problem = error.what();
  } catch (const std::exception& error) {
    result.outcome = CaseOutcome::kFault;
    result.problem = error.what();
  }
  return false;
}

std::vector<CaseResult> list_cases(const ScenarioFile& file, const std::string& path,
                                   const std::string& filter) {
  std::vector<CaseResult> cases;
  for (std::size_t index = 0; index < file.size(); ++index) {
    CaseResult result{path};
    if (file.has_table()) result.number = index + 1;
    result.name = file.name(index);
    if (lower_case(result.title()).find(filter) != std::string::npos)
      cases.push_back(std::move(result));
  }
  return cases;
}

// A filter hides no file that cannot be read, as its cases might have matched.
FilePlan plan_file(const FoundFile& found, const std::string& filter) {
  FilePlan plan;
  CaseResult whole{found.path};
  attempt(whole, [&] {
    if (!found.problem.empty()) throw InputError(found.problem);
    const YamlNode document = read_yaml_file(found.path);
    if (const YamlKind kind = kind_of_document(document); kind != YamlKind::kScenario) {
      whole.outcome = found.was_named ? CaseOutcome::kBroken : CaseOutcome::kSkipped;
      whole.problem = kind == YamlKind::kPanel ? "This is a panel, not a scenario."
                                               : "This is a board, not a scenario.";
      return;
    }
    const ScenarioFile file(document);
    plan.cases = list_cases(file, found.path, filter);
    plan.file = file;
  });
  if (!plan.file) plan.cases = {whole};
  return plan;
}

void run_case(const ScenarioFile& file, const ResultForms& forms, CaseResult& result) {
  const Stopwatch stopwatch;
  attempt(result, [&] {
    const Scenario scenario = file.load(result.number.value_or(1) - 1);
    result.cite = scenario.cite;
    result.files = scenario.files;
    std::vector<DisplayReport> reports;
    for (Report& report : run_board(scenario.displays, *scenario.open())) {
      const DisplaySetup& display = scenario.displays[reports.size()];
      if (report.verdict != Verdict::kPass) report.hints = find_hints(display.setup, report);
      reports.push_back({display.name, std::move(report)});
    }
    result.take_reports(reports, forms);
  });
  result.took = stopwatch.elapsed();
}

std::size_t count_jobs(const std::optional<std::string>& jobs) {
  if (!jobs) return count_cores();
  return at_place("--jobs", [&] { return parse_integer(*jobs, 1, kMostJobs); });
}

void refuse_idle_filter(const std::vector<CaseResult>& results, const std::string& filter) {
  const auto is_skipped = [](const CaseResult& result) {
    return result.outcome == CaseOutcome::kSkipped;
  };
  if (std::all_of(results.begin(), results.end(), is_skipped)) {
    throw InputError("--filter", quote(filter) + " matches no case");
  }
}

}  // namespace

int test_command(const TestOptions& options) {
  const ReportFormat format = parse_report_format(options.format, ReportFormat::kJunit);
  const ResultForms forms{wants_colour(), options.verbose, format == ReportFormat::kJson,
                          format == ReportFormat::kJunit || options.junit_path};
  const std::size_t jobs = count_jobs(options.jobs);
  const std::string filter = lower_case(options.filter.value_or(""));

  const std::vector<FoundFile> files = find_scenario_files(options.paths);
  std::optional<OutputFile> junit;
  if (options.junit_path) {
    // Otherwise `--junit *.yaml` would overwrite the first scenario, and pass without it.
    const bool is_device = starts_with(*options.junit_path, "/dev/");
    if (!is_device && !ends_with(lower_case(*options.junit_path), ".xml") &&
        path_exists(*options.junit_path)) {
      throw InputError("--junit", quote(*options.junit_path) + " must end in .xml to be replaced");
    }
    junit.emplace(*options.junit_path);
  }

  std::vector<FilePlan> plans(files.size());
  std::vector<CaseResult> results;
  std::vector<const FilePlan*> owners;
  in_parallel(
      files.size(), jobs, [&](std::size_t i) { plans[i] = plan_file(files[i], filter); },
      [&](std::size_t i) {
        for (CaseResult& result : std::exchange(plans[i].cases, {}))
          results.push_back(std::move(result));
        owners.resize(results.size(), &plans[i]);
      });
  refuse_idle_filter(results, options.filter.value_or(""));

  in_parallel(
      results.size(), jobs,
      [&](std::size_t i) {
        if (const std::optional<ScenarioFile>& file = owners[i]->file)
          run_case(*file, forms, results[i]);
      },
      [&](std::size_t i) {
        const bool is_news = !options.quiet || results[i].outcome > CaseOutcome::kPass;
        if (format == ReportFormat::kText && is_news)
          print(result_as_text(results[i], forms.colour));
      });

  if (junit) {
    for (CaseResult& result : results) {
      result.files.push_back(result.path);
      refuse_overwriting("--junit", *options.junit_path, result.files);
    }
    junit->write(results_as_junit(results));
    junit->commit();
  }
  if (format == ReportFormat::kText) print(summary_as_text(results));
  if (format == ReportFormat::kJson) print(results_as_json(results));
  if (format == ReportFormat::kJunit) print(results_as_junit(results));
  return exit_status(results);
}

}  // namespace tm16sim
