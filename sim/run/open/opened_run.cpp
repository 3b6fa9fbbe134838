#include "sim/run/open/opened_run.h"

#include <utility>

#include "models/base/error.h"
#include "sim/config/board_file/board_file.h"
#include "sim/config/options/display_names.h"
#include "sim/config/options/option_lists.h"
#include "sim/config/panel_file/panel_file.h"
#include "sim/inputs/board/capture_on_nets.h"
#include "sim/inputs/board/firmware_on_board.h"
#include "sim/inputs/capture/capture.h"
#include "sim/inputs/wire/wired_nets.h"
#include "sim/run/open/auto_chip.h"
#include "sim/run/open/find_displays.h"
#include "testbench/diagnosis/hints/hints.h"
#include "testbench/plain/board_testbench.h"

namespace tm16sim {
namespace {

PlannedRun plan_scenario(const InputPath& input, const RunRequest& request, BoardFile board) {
  if (asks_for_auto_chip(request.board)) choose_chip(input, request.board, request.input);
  ScenarioOptions given{request.board, request.input};
  if (request.input.board_path) given.board_file = std::move(board);
  Scenario scenario = input_scenario(input.path, given);
  PlannedRun run;
  run.displays = std::move(scenario.displays);
  run.wires = std::move(scenario.wires);
  run.files = files_of({}, request.input);
  run.files.insert(run.files.end(), scenario.files.begin(), scenario.files.end());
  run.open = std::move(scenario.open);
  run.open_host = std::move(scenario.open_host);
  add_expectations(request.expect, run.displays);
  return run;
}

// Firmware or a capture.
class RunOpener {
 public:
  RunOpener(InputPath input, RunRequest request, BoardFile board, Purpose purpose)
      : input_(std::move(input)), request_(std::move(request)), board_(std::move(board)) {
    if (request_.input.scenario_case) {
      throw InputError("--case", "only a scenario has cases, and its name ends in .yaml or .yml");
    }
    run_.purpose = purpose;
    gather_displays();
    for (BoardDisplay& display : board_.displays) {
      find_chip_of(display);
      run_.options.push_back(display.options);
    }
    run_.displays = board_.make_displays(load_panel);
    run_.wires = wire_displays(request_.input, run_.displays);
    run_.files = files_of(board_, request_.input);
    add_expectations(request_.expect, run_.displays);
    if (are_several()) hold_keys();
  }

  const PlannedRun& plan() const { return run_; }

  std::unique_ptr<Source> open() const {
    if (are_several()) return through_wires(open_host(), run_.wires, run_.displays);
    std::unique_ptr<Source> source = open_for_one(request_.input);
    if (run_.purpose == Purpose::kDecode) return source;
    if (const ChipChoice* choice = run_.choice(0))
      source = with_choice_noted(std::move(source), *choice);

    // A capture tells of other displays itself.
    const bool may_have_others =
        !has_searched_ && request_.input.pins.empty() && !source->facts().pins.empty();
    if (!may_have_others || !is_firmware(input_.path)) return source;
    return with_other_displays_noted(std::move(source), input_.path, request_.input,
                                     run_.displays.front().setup);
  }

  std::unique_ptr<NetSource> open_host() const {
    if (are_several()) return is_firmware(input_.path) ? open_firmware() : open_capture_for_each();
    InputOptions unwired = request_.input;
    unwired.wires.clear();
    return for_only_display(open_for_one(std::move(unwired)));
  }

  std::optional<double> cpu_hz() const {
    return firmware_clock(input_.path, request_.input, run_.displays.front().setup);
  }

 private:
  bool are_several() const { return board_.displays.size() > 1; }

  void keep() {
    if (!input_.copy) input_ = keep_input(input_.path);
  }

  void gather_displays() {
    const bool finds = run_.purpose == Purpose::kDecode || asks_for_auto_chip(request_.board);
    if (finds || are_several()) keep();
    has_searched_ = finds && board_.displays.empty();
    if (finds) add_found_displays(input_, request_, board_);
    board_.refuse_one_set_of_pins(request_.input);
    board_.tell_displays_apart();
    board_.require_pins();
    board_.complete(request_.input);

    // An option that loses must still be sound, and `auto` is no chip.
    const std::optional<std::string> chip = request_.board.find("chip");
    for (BoardDisplay& display : board_.displays) {
      if (chip && asks_for_auto_chip(display.options)) display.options.set("chip", *chip);
    }
    board_.overrule_with(request_.board);
  }

