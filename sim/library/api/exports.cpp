// The C functions of libtm16sim. Their contracts are in <tm16sim/tm16sim.h>.

#include <fmt/core.h>

#include <algorithm>
#include <new>
#include <tuple>

#include "models/base/text.h"
#include "models/panel/readout.h"
#include "sim/config/options/display_names.h"
#include "sim/library/api/calls.h"
#include "sim/outputs/report/displays_report.h"
#include "sim/outputs/report/wrong_screen_text.h"
#include "sim/outputs/terminal/terminal_panel.h"

using namespace tm16sim;

namespace {

Line line_of(int pin) {
  if (pin < TM16SIM_CLK || pin > TM16SIM_STB) throw InputError(fmt::format("{} is no pin", pin));
  return static_cast<Line>(pin);
}

// On a whole board, "right.S1" is the key S1 of the display right.
OnDisplay on_display(const tm16sim_board& board, const std::string& name) {
  if (!board.is_whole()) return {board.one_display(), name};
  return split_display_name(name, board.state().powered().displays());
}

struct PanelPart {
  std::size_t display;
  std::optional<std::string> name;  // None for all the digits.
};

PanelPart find_panel_part(const tm16sim_board& board, const char* part) {
  if (part == nullptr) return {board.one_display(), std::nullopt};
  const auto [display, name] = on_display(board, part);
  const Panel& panel = board.state().powered().setup(display).panel;
  const bool is_digits = name != part && equal_ignoring_case(name, "text") && !panel.has_part(name);
  return {display, is_digits ? std::nullopt : std::optional(name)};
}

std::string read_panel(HostBoard& host, const PanelPart& part) {
  const Panel& panel = host.setup(part.display).panel;
  if (part.name) return read_part(panel.find_part(*part.name), host.picture(part.display));
  return read_text(panel.digits(), host.picture(part.display));
}

std::vector<DisplayReport> judge_each(const tm16sim_board& board, HostBoard& host) {
  std::vector<DisplayReport> reports;
  for (const std::size_t display : board.all_displays()) {
    reports.push_back({host.displays()[display].name, host.judge(display)});
  }
  return reports;
}

void explain_each(const tm16sim_board& board, const HostBoard& host,
                  std::vector<DisplayReport>& reports) {
  auto next = reports.begin();
  for (const std::size_t display : board.all_displays()) host.explain(display, next++->report);
}

Findings all_findings(const tm16sim_board& board, HostBoard& host) {
  Findings all;
  for (const DisplayReport& display : judge_each(board, host)) all.merge(display.report.findings);
  all.sort();
  return all;
}

std::string draw_each(const tm16sim_board& board, HostBoard& host) {
  const std::vector<std::size_t> displays = board.all_displays();
  std::string text;
  for (const std::size_t display : displays) {
    if (displays.size() > 1) text += display_heading(host.displays()[display].name);
    text += to_text(draw_panel(host.setup(display).panel, host.picture(display), /*colour=*/false));
  }
  return text;
}

// The drawing comes last, as Board::mismatch() takes it off.
std::string explain_unmet(const HostBoard& host, std::size_t display, const Expectations& expected,
                          Report report) {
  check_expectations(expected, report);
  const Finding& finding = *report.findings.find(Rule::kExpect);
  std::string text = finding.message + "\n" + describe_wrong_screens(finding.wrong_screens, "");
  for (const std::string& hint : host.hints(display, report))
    text += "hint: " + printable(hint) + "\n";
  return text + to_text(draw_panel(report.panel, report.picture, /*colour=*/false));
}

}  // namespace

const char* tm16sim_version() { return TM16SIM_VERSION; }

tm16sim_board* tm16sim_new() { return new (std::nothrow) tm16sim_board; }

void tm16sim_free(tm16sim_board* board) {
  if (board == nullptr || !board->is_whole()) return;
  board->state().call_hook(/*freeing=*/true);
  delete board;
}

tm16sim_status tm16sim_set_option(tm16sim_board* board, const char* name, const char* value) {
  if (board == nullptr) return TM16SIM_BAD_CALL;
  return board->state().act([&] { board->state().options().set(given(name), given(value)); });
}

