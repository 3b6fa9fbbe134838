#pragma once

#include <string_view>
#include <vector>

#include "models/chip/rtl.h"

namespace tm16sim {

/// A test that any copy of a chip's RTL can be put through: the real one, a mutant, or one that
/// counts its coverage.
struct Exercise {
  std::string_view name;
  /// Throws ModelFault if the RTL does anything wrong.
  void (*run)(const ChipProfile& chip, const RtlFactory& rtl);
};

/// Every exercise, in the order that finds a fault soonest.
const std::vector<Exercise>& workout();

}  // namespace tm16sim
