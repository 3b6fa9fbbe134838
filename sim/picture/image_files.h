#pragma once

#include <string>
#include <vector>

#include "models/geometry/geometry.h"
#include "sim/output/output_file.h"
#include "sim/picture/film.h"

// The caller commits each file.
namespace tm16sim {

void write_png(const PanelGeometry& geometry, const Shot& shot, OutputFile& file);

/// It loops. Only three frames are in memory at a time.
void write_gif(const PanelGeometry& geometry, const std::vector<Shot>& shots, OutputFile& file);

std::string draw_svg(const PanelGeometry& geometry, const Shot& shot);

}  // namespace tm16sim