tm16sim_status tm16sim_power_on(tm16sim_board* board) {
  return act(board, [](HostBoard&) {});
}

const char* tm16sim_message(const tm16sim_board* board) {
  return board != nullptr ? board->state().message() : "the board is NULL";
}

tm16sim_status tm16sim_write(tm16sim_board* board, int pin, int level) {
  return act(board, [&](HostBoard& host) {
    stage_level(host, board->one_display(), line_of(pin), level);
    host.write();
  });
}

tm16sim_status tm16sim_write_all(tm16sim_board* board, int clk, int din, int stb) {
  return act(board, [&](HostBoard& host) {
    const std::size_t display = board->one_display();
    stage_level(host, display, Line::kClk, clk);
    stage_level(host, display, Line::kDin, din);
    stage_level(host, display, Line::kStb, stb);
    host.write();
  });
}

tm16sim_status tm16sim_read(tm16sim_board* board, int pin, int* high) {
  return ask(board, [&](HostBoard& host) {
    *given(high) = host.read(board->one_display(), line_of(pin)) ? 1 : 0;
  });
}

tm16sim_status tm16sim_wait(tm16sim_board* board, int64_t picoseconds) {
  return act(board, [&](HostBoard& host) { host.wait(Time(picoseconds)); });
}

tm16sim_status tm16sim_now(tm16sim_board* board, int64_t* picoseconds) {
  return ask(board, [&](HostBoard& host) { *given(picoseconds) = host.now().count(); });
}

tm16sim_status tm16sim_set_key(tm16sim_board* board, const char* key, int down) {
  return act(board, [&](HostBoard& host) {
    const OnDisplay named = on_display(*board, given(key));
    host.set_key(named.display, named.rest, down != 0);
  });
}

tm16sim_status tm16sim_ram(tm16sim_board* board, int address, int* byte) {
  return ask(board, [&](HostBoard& host) {
    const ChipProfile& chip = host.testbench(board->one_display()).setup().chip();
    if (address < 0 || address >= chip.protocol.ram_bytes) {
      throw InputError(fmt::format("the {} has the addresses 0 to {}, and not {}", chip.title,
                                   chip.protocol.ram_bytes - 1, address));
    }
    const auto& stored = host.testbench(board->one_display()).state().ram.at(address);
    *given(byte) = stored ? *stored : -1;
  });
}

tm16sim_status tm16sim_brightness(tm16sim_board* board, int* brightness) {
  return ask(board, [&](HostBoard& host) {
    *given(brightness) = host.brightness(board->one_display()).value_or(-1);
  });
}

tm16sim_status tm16sim_outputs(tm16sim_board* board, uint32_t* source, uint32_t* sink,
                               int64_t* until) {
  return ask(board, [&](HostBoard& host) {
    const Chip& chip = host.testbench(board->one_display()).chip();
    std::tie(*given(source), *given(sink), *given(until)) =
        std::tuple(chip.drive().source, chip.drive().sink, chip.next_edge().count());
  });
}

tm16sim_status tm16sim_text(tm16sim_board* board, const char* part, const char** text) {
  return ask(board, [&](HostBoard& host) {
    *given(text) = board->state().keep(read_panel(host, find_panel_part(*board, part)));
  });
}

tm16sim_status tm16sim_expect(tm16sim_board* board, const char* part, const char* text) {
  return ask(board, [&](HostBoard& host) {
    const PanelPart asked = find_panel_part(*board, part);
    Expectations expected;
    if (asked.name) {
      expected.parts.emplace_back(*asked.name, given(text));
    } else {
      expected.text = given(text);
    }
    validate(expected, host.setup(asked.display).panel);
    Report report = host.judge(asked.display);
    if (unmet(expected, report).empty()) return;
    board->state().answer_no_lazily([&host, asked, expected, report = std::move(report)] {
      return explain_unmet(host, asked.display, expected, report);
    });
  });
}

