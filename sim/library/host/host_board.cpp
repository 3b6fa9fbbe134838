#include "sim/library/host/host_board.h"

#include <utility>

#include "models/base/error.h"
#include "models/panel/builtin_panels.h"
#include "sim/config/panel_file/panel_file.h"
#include "sim/library/host/write_cost.h"
#include "testbench/diagnosis/hints/hints.h"

namespace tm16sim {
namespace {

std::vector<DisplaySetup> make_host_setups(const HostOptions& options, const BoardFile& board) {
  if (options.cosim && options.write_cost != 0ns) {
    throw InputError("write-cost", "another simulator keeps the time, so a write can take none");
  }
  return board.make_displays(load_panel);
}

}  // namespace

HostBoard::HostBoard(const HostOptions& options) : HostBoard(options, options.whole_board()) {}

HostBoard::HostBoard(const HostOptions& options, const BoardFile& board)
    : options_(options),
      setups_(make_host_setups(options, board)),
      nets_(board.displays),
      sides_(size(), {PinRecord(kReleasedBus, 0), BusPulls(options.pull_ups)}) {
  power_on();
}

void HostBoard::power_on() {
  testbench_.emplace(setups_, nets_);
  for (std::size_t display = 0; display < size(); ++display) {
    Side& side = sides_[display];
    side.written = nets_.levels(display);
    side.record = PinRecord(side.written, options_.record_limit);
    if (side.keys != 0) press_keys(display);
  }
}

void HostBoard::stage(std::size_t display, Line line, Level level, Pull pull) {
  nets_.set(display, line, sides_[display].pulls.resolve(line, level, pull));
}

void HostBoard::write() {
  const bool is_first = !std::exchange(was_written_, true);
  if (is_first && options_.cosim && now() == 0ns) return power_on();

  const Time at = after(by_unit_ ? 0ns : options_.write_cost);
  for (std::size_t display = 0; display < size(); ++display) {
    Side& side = sides_[display];
    const BusLevels levels = nets_.levels(display);
    side.last_read.reset();
    if (!by_unit_) side.record.count_write();
    if (std::exchange(side.written, levels) != levels) side.record.add(at, levels);
  }
  strobes_.select(selects_a_chip());
  testbench_->apply({at});
}

bool HostBoard::selects_a_chip() const {
  for (std::size_t display = 0; display < size(); ++display) {
    const bool is_low = sides_[display].written[Line::kStb] == Level::kLow;
    if (is_low && setup(display).chip().has_strobe()) return true;
  }
  return false;
}

void HostBoard::write(const BusLevels& levels, std::size_t display) {
  for (const Line line : kLines) stage(display, line, levels[line]);
  write();
}

bool HostBoard::read(std::size_t display, Line line) {
  if (sides_[display].written[line] == Level::kLow) return false;
  bool is_high = true;
  for (std::size_t other = 0; other < size(); ++other) {
    const bool is_on_line = nets_.nets(other)[Line::kDin] == nets_.nets(display)[line];
    if (is_on_line && setup(other).chip().drives_data()) is_high = !finds_reply(other) && is_high;
  }
  return is_high;
}

bool HostBoard::finds_reply(std::size_t display) {
  PlainTestbench& own = testbench_->display(display);
  if (options_.cosim) return own.chip().pulls_data();

  using Kind = PinRecord::Change::Kind;
  Side& side = sides_[display];
  const Kind by_code = std::exchange(side.last_read, now()) == now() ? Kind::kPoll : Kind::kRead;
  const Kind kind = by_unit_ ? Kind::kUnitRead : by_code;
  const Time sampled = after(read_lag(kind, options_.write_cost));
  side.record.add_read(now(), kind);
  const bool is_for_another = setup(display).chip().has_strobe() && strobes_.selects_only_another();
  if (!is_for_another) own.observe_read(sampled);
  return own.host_reads_low(sampled);
}

void HostBoard::wait(Time time) {
  if (time < 0ns) throw InputError("a wait cannot be negative");
  testbench_->run_to(after(time));
}

Time HostBoard::after(Time time) const {
  if (time > kMaxTime - now()) {
    throw InputError("the run is longer than the limit of 100 days");
  }
  return now() + time;
}

void HostBoard::set_key(std::size_t display, std::string_view name, bool down) {
  const KeyMask key = setup(display).panel.find_key(name);
  KeyMask& keys = sides_[display].keys;
  keys = down ? keys | key : keys & ~key;
  press_keys(display);
}

void HostBoard::press_keys(std::size_t display) {
  testbench_->apply({now(), kReleasedBus, Stimulus::Kind::kKeys, 0, sides_[display].keys}, display);
}

std::optional<int> HostBoard::brightness(std::size_t display) {
  const Report report = testbench_->report(display);
  if (!report.state.display_on || !report.brightness_known) return std::nullopt;
  return report.state.brightness;
}

void HostBoard::settle() {
  if (!options_.cosim) testbench_->settle();
}

const Picture& HostBoard::picture(std::size_t display) {
  settle();
  return testbench(display).panel().picture();
}

double HostBoard::light(std::size_t display, int seg, int grid) {
  const int site = site_between(setup(display).chip(), seg, grid);
  settle();
  return testbench(display).panel().duties().at(site);
}

Report HostBoard::judge(std::size_t display) {
  settle();
  return testbench_->report(display);
}

void HostBoard::explain(std::size_t display, Report& report) const {
  report.hints = hints(display, report);
  if (!options_.cosim) {
    report.notes.push_back(
        describe_write_cost(report, setup(display), sides_[display].record, options_.write_cost));
  }
  caveats_.append_to(report.notes, Caveats::kEveryReport);
}

std::vector<std::string> HostBoard::hints(std::size_t display, const Report& report) const {
  const bool is_wrong_screen = report.findings.has(Rule::kExpect);
  std::vector<std::string> texts;
  if (is_too_fast(report, setup(display), sides_[display].record, options_.write_cost)) {
    caveats_.append_to(texts, Caveats::kTooFast);
  }
  const std::optional<std::string> low_lines = sides_[display].pulls.hint();
  if (low_lines && (is_wrong_screen || report.verdict != Verdict::kPass)) {
    texts.push_back(*low_lines);
  }
  for (std::string& hint : find_hints(setup(display), report)) texts.push_back(std::move(hint));
  if (is_wrong_screen) caveats_.append_to(texts, Caveats::kWrongScreen);
  return texts;
}

std::optional<Time> HostBoard::smallest_write_cost(std::size_t display) const {
  sides_[display].record.require_whole();
  return tm16sim::smallest_write_cost(setup(display), sides_[display].record, options_.write_cost);
}

void HostBoard::save_vcd(const std::string& path, std::size_t display) const {
  sides_[display].record.save_vcd(path, setup(display).chip(), now());
}

}  // namespace tm16sim
