#include "sim/lab/recording/recording.h"

#include <fmt/core.h>

#include <utility>

#include "models/base/error.h"
#include "models/base/text.h"
#include "sim/system/files/paths.h"
#include "testbench/checks/write_trace.h"
#include "testbench/results/verdict.h"

namespace tm16sim {
namespace {

class LimitedWriter : public HistoryWriter {
 public:
  LimitedWriter(History& history, const Recording& whole, const RecordingLimits& limits)
      : HistoryWriter(history), whole_(whole), limits_(limits) {}

  void after_scan(const PlainTestbench& testbench, const ScanEvent& event) override {
    HistoryWriter::after_scan(testbench, event);
    if (event.starts_frame) check_limits();
  }

  void after_stimulus(const PlainTestbench& testbench, const Stimulus& stimulus) override {
    constexpr unsigned kCheckEvery = 4096;
    HistoryWriter::after_stimulus(testbench, stimulus);
    if (++stimuli_ % kCheckEvery == 0) check_limits();
  }

 private:
  void check_limits() const {
    std::size_t changes = 0;
    std::size_t frames = 0;
    for (const RecordedDisplay& display : whole_.displays) {
      changes += display.history.bus.size();
      frames += display.history.scan.runs.size();
    }
    if (changes > limits_.bus_changes) refuse(limits_.bus_changes, "changes of the bus");
    if (frames > limits_.changed_frames) refuse(limits_.changed_frames, "changes of the picture");
  }

  [[noreturn]] void refuse(std::size_t most, const char* what) const {
    throw InputError(
        whole_.name,
        fmt::format("the lab holds at most {} {}; shorten the run, or use `check`", most, what));
  }

  const Recording& whole_;
  RecordingLimits limits_;
  unsigned stimuli_ = 0;
};

// A finding names a scenario's line by its path, and a page that is passed on keeps only the name.
void drop_folders(Findings& findings, const std::string& path, const std::string& name) {
  const auto shorten = [&](std::string& source) {
    if (starts_with(source, path + ":")) source.replace(0, path.size(), name);
  };
  for (Finding& finding : findings) {
    shorten(finding.source);
    for (WrongScreen& wrong : finding.wrong_screens) {
      for (TracedWrite* write : writes_in(wrong)) shorten(write->source);
    }
  }
}

// Setup::on_transaction does not tell of a last transaction that no END closed.
void add_open_transaction(RecordedDisplay& display, Time end) {
  const Time after = display.transactions.empty() ? Time::zero() : display.transactions.back().to;
  const std::deque<BusSample>& bus = display.history.bus;
  const auto first = std::find_if(sample_at(bus, after), bus.end(),
                                  [](const BusSample& sample) { return sample.in_transaction; });
  display.transactions.push_back({first == bus.end() ? after : first->at, end});
}

void finish_display(RecordedDisplay& display, const Report& report, const ChipChoice* choice) {
  display.history.scan.repeat_until(report.config.oscillator().cycle_at(kEndOfRecording));
  display.screens = report.screens;
  if (display.transactions.size() < report.transaction_count) {
    add_open_transaction(display, report.duration);
  }
  for (const Finding& finding : report.findings) {
    const auto worst = finding.worst ? std::optional(finding.worst->place) : std::nullopt;
    display.findings.push_back({std::string(rule_info(finding.rule).id), finding.first, worst});
  }
  if (choice == nullptr) return;
  for (const ChipProfile* chip : choice->candidates) display.candidates.emplace_back(chip->name);
  display.reason = describe_chip_choice(*choice);
}

}  // namespace

Recording record(const std::string& path, OpenedRun run, const RecordingLimits& limits) {
  Recording recording;
  recording.name = path == "-" ? "standard input" : printable(file_name_of(path));
  std::deque<LimitedWriter> writers;
  for (DisplaySetup& display : run.displays) {
    RecordedDisplay& recorded = recording.displays.emplace_back(display.setup);
    recorded.name = display.name;
    recorded.pins = display.pins;
    display.watcher = &writers.emplace_back(recorded.history, recording, limits);
    display.setup.keep_transactions = true;
    // One that no END closed lasts until the edge that begins the next.
    display.setup.on_transaction = [&recorded](const Transaction& transaction) {
      const Time last_edge = recorded.history.bus.back().at;
      recorded.transactions.push_back({transaction.start, transaction.end.value_or(last_edge)});
    };
  }

  std::vector<DisplayReport> reports = run_displays(run);
  for (std::size_t index = 0; index < reports.size(); ++index) {
    Report& report = reports[index].report;
    report.transactions.reset();
    drop_folders(report.findings, path, recording.name);
    finish_display(recording.displays[index], report, run.choice(index));
    recording.duration = std::max(recording.duration, report.duration);
  }
  if (reports.size() == 1) recording.displays.front().pins = run.source->facts().pins;
  recording.verdict = verdict_name(worst_verdict(reports));
  recording.report = json_report(reports);
  return recording;
}

}  // namespace tm16sim
