#include "sim/program/sweep/faults/replay_scenario.h"

#include <fmt/core.h>

#include <nlohmann/json.hpp>
#include <vector>

#include "models/base/text.h"
#include "models/bus/bytes.h"
#include "sim/inputs/firmware/firmware.h"
#include "sim/outputs/report/json_report.h"
#include "testbench/checks/expectations.h"

namespace tm16sim {
namespace {

// A JSON string is a YAML one.
std::string yaml_text(const std::string& text) { return std::string(trim(dump_json(Json(text)))); }

std::string board_keys(const RunRequest& request, const PlannedRun& plan) {
  if (request.input.board_path) return "board: " + yaml_text(*request.input.board_path) + "\n";
  if (plan.displays.size() > 1) return "board: board.yaml  # Name the displays in it.\n";
  const ChipConfig& config = plan.displays.front().setup.config;
  std::string keys = "chip: " + config.profile->name + "\n";
  for (const char* name : {"panel", "osc", "vdd", "mcu-vdd"}) {
    if (const auto value = request.board.find(name))
      keys += fmt::format("{}: {}\n", name, yaml_text(*value));
  }
  if (config.warm) keys += "warm: yes\n";
  std::vector<std::string> readings;
  for (const Reading reading : kReadings) {
    if (config.readings[reading] == config.profile->readings[reading]) continue;
    readings.push_back(format_assumption(reading, config.readings));
  }
  return readings.empty() ? keys : keys + "assume: [" + join(readings, ", ") + "]\n";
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
std::string expectation(const WorstUpset& worst, bool has_settled) {
  const DisplayState& meant = worst.meant.state;
  std::string keys =
      meant.display_on ? fmt::format("brightness: {}", meant.brightness) : "display: off";
  if (has_settled && !worst.meant.panel.digits().empty())
    return keys + ", text: " + yaml_text(final_text(worst.meant));
  Bytes ram;
  for (std::size_t address = 0; address < meant.ram.size() && meant.ram[address]; ++address)
    ram.push_back(*meant.ram[address]);
  return ram.empty() ? keys : keys + ", ram: " + format_hex_bytes(ram);
}

}  // namespace

std::string upset_line(const WorstUpset& worst, const PlannedRun& plan, std::size_t display) {
  const std::string name = plan.displays.size() > 1 ? plan.displays[display].name + "." : "";
  return "upset: " + yaml_text(name + format_upset(worst.recovery.upset)) + "\n";
}

std::string replay_scenario(const WorstUpset& worst, const std::string& path,
                            const RunRequest& request, const PlannedRun& plan,
                            std::size_t display) {
  const InputOptions& input = request.input;
  const Recovery& recovery = worst.recovery;
  const std::string to =
      plan.displays.size() > 1 ? "\n    to: " + yaml_text(plan.displays[display].name) : "";
  std::string text = "version: 1\n" + board_keys(request, plan) + upset_line(worst, plan, display);
  if (!is_firmware(path)) {
    text += "steps:\n  - replay: " + file_keys(path, input) + "\n";
    if (!recovery.stays_wrong) return text;
    return text +
           fmt::format("  - expect: {{{}}}{}\n", expectation(worst, /*has_settled=*/true), to);
  }
  if (!input.devices.empty() || !input.device_changes.empty() || !input.press.empty()) {
    text += "# Give `check` the same --device, --input and --press.\n";
  }
  const Time wait =
      recovery.hangs ? worst.meant.duration : recovery.shown.from + recovery.shown.length * 9 / 10;
  const bool has_settled =
      recovery.hangs || recovery.shown.length > 2 * plan.displays[display].setup.settle_time();
  return text + fmt::format("firmware: {}\nsteps:\n  - until: {}ns\n  - expect: {{{}}}{}\n",
                            file_keys(path, input), wait / 1ns, expectation(worst, has_settled),
                            to);
}

}  // namespace tm16sim
