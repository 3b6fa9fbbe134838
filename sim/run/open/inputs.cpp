#include "sim/run/open/inputs.h"

#include <utility>

#include "models/base/error.h"
#include "models/base/text.h"
#include "sim/config/options/option_lists.h"
#include "sim/inputs/board/firmware_on_board.h"
#include "sim/inputs/capture/capture.h"
#include "sim/inputs/capture/formats/file_sets.h"
#include "sim/inputs/firmware/firmware.h"
#include "sim/inputs/wire/wire.h"
#include "sim/system/files/paths.h"
#include "sim/system/threads/read_ahead.h"

namespace tm16sim {
namespace {

// Presses keys straight after the first stimulus, which gives the bus at power-on.
class KeysHeld : public SourceFilter {
 public:
  KeysHeld(std::unique_ptr<Source> inner, KeyMask keys)
      : SourceFilter(std::move(inner)), keys_(keys) {}

  bool next(Stimulus& stimulus) override {
    if (++calls_ != 2) return SourceFilter::next(stimulus);
    stimulus.kind = Stimulus::Kind::kKeys;
    stimulus.keys = keys_;
    return true;
  }

 private:
  KeyMask keys_;
  std::uint64_t calls_ = 0;
};

std::unique_ptr<Source> with_keys(std::unique_ptr<Source> source, KeyMask keys) {
  return keys == 0 ? std::move(source) : std::make_unique<KeysHeld>(std::move(source), keys);
}

CaptureOptions capture_options(const std::string& path, const InputOptions& options,
                               const Setup& setup) {
  // A missing file may have been meant as firmware, and its name is then the mistake to tell of.
  try {
    if (path == "-" || path_exists(path)) options.refuse_unused(kCaptureInput);
  } catch (const InputError& error) {
    if (options.mcu.empty() || path == "-") throw;
    throw InputError(std::string(error.what()) + ": " + printable(path) +
                     " holds no program as ELF, Intel HEX or BIN");
  }
  return {&setup.chip(), options.pins, options.sample_rate_hz, setup.vdd, {}};
}

}  // namespace

InputPath keep_input(const std::string& path) {
  if (has_scenario_extension(path)) return {path};
  Input input = Input::open(capture_in(path));
  return {path, input.path().empty() ? input.as_file() : nullptr};
}

Scenario input_scenario(const std::string& path, const ScenarioOptions& given) {
  Scenario scenario = load_scenario(path, given.input.scenario_case, given);
  given.input.refuse_unused(kScenarioInput | (scenario.runs_firmware ? kFirmwareInput : 0) |
                            (scenario.replays_capture ? kCaptureInput : 0));
  return scenario;
}

std::vector<Wires> wire_displays(const InputOptions& options, std::vector<DisplaySetup>& displays) {
  std::vector<Wires> wires;
  for (DisplaySetup& display : displays) {
    Setup& setup = display.setup;
    setup.mcu_vdd = host_high_volts(wires.emplace_back(chosen_wires(options, setup.chip())), setup);
  }
  return wires;
}

std::vector<std::string> files_of(const BoardFile& board, const InputOptions& options) {
  std::vector<std::string> files;
  if (options.board_path) files.push_back(*options.board_path);
  for (const BoardDisplay& display : board.displays) {
    if (const auto panel = display.options.find("panel")) files.push_back(*panel);
  }
  return files;
}

std::unique_ptr<Source> open_input(const InputPath& input, const InputOptions& options,
                                   const Setup& setup) {
  const KeyMask keys = pressed_keys(options.press, setup.panel);
  const Wires wires = chosen_wires(options, setup.chip());
  if (is_firmware(input.path)) {
    options.refuse_unused(kFirmwareInput);
    return through_wires(with_keys(firmware_on_board(input.path, options, setup)(), keys), wires,
                         setup);
  }
  CaptureOptions capture = capture_options(input.path, options, setup);
  capture.progress = terminal_progress();
  std::unique_ptr<Source> source = input.copy ? open_capture(Input::from_file(input.copy), capture)
                                              : open_capture(input.path, capture);
  return through_wires(with_keys(read_ahead(std::move(source)), keys), wires, setup);
}

std::optional<double> firmware_clock(const std::string& path, const InputOptions& options,
                                     const Setup& setup) {
  if (!is_firmware(path)) return std::nullopt;
  const std::unique_ptr<Program> program = load_program(path, firmware_options(options, setup));
  return program->facts().sets_own_clock ? std::nullopt : std::optional(program->facts().hertz);
}

Wires chosen_wires(const InputOptions& options, const ChipProfile& chip) {
  return at_place("--wire", [&] { return parse_wires(options.wires, chip); });
}

}  // namespace tm16sim
