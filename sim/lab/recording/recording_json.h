#pragma once

#include <string>
#include <string_view>

#include "sim/lab/recording/recording.h"

// How the program hands a run to the page that it writes. Each page holds its own engine, so only
// the two halves of one release need agree.
namespace tm16sim {

/// JSON with no "<" in it, so that it can stand inside a script element.
std::string recording_to_json(const Recording& recording);

/// Throws InputError if `text` is not what recording_to_json() gave.
Recording recording_from_json(std::string_view text);

}  // namespace tm16sim
