#include "sim/program/sweep/faults/replay_scenario.h"

#include <fmt/core.h>

#include <algorithm>
#include <nlohmann/json.hpp>
#include <vector>

#include "models/base/text.h"
#include "models/bus/bytes.h"
#include "sim/inputs/firmware/firmware.h"
#include "sim/outputs/report/json_report.h"
#include "sim/run/open/auto_chip.h"
#include "testbench/checks/expectations.h"

namespace tm16sim {
namespace {

// A JSON string is a YAML one.
std::string yaml_text(const std::string& text) { return std::string(trim(dump_json(Json(text)))); }

std::string board_keys(const RunRequest& request, const PlannedRun& plan) {
  std::string keys;
  BoardOptions options = request.board;
  if (request.input.board_path) {
    keys = "board: " + yaml_text(*request.input.board_path) + "\n";
  } else if (plan.displays.size() > 1) {
    keys = "board: board.yaml  # Name the displays in it.\n";
  } else {
    options = plan.options.front();  // With what was found out.
  }
  for (const BoardOption& option : board_options()) {
    std::vector<std::string> values = options.find_all(option.name);
    if (values.empty() || (option.name == "chip" && asks_for_auto_chip(options))) continue;
    std::transform(values.begin(), values.end(), values.begin(), yaml_text);
    const bool is_list = option.kind == OptionKind::kList;
    keys += fmt::format("{}: {}\n", option.name,
                        is_list ? "[" + join(values, ", ") + "]" : values.back());
  }
  return keys;
}

std::string file_keys(const std::string& path, const InputOptions& input) {
  std::string keys = "{file: " + yaml_text(path);
  if (!input.pins.empty()) keys += ", pins: " + yaml_text(input.pins);
  if (!input.mcu.empty()) keys += ", mcu: " + yaml_text(input.mcu);
  if (input.freq_hz) keys += fmt::format(", freq: {:.0f}Hz", *input.freq_hz);
  if (input.sample_rate_hz) keys += fmt::format(", sample-rate: {:.0f}Hz", *input.sample_rate_hz);
  return keys + "}";
}

// The light lags the registers by a frame or two, so a short spell is told by the registers.
std::string expectation(const Report& clean, bool has_settled) {
  const DisplayState& meant = clean.state;
  std::string keys = meant.display_on ? "display: on" : "display: off";
  if (meant.display_on && clean.brightness_known)
    keys = fmt::format("brightness: {}", meant.brightness);
  const std::string text = final_text(clean);
  const bool has_text =
      meant.display_on && !clean.panel.digits().empty() && text.find('?') == std::string::npos;
  if (has_settled && has_text) return keys + ", text: " + yaml_text(text);
  std::vector<std::string> ram;
  ram.reserve(meant.ram.size());
  for (const auto& byte : meant.ram) ram.push_back(byte ? format_hex_bytes({*byte}) : "xx");
  while (!ram.empty() && ram.back() == "xx") ram.pop_back();
  return ram.empty() ? keys : keys + ", ram: " + join(ram, " ");
}

std::string expect_step(const std::string& keys, const PlannedRun& plan, std::size_t display) {
  if (plan.displays.size() == 1) return fmt::format("  - expect: {{{}}}\n", keys);
  return fmt::format("  - expect: {{{}: {{{}}}}}\n", yaml_text(plan.displays[display].name), keys);
}

}  // namespace

std::string upset_line(const WorstUpset& worst, const PlannedRun& plan, std::size_t display) {
  const std::string name = plan.displays.size() > 1 ? plan.displays[display].name + "." : "";
  return "upset: " + yaml_text(name + format_upset(worst.recovery.upset)) + "\n";
}

std::string replay_scenario(const WorstUpset& worst, const Report& input_report,
                            const std::string& path, const RunRequest& request,
                            const PlannedRun& plan, std::size_t display) {
  const InputOptions& input = request.input;
  const Recovery& recovery = worst.recovery;
  std::string text = "version: 1\n" + board_keys(request, plan) + upset_line(worst, plan, display);
  if (!is_firmware(path)) {
    text += "steps:\n  - replay: " + file_keys(path, input) + "\n";
    if (!recovery.stays_wrong) return text;
    return text + expect_step(expectation(input_report, /*has_settled=*/true), plan, display);
  }
  if (!input.devices.empty() || !input.device_changes.empty() || !input.press.empty()) {
    text += "# Give `check` the same --device, --input and --press.\n";
  }
  const Time wait =
      recovery.hangs ? worst.meant.duration : recovery.shown.from + recovery.shown.length * 9 / 10;
  const bool has_settled =
      recovery.hangs || recovery.shown.length > 2 * plan.displays[display].setup.settle_time();
  return text +
         fmt::format("firmware: {}\nsteps:\n  - until: {}ns\n", file_keys(path, input),
                     wait / 1ns) +
         expect_step(expectation(worst.meant, has_settled), plan, display);
}

}  // namespace tm16sim