  void find_chip_of(BoardDisplay& display) {
    std::optional<ChipChoice>& choice = run_.choices.emplace_back();
    const bool is_auto = asks_for_auto_chip(display.options);
    if (run_.purpose == Purpose::kCheck && !is_auto) return;
    keep();
    InputOptions on_its_pins = request_.input;
    if (are_several()) on_its_pins.pins = display.pins;
    const auto find = [&] { return choose_chip(input_, display.options, on_its_pins); };
    choice = are_several() ? at_place(display.place, find) : find();
    run_.has_found_chips = run_.has_found_chips || is_auto || !display.options.find("chip");
    const BoardStart& start = choice->start;
    apply_choice(*choice,
                 run_.purpose == Purpose::kDecode ? start.is_shown_warm() : start.is_judged_warm(),
                 display.options);
  }

  void hold_keys() {
    auto display = run_.displays.begin();
    for (const KeyMask keys : pressed_keys(request_.input.press, run_.displays)) {
      display++->held_keys = keys;
    }
  }

  std::unique_ptr<Source> open_for_one(InputOptions options) const {
    options.press = listed_items(options.press);
    for (std::string& key : options.press) key = split_display_name(key, run_.displays).rest;
    return open_input(input_, options, run_.displays.front().setup);
  }

  std::unique_ptr<NetSource> open_firmware() const {
    request_.input.refuse_unused(kFirmwareInput);
    return firmware_on_board(input_.path, request_.input, board_, run_.displays)();
  }

  std::unique_ptr<NetSource> open_capture_for_each() const {
    std::vector<std::unique_ptr<Source>> views;
    for (std::size_t index = 0; index < run_.displays.size(); ++index) {
      const Setup& setup = run_.displays[index].setup;
      const BoardDisplay& display = board_.displays[index];
      const CaptureOptions options{
          &setup.chip(), display.pins, request_.input.sample_rate_hz, setup.vdd, {}};
      std::unique_ptr<Source> view = at_place(display.place, [&] {
        return input_.copy ? open_capture(Input::from_file(input_.copy), options)
                           : open_capture(input_.path, options);
      });
      views.push_back(std::make_unique<WithNotes>(std::move(view), request_.input.board_notes));
    }
    request_.input.refuse_unused(kCaptureInput);
    return at_place(input_.path, [&] { return capture_on_nets(std::move(views)); });
  }

  InputPath input_;
  RunRequest request_;
  BoardFile board_;
  PlannedRun run_;
  bool has_searched_ = false;  // For every display.
};

// An only display's source has told of the choice itself.
void add_choice_notes(const OpenedRun& run, std::size_t display, Report& report) {
  const ChipChoice* const choice = run.choice(display);
  if (choice == nullptr || run.purpose == Purpose::kDecode) return;
  const auto add = [&](const std::vector<std::string>& notes) {
    report.notes.insert(report.notes.end(), notes.begin(), notes.end());
  };
  if (run.displays.size() > 1) add(choice_notes(*choice));
  add(describe_stricter_limits(*choice, report));
}

}  // namespace

const ChipChoice* PlannedRun::choice(std::size_t display) const {
  if (display >= choices.size()) return nullptr;
  const std::optional<ChipChoice>& found = choices[display];
  return found ? &*found : nullptr;
}

PlannedRun plan_run(const InputPath& input, RunRequest request, Purpose purpose) {
  BoardFile board = named_board_file(request.input);
  PlannedRun run;
  if (has_scenario_extension(input.path)) {
    run = plan_scenario(input, request, std::move(board));
  } else {
    const auto opener =
        std::make_shared<const RunOpener>(input, std::move(request), std::move(board), purpose);
    run = opener->plan();
    run.open = [opener] { return opener->open(); };
    run.open_host = [opener] { return opener->open_host(); };
    run.cpu_hz = [opener] { return opener->cpu_hz(); };
  }
  run.files.push_back(input.path);
  return run;
}

OpenedRun open_run(const InputPath& input, RunRequest request, Purpose purpose) {
  OpenedRun run{plan_run(input, std::move(request), purpose), nullptr};
  run.source = run.open();
  return run;
}

std::vector<DisplayReport> run_displays(OpenedRun& run, Testbench testbench) {
  std::vector<Report> reports;
  if (run.displays.size() == 1) {
    const DisplaySetup& only = run.displays.front();
    reports.push_back(only.watcher == nullptr ? testbench(only.setup, *run.source)
                                              : run_watched(only.setup, *run.source, only.watcher));
  } else {
    reports = run_board(run.displays, *run.source);
  }
  std::vector<DisplayReport> named;
  for (Report& report : reports) {
    DisplaySetup& display = run.displays[named.size()];
    display.setup.on_scan = nullptr;  // The hints make runs of their own.
    display.setup.on_transaction = nullptr;
    display.setup.simulation.trace = nullptr;
    report.hints = find_hints(display.setup, report);
    add_choice_notes(run, named.size(), report);
    named.push_back({display.name, std::move(report)});
  }
  return named;
}

}  // namespace tm16sim
