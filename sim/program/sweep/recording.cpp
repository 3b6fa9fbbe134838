#include "sim/program/sweep/recording.h"

#include <utility>

#include "sim/inputs/wire/wired_nets.h"
#include "testbench/plain/board_testbench.h"

namespace tm16sim {
namespace {

class Timed : public NetFilter {
 public:
  Timed(std::unique_ptr<NetSource> host, Time& latest)
      : NetFilter(std::move(host)), latest_(&latest) {}

  bool next(Stimulus& stimulus) override {
    if (!NetFilter::next(stimulus)) return false;
    *latest_ = stimulus.at;
    return true;
  }

 private:
  Time* latest_;
};

bool shares_clock(const NetSource& host, std::size_t display, std::size_t count) {
  for (std::size_t other = 0; other < count; ++other) {
    if (other != display && host.nets(other)[Line::kClk] == host.nets(display)[Line::kClk]) {
      return true;
    }
  }
  return false;
}

}  // namespace

std::vector<TapedRun> record_input(const PlannedRun& plan, bool is_scenario) {
  std::vector<Tape> tapes(plan.displays.size());
  Time input_end{};
  auto host = std::make_unique<Timed>(plan.open_host(), input_end);
  const std::unique_ptr<NetSource> source =
      through_wires(record(std::move(host), tapes), plan.wires, plan.displays);
  std::vector<Report> reports = run_board(plan.displays, *source);
  if (is_scenario) reports = run_board(plan.displays, *plan.open());

  std::vector<TapedRun> recordings;
  recordings.reserve(tapes.size());
  for (std::size_t index = 0; index < tapes.size(); ++index) {
    recordings.push_back({with_held_keys(std::move(tapes[index]), plan.displays[index]),
                          source->facts_for(index), std::move(reports[index]),
                          shares_clock(*source, index, tapes.size()), input_end});
  }
  return recordings;
}

Tape with_held_keys(Tape tape, const DisplaySetup& display) {
  if (display.held_keys != 0 && !tape.empty()) {
    tape.insert(tape.begin() + 1,
                {tape[0].at, kReleasedBus, Stimulus::Kind::kKeys, 0, display.held_keys});
  }
  return tape;
}

}  // namespace tm16sim
