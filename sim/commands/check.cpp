#include "sim/commands/check.h"

#include <fmt/core.h>

#include <filesystem>

#include "models/base/error.h"
#include "models/base/text.h"
#include "models/base/units.h"
#include "sim/board/option_lists.h"
#include "sim/hints/hints.h"
#include "sim/output/console.h"
#include "sim/report/json_report.h"
#include "sim/report/junit.h"
#include "sim/report/text_report.h"
#include "sim/wave/wave_writer.h"
#include "sim/wire/wire.h"
#include "testbench/stimulus/bus_driver.h"
#include "testbench/systemc/testbench.h"

namespace tm16sim {
namespace {

enum class Format { kText, kJson, kJunit };

std::pair<std::string, std::string> name_and_value(const std::string& text, const char* example) {
  const std::size_t sign = text.find('=');
  if (sign == std::string::npos) {
    throw InputError(fmt::format("{} is not NAME=VALUE, such as {}", quote(text), example));
  }
  return {text.substr(0, sign), text.substr(sign + 1)};
}

void set_timing(const std::string& setting, const ChipProfile& chip, BusTiming& timing) {
  const auto [name, value] = name_and_value(setting, "clk-high=400ns");
  timing.set(find_interval(name, chip), parse_time(value));
}

std::string render(const Report& report, Format format, const std::string& name) {
  if (format == Format::kJson) return json_report(report);
  if (format == Format::kJunit) return junit_xml({junit_case(report.chip().name, name, report)});
  return text_report(report, wants_colour());
}

int judge(Setup setup, std::unique_ptr<Source> source, const std::string& name,
          const RunOptions& options) {
  const auto format = static_cast<Format>(at_place("--format", [&] {
    return choose("format", options.format, {"text", "json", "junit"});
  }));
  setup.keep_transactions = options.transactions;

  if (options.pictures.play && format != Format::kText) {
    throw InputError("--play", "it needs --format text");
  }
  std::optional<Pictures> pictures;
  if (options.pictures.any()) {
    pictures.emplace(options.pictures, setup.config, setup.panel);
    setup.on_scan = [&](const ScanEvent& event) { pictures->observe(event); };
  }
  std::optional<WaveWriter> wave;
  if (options.wave) {
    wave.emplace(*options.wave, setup.config);
    setup.simulation.trace = [&](const ChipState& state) { wave->record(state); };
  }
  PrefixRecorder recorder(std::move(source));
  Report report = run_under_systemc(setup, recorder);
  report.hints = find_hints(setup, report, recorder.prefix());
  if (wave) wave->commit(report.duration);
  if (pictures) pictures->finish(report);

  print(render(report, format, name));
  return exit_status(report.verdict);
}

}  // namespace

void add_expectations(const ExpectOptions& options, Expectations& expected) {
  if (options.text) expected.text = options.text;
  if (options.brightness) {
    expected.brightness =
        at_place("--expect-brightness", [&] { return parse_integer(*options.brightness, 0, 7); });
  }
  for (const std::string& part : options.parts) {
    expected.parts.push_back(at_place("--expect", [&] { return name_and_value(part, "tare=on"); }));
  }
  if (!options.screens.empty()) expected.screens = options.screens;
}

OpenedRun open_run(const std::string& path, const RunOptions& options) {
  const std::optional<Scenario> scenario = input_scenario(path, options.input, options.board);
  OpenedRun run{scenario ? scenario->setup : make_setup(options.board), nullptr};
  add_expectations(options.expect, run.setup.expected);
  run.source = scenario ? scenario->open() : open_input(path, options.input, run.setup);
  return run;
}

int check_command(const std::string& path, const RunOptions& options) {
  std::error_code ignored;
  if (options.wave && std::filesystem::equivalent(path, *options.wave, ignored)) {
    throw InputError("--wave", "that would overwrite the input");
  }
  OpenedRun run = open_run(path, options);
  return judge(run.setup, std::move(run.source), path, options);
}

int send_command(const std::vector<std::string>& transactions,
                 const std::vector<std::string>& timings, const RunOptions& options) {
  refuse_file_options(options.input);
  Setup setup = make_setup(options.board);
  add_expectations(options.expect, setup.expected);
  BusDriver driver(setup.chip());
  for (const std::string& setting : timings) {
    at_place("--timing", [&] { set_timing(setting, setup.chip(), driver.timing); });
  }
  if (const KeyMask keys = pressed_keys(options.input.press, setup.panel); keys != 0) {
    driver.hold_keys(keys);
    driver.wait(setup.settle_time());  // The chip finds keys once a frame.
  }
  for (std::size_t i = 0; i < transactions.size(); ++i) {
    driver.transaction(at_place(fmt::format("transaction {}", i + 1),
                                [&] { return parse_hex_bytes(transactions[i]); }));
  }
  const Wiring wiring = chosen_wiring(options.input, setup.chip());
  return judge(setup, through_wiring(std::make_unique<ListSource>(driver.take()), wiring, setup),
               "send", options);
}

}  // namespace tm16sim
