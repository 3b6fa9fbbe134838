#pragma once

#include "sim/config/board_file/board_file.h"
#include "sim/run/open/opened_run.h"

namespace tm16sim {

/// If the user has named no display and no pins, and the input has several buses, gives `board` a
/// display on each. Their chips are left open. `input` must have been kept.
void add_found_displays(const InputPath& input, const RunRequest& options, BoardFile& board);

/// At its end, adds notes on the displays that `firmware` drives beside the checked one. That takes
/// a second run, as watching every pin of the judged run would change how it ends.
std::unique_ptr<Source> with_other_displays_noted(std::unique_ptr<Source> firmware,
                                                  const std::string& path,
                                                  const InputOptions& options, const Setup& setup);

}  // namespace tm16sim
