#pragma once

#include <memory>
#include <utility>
#include <vector>

#include "fuzzing.h"
#include "sim/outputs/report/displays_report.h"
#include "testbench/plain/board_testbench.h"

namespace tm16sim {

/// An input may rightly ask for a very long run.
class FirstStimuli : public NetFilter {
 public:
  using NetFilter::NetFilter;

  bool next(Stimulus& stimulus) override { return ++count_ <= 500 && NetFilter::next(stimulus); }

 private:
  int count_ = 0;
};

/// Runs the start of `source`, and words the reports. A ModelFault counts as a finding.
inline void run_and_report(const std::vector<DisplaySetup>& displays,
                           std::unique_ptr<NetSource> source) {
  FirstStimuli start(std::move(source));
  std::vector<DisplayReport> reports;
  for (Report& report : run_board(displays, start)) {
    reports.push_back({displays[reports.size()].name, std::move(report)});
  }
  displays_text(reports, /*verbose=*/true, /*colour=*/false);
  json_report(reports);
}

}  // namespace tm16sim
