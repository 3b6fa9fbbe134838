#pragma once

#include <string>

#include "sim/capture/capture.h"
#include "sim/capture/progress.h"
#include "sim/formats/reader.h"
#include "sim/pins/pin_finder.h"

namespace tm16sim {

/// How many changes are held in memory while the pins are found.
inline constexpr std::size_t kPrefixChanges = std::size_t{1} << 18;

/// Reads the start of a capture into `prefix` and finds the pins in it. The reader is left watching
/// them alone. Throws InputError, which begins with `name`, unless there is exactly one choice.
PinChoice search_for_pins(Reader& reader, Batch& prefix, const std::string& name,
                          const CaptureOptions& options, ProgressReporter& progress);

}  // namespace tm16sim
