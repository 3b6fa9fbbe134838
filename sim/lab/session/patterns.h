#pragma once

#include <string_view>

#include "models/bus/bytes.h"
#include "models/panel/panel.h"

// What to put in RAM to show something on a panel.
namespace tm16sim {

/// `ram` with the digits' bits replaced by `text`. Throws InputError if it cannot be shown.
Bytes with_text(const Panel& panel, Bytes ram, std::string_view text);

/// Something to look at: a count on digits, a face on a matrix, and every other lamp or bar.
Bytes sample_picture(const Panel& panel);

}  // namespace tm16sim
