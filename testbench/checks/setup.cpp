#include "testbench/checks/setup.h"

#include "models/base/error.h"
#include "models/panel/builtin_panels.h"

namespace tm16sim {

Setup::Setup(const ChipProfile& chip)
    : config(chip), panel(default_panel(chip)), vdd(chip.electrical.typical_vdd) {}

// One frame to reach the start of a frame that samples nothing older, and that frame. Keys may
// take longer.
Time Setup::settle_time() const {
  const int frames = 1 + chip().keys.frames_to_settle();
  return config.oscillator().time_of(frames * chip().most_frame_cycles() + kCrossingCycles + 1);
}

std::set<std::string> Setup::all_watched_texts() const {
  std::set<std::string> texts = watched_texts;
  texts.insert(expected.seen.begin(), expected.seen.end());
  return texts;
}

void Setup::validate() const {
  tm16sim::validate(expected, panel);
  for (const RuleInfo& info : all_rules()) {
    if (policy.denies(info.rule)) at_place("a denied rule", [&] { require_checked(info.rule); });
  }
}

void Setup::require_checked(Rule rule) const {
  const std::string id(rule_info(rule).id);
  if (rule_info(rule).is(kNeedsLedRating) && !panel.rating) {
    throw InputError(id + " is checked only if the panel states its \"leds\"");
  }
  if (rule == Rule::kInputOvervoltage && !mcu_vdd) {
    throw InputError(id + " is checked only with \"mcu-vdd\"");
  }
}

}  // namespace tm16sim
