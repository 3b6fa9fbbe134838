#include "sim/run/open/find_displays.h"

#include <algorithm>
#include <utility>

#include "models/base/error.h"
#include "sim/config/panel_file/panel_file.h"
#include "sim/inputs/board/firmware_on_board.h"
#include "sim/inputs/capture/capture.h"
#include "sim/inputs/capture/formats/file_sets.h"
#include "testbench/diagnosis/pins/bus_lookout.h"
#include "testbench/stimulus/net_levels.h"

namespace tm16sim {
namespace {

std::vector<std::string> find_buses(const InputPath& input, const RunRequest& options,
                                    const BoardFile& board) {
  BoardOptions supply;  // It sets an analog capture's threshold.
  if (const auto vdd = options.board.find("vdd")) supply.set("vdd", *vdd);
  const Setup setup = supply.make_setup(load_panel);
  InputOptions completed = options.input;
  board.complete(completed);
  if (is_firmware(input.path)) {
    return find_firmware_buses(input.path, firmware_options(completed, setup));
  }
  return find_capture_buses(
      input.copy ? Input::from_file(input.copy) : Input::open(capture_in(input.path)),
      {&setup.chip(), "", completed.sample_rate_hz, setup.vdd, {}});
}

// Two of a bus's three wires are that bus, and so are its own wires crossed.
bool is_another_bus(const PinNames& found, const PinNames& checked) {
  return std::any_of(kLines.begin(), kLines.end(), [&](Line line) {
    const auto& own = checked.values;
    return !found[line].empty() && !checked[line].empty() &&
           std::find(own.begin(), own.end(), found[line]) == own.end();
  });
}

// The search takes a run of its own, so it waits until this run has shown that it may find one.
class OtherDisplaysNoted : public SourceFilter {
 public:
  OtherDisplaysNoted(std::unique_ptr<Source> firmware, std::string path, FirmwareOptions search)
      : SourceFilter(std::move(firmware)), path_(std::move(path)), search_(std::move(search)) {}

  bool next(Stimulus& stimulus) override {
    if (SourceFilter::next(stimulus)) return true;
    const SourceFacts run = SourceFilter::facts();
    if (!run.firmware || !run.firmware->may_have_other_buses) return false;
    const PinNames checked = split_pin_names(run.pins);
    for (const std::string& pins : find_firmware_buses(path_, search_)) {
      if (!is_another_bus(split_pin_names(pins), checked)) continue;
      notes_.push_back(describe_unchecked_bus(pins));
    }
    return false;
  }

  SourceFacts facts() const override {
    SourceFacts facts = SourceFilter::facts();
    facts.notes.insert(facts.notes.end(), notes_.begin(), notes_.end());
    return facts;
  }

 private:
  std::string path_;
  FirmwareOptions search_;
  std::vector<std::string> notes_;
};

}  // namespace

void add_found_displays(const InputPath& input, const RunRequest& options, BoardFile& board) {
  if (!board.displays.empty() || !options.input.pins.empty()) return;
  std::vector<std::string> buses;
  try {
    buses = find_buses(input, options, board);
  } catch (const InputError&) {
    return;  // The run meets the same trouble, and can say more of it.
  }
  if (buses.size() < 2) return;
  board.notes.push_back(std::to_string(buses.size()) +
                        " buses carry commands, and each was given a display.");
  for (const std::string& pins : buses) {
    board.displays.push_back({"", "the display on " + pins, {}, pins});
  }
}

std::unique_ptr<Source> with_other_displays_noted(std::unique_ptr<Source> firmware,
                                                  const std::string& path,
                                                  const InputOptions& options, const Setup& setup) {
  constexpr Time kLongestSearch = 10s;  // So that a long run does not take twice as long.
  FirmwareOptions search = firmware_options(options, setup);
  if (search.duration > kLongestSearch) search.duration = kLongestSearch;
  return std::make_unique<OtherDisplaysNoted>(std::move(firmware), path, std::move(search));
}

}  // namespace tm16sim
