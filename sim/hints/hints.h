#pragma once

#include <string>
#include <vector>

#include "sim/hints/prefix.h"
#include "testbench/bench/setup.h"

namespace tm16sim {

/// Names the usual mistakes that account for a failed run, a dark display or garbage.
/// Correct traffic gets none, and so does a failure that no mistake explains.
///
///     PrefixRecorder source(open_capture(path, options));
///     Report report = run_on_bench(setup, source);
///     report.hints = find_hints(setup, report, source.prefix());
std::vector<std::string> find_hints(const Setup& setup, const Report& report,
                                    const BusPrefix& prefix);

}  // namespace tm16sim
