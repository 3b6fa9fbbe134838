#include "sim/lab/recording/recording.h"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "models/base/error.h"
#include "sim/hints/hints.h"
#include "testbench/bench/bench.h"

namespace tm16sim {
namespace {

class Recorder : public SourceFilter {
 public:
  Recorder(std::unique_ptr<Source> inner, Recording& recording)
      : SourceFilter(std::move(inner)),
        recording_(recording),
        settle_time_(recording.setup.settle_time()) {}

  bool next(Stimulus& stimulus) override {
    if (!SourceFilter::next(stimulus)) {
      if (trailing_) recording_.stimuli.push_back({*trailing_, levels_, Stimulus::Kind::kProbe});
      return false;
    }
    if (matters(stimulus)) {
      keep(stimulus);
      trailing_.reset();
    } else {
      trailing_ = stimulus.at;
    }
    return true;
  }

 private:
  // The first stimulus always does: it decides the levels at power-on.
  bool matters(const Stimulus& stimulus) const {
    if (recording_.stimuli.empty()) return true;
    if (stimulus.kind == Stimulus::Kind::kLevels) return stimulus.levels != levels_;
    return stimulus.kind != Stimulus::Kind::kProbe;
  }

  void keep(const Stimulus& stimulus) {
    std::vector<Stimulus>& kept = recording_.stimuli;
    if (!kept.empty()) activity_ += std::min(stimulus.at - kept.back().at, settle_time_);
    if (kept.size() > kMostRecordedChanges) refuse(fmt::format("{} changes", kMostRecordedChanges));
    if (activity_ > kMostRecordedActivity)
      refuse(format_time(kMostRecordedActivity) + " of traffic");
    if (stimulus.kind == Stimulus::Kind::kLevels) levels_ = stimulus.levels;
    kept.push_back(stimulus);
  }

  [[noreturn]] void refuse(const std::string& limit) const {
    throw InputError(
        recording_.name,
        fmt::format("the lab holds at most {}; shorten the run, or use `check`", limit));
  }

  Recording& recording_;
  Time settle_time_;
  Time activity_{};
  BusLevels levels_ = kReleasedBus;
  std::optional<Time> trailing_;  // The run lasts until here, though nothing changes.
};

class Replay : public Source {
 public:
  explicit Replay(const Recording& recording) : recording_(recording) {}

  bool next(Stimulus& stimulus) override {
    if (position_ == recording_.stimuli.size()) return false;
    stimulus = recording_.stimuli[position_++];
    return true;
  }

  SourceFacts facts() const override { return recording_.facts; }

  void add_findings(Findings& findings) const override {
    findings.merge(recording_.source_findings);
  }

  std::string describe(Origin origin) const override {
    const auto known = recording_.origins.find(origin);
    return known == recording_.origins.end() ? "" : known->second;
  }

 private:
  const Recording& recording_;
  std::size_t position_ = 0;
};

}  // namespace

Recording record(const std::string& name, const Setup& setup, std::unique_ptr<Source> source) {
  Recording recording{name, setup};
  PrefixRecorder recorder(std::make_unique<Recorder>(std::move(source), recording));
  const Report report = run_on_bench(setup, recorder);

  recording.hints = find_hints(setup, report, recorder.prefix());
  recording.facts = recorder.facts();
  recorder.add_findings(recording.source_findings);
  for (const Finding& finding : report.findings) {
    if (finding.first.origin != 0) recording.origins[finding.first.origin] = finding.source;
  }
  for (Stimulus& stimulus : recording.stimuli) {
    if (recording.origins.count(stimulus.origin) == 0) stimulus.origin = 0;
  }
  return recording;
}

std::unique_ptr<Source> play(const Recording& recording) {
  return std::make_unique<Replay>(recording);
}

}  // namespace tm16sim
