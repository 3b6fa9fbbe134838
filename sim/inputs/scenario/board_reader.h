#pragma once

#include "sim/config/board_file/board_file.h"
#include "sim/config/options/board_options.h"
#include "sim/config/options/wires.h"
#include "sim/config/yaml/yaml.h"
#include "sim/inputs/scenario/scenario.h"

// The keys of a scenario that are options of the command line too. An option that is given wins.
namespace tm16sim {

/// The keys `board` and `devices`, as one board, with `given` in place of the first. Each display
/// has its options: the scenario's own keys win over its own board, and lose to a given one.
BoardFile read_board(const YamlMap& file, const ScenarioOptions& given);

std::vector<DisplaySetup> make_displays(const YamlMap& file, const BoardFile& board,
                                        const ScenarioOptions& given);

Wires read_wires(const YamlMap& file, const std::vector<std::string>& given,
                 const ChipProfile& chip);

}  // namespace tm16sim
