#pragma once

#include <string_view>

#include "models/bus/lines.h"

namespace tm16sim {

/// CLK, DIN or STB in any letter case, or DIO for DIN. Throws InputError for another name.
Line find_line(std::string_view name);

}  // namespace tm16sim