tm16sim_status tm16sim_light(tm16sim_board* board, int seg, int grid, double* share) {
  return ask(board,
             [&](HostBoard& host) { *given(share) = host.light(board->one_display(), seg, grid); });
}

tm16sim_status tm16sim_check(tm16sim_board* board) {
  return ask(board, [&](HostBoard& host) {
    std::vector<DisplayReport> reports = judge_each(*board, host);
    if (worst_verdict(reports) == Verdict::kPass) return;
    explain_each(*board, host, reports);
    board->state().answer_no(displays_text(reports, /*verbose=*/false, /*colour=*/false));
  });
}

tm16sim_status tm16sim_findings(tm16sim_board* board, const char** rules) {
  return ask(board, [&](HostBoard& host) {
    std::vector<std::string> ids;
    for (const Finding& finding : all_findings(*board, host))
      ids.emplace_back(rule_info(finding.rule).id);
    *given(rules) = board->state().keep(join(ids, " "));
  });
}

tm16sim_status tm16sim_count(tm16sim_board* board, const char* rule, uint64_t* count) {
  return ask(board, [&](HostBoard& host) {
    const Rule wanted = find_rule(given(rule));
    const Findings all = all_findings(*board, host);
    const Finding* const finding = all.find(wanted);
    *given(count) = finding != nullptr ? finding->count : 0;
  });
}

tm16sim_status tm16sim_report(tm16sim_board* board, const char* format, const char** report) {
  enum Format { kText, kVerbose, kJson, kPanel };
  return ask(board, [&](HostBoard& host) {
    const std::size_t chosen =
        choose("format", given(format), {"text", "verbose", "json", "panel"});
    if (chosen == kPanel) {
      *given(report) = board->state().keep(draw_each(*board, host));
      return;
    }
    std::vector<DisplayReport> reports = judge_each(*board, host);
    explain_each(*board, host, reports);
    *given(report) = board->state().keep(
        chosen == kJson ? json_report(reports)
                        : displays_text(reports, chosen == kVerbose, /*colour=*/false));
  });
}

tm16sim_status tm16sim_smallest_write_cost(tm16sim_board* board, int64_t* picoseconds) {
  return ask(board, [&](HostBoard& host) {
    given(picoseconds);
    Time most{};
    for (const std::size_t display : board->all_displays()) {
      if (host.judge(display).byte_count == 0) return board->state().answer_no("no byte was sent");
      const std::optional<Time> cost = host.smallest_write_cost(display);
      if (!cost) return board->state().answer_no("no write cost keeps the timing limits");
      most = std::max(most, *cost);
    }
    *picoseconds = most.count();
  });
}

tm16sim_status tm16sim_save_vcd(tm16sim_board* board, const char* path) {
  return ask(board, [&](HostBoard& host) {
    const std::vector<std::size_t> displays = board->all_displays();
    for (const std::size_t display : displays) {
      const std::string name = displays.size() > 1 ? host.displays()[display].name : "";
      host.save_vcd(path_for_display(given(path), name), display);
    }
  });
}

tm16sim_status tm16sim_set_by_unit(tm16sim_board* board, int by_unit) {
  return act(board, [&](HostBoard& host) { host.set_by_unit(by_unit != 0); });
}

static_assert(+TM16SIM_IN_EVERY_REPORT == Caveats::kEveryReport &&
              +TM16SIM_IF_TOO_FAST == Caveats::kTooFast &&
              +TM16SIM_IF_WRONG_SCREEN == Caveats::kWrongScreen);

tm16sim_status tm16sim_add_caveat(tm16sim_board* board, unsigned occasions, const char* text) {
  return ask(board, [&](HostBoard& host) { host.caveats().add(occasions, given(text)); });
}

tm16sim_status tm16sim_refuse(tm16sim_board* board, const char* reason) {
  return act(board, [&](HostBoard&) { throw InputError(given(reason)); });
}

tm16sim_status tm16sim_set_hook(tm16sim_board* board, tm16sim_hook hook, void* context) {
  if (board == nullptr || !board->is_whole()) return TM16SIM_BAD_CALL;
  board->state().set_hook(hook, context);
  return TM16SIM_OK;
}
