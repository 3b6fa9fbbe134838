#pragma once

#include <algorithm>
#include <string>
#include <string_view>
#include <vector>

#include "models/base/text.h"
#include "sim/config/options/board_options.h"

// The keys of a scenario. A test holds waveforms/scenario.schema.json to the same lists.
namespace tm16sim::vocabulary {

using Words = std::vector<std::string>;

/// In any letter case.
inline bool has_word(const Words& words, std::string_view typed) {
  return std::find(words.begin(), words.end(), lower_case(trim(typed))) != words.end();
}

/// The board's options, and the keys that only a scenario has.
inline const Words kFile = [] {
  Words keys = option_names(board_options());
  keys.insert(keys.begin(), {"version", "name", "cite"});
  keys.insert(keys.end(), {"wire", "upset", "timing", "firmware", "board", "devices", "cases",
                           "steps", "expect"});
  return keys;
}();

inline const Words kFirmware{"file", "mcu", "freq", "pins"};
inline const Words kReplay{"file", "pins", "sample-rate"};

/// Steps that are one word.
inline const Words kBareSteps{"start", "end", "power-cycle"};

/// The keys that make a step, and then those that only qualify one.
inline const Words kStep{"send",   "show",    "bits",       "pins",   "wait",   "until",
                         "press",  "release", "set",        "replay", "repeat", "expect",
                         "glitch", "timing",  "start",      "end",    "cut",    "read",
                         "byte",   "bit",     "brightness", "steps",  "to"};

inline const Words kExpect{"text",       "leds",       "parts",    "screens",     "seen",
                           "brightness", "display",    "ram",      "scan",        "shortest",
                           "key-bytes",  "chip-pulls", "findings", "no-findings", "settle"};

inline const Words kScan{"slot", "frame", "duty"};
inline const Words kFinding{"rule", "severity", "count"};
inline const Words kLineKeys{"CLK", "DIN", "STB", "DIO"};

}  // namespace tm16sim::vocabulary
