#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "models/panel/panel.h"

namespace tm16sim {

/// A digit on each grid, with SEG1 to SEG8 as a to g and the dot.
Panel default_panel(const ChipProfile& chip);

/// Nothing if `name` is no built-in panel. Throws InputError if `chip` lacks its pins.
std::optional<Panel> builtin_panel(const ChipProfile& chip, std::string_view name);

struct PanelSummary {
  std::string_view name;
  std::string_view description;
};

std::vector<PanelSummary> builtin_panel_summaries();

/// The LED between SEGseg and GRIDgrid. Throws InputError if `chip` has no such place.
int site_between(const ChipProfile& chip, int seg, int grid);

}  // namespace tm16sim
