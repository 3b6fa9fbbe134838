#include "fuzzing.h"
#include "sim/config/panel_file/panel_file.h"
#include "sim/outputs/terminal/terminal_panel.h"

namespace tm16sim {
namespace {

void fuzz_panel(const std::string& data) {
  fuzz([&] {
    const ChipProfile& chip = all_chips()[data.size() % all_chips().size()];
    const Panel panel = read_panel(chip, parse_yaml(data, "fuzz.yaml"));
    require(panel.wired().any() && (panel.wired() >> chip.leds.sites.size()).none());
    draw_panel(panel, {panel.wired(), {}}, /*colour=*/false);
  });
}

const Fuzzer kPanelFuzzer("panel", fuzz_panel);

}  // namespace
}  // namespace tm16sim
