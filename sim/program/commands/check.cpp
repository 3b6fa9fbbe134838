#include "sim/program/commands/check.h"

#include <fmt/core.h>

#include <list>
#include <set>

#include "models/base/error.h"
#include "models/base/text.h"
#include "sim/outputs/report/junit.h"
#include "sim/outputs/report/report_format.h"
#include "sim/program/commands/display_outputs.h"
#include "sim/program/commands/serial_file.h"
#include "sim/run/open/send_run.h"
#include "sim/system/clock/stopwatch.h"
#include "sim/system/files/console.h"
#include "testbench/systemc/testbench.h"

namespace tm16sim {
namespace {

std::string render(const std::vector<DisplayReport>& displays, ReportFormat format,
                   const std::string& name, bool verbose, const Stopwatch& stopwatch) {
  if (format == ReportFormat::kText) return displays_text(displays, verbose, wants_colour());
  if (format == ReportFormat::kJson) return json_report(displays);
  std::vector<JunitCase> cases;
  cases.reserve(displays.size());
  for (const auto& [display, report] : displays) {
    const std::string title = displays.size() > 1 ? fmt::format("{}: {}", name, display) : name;
    cases.push_back(junit_case(report.chip().name, title, report));
  }
  cases.front().took = stopwatch.elapsed();  // They ran together.
  return junit_xml(cases);
}

int judge(OpenedRun run, const std::string& name, const RunOptions& options,
          const std::function<void(const Report&)>& vet_pass = nullptr) {
  const Stopwatch stopwatch;
  const ReportFormat format = parse_report_format(options.format, ReportFormat::kJunit);
  const std::vector<DisplayReport> reports =
      run_with_outputs(run, options, run_under_systemc, vet_pass);
  print(render(reports, format, name, options.verbose, stopwatch));
  return exit_status(worst_verdict(reports));
}

}  // namespace

std::vector<DisplayReport> run_with_outputs(OpenedRun& run, const RunOptions& options,
                                            Testbench testbench,
                                            const std::function<void(const Report&)>& vet_pass) {
  std::set<std::size_t> tiles;
  for (const DisplaySetup& display : run.displays) {
    if (!display.whole) continue;
    for (const TiledMatrix::Tile& tile : display.whole->matrix.tiles) tiles.insert(tile.display);
  }
  std::list<DisplayOutputs> outputs;
  for (DisplaySetup& display : run.displays) {
    outputs.emplace_back(options, run.displays.size() > 1 ? display.name : "", display.setup,
                         run.files, tiles.count(outputs.size()) > 0);
  }
  std::list<TiledOutputs> wholes;
  for (const DisplaySetup& display : run.displays) {
    if (display.whole && options.pictures.any())
      wholes.emplace_back(options, display.whole->matrix, run);
  }
  SerialFile serial(options.serial_path, *run.source, run.files);
  std::vector<DisplayReport> reports = run_displays(run, testbench);
  if (vet_pass && worst_verdict(reports) == Verdict::kPass) {
    for (const DisplayReport& display : reports) vet_pass(display.report);
  }
  auto display = reports.begin();
  for (DisplayOutputs& own : outputs) own.finish(display++->report);
  for (TiledOutputs& whole : wholes) whole.finish(reports);
  serial.finish(reports.front().report);
  return reports;
}

int check_command(const std::string& path, const RunOptions& options) {
  return judge(open_run({path}, options), path, options);
}

int send_command(const std::vector<std::string>& transactions,
                 const std::vector<std::string>& timings, const RunOptions& options) {
  SendRun send = open_send(transactions, timings, options);
  return judge(std::move(send.run), "send", options, send.vet_pass);
}

}  // namespace tm16sim
