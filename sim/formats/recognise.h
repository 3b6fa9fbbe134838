#pragma once

#include <memory>

#include "sim/formats/reader.h"

namespace tm16sim {

/// The reader for whichever format `input` holds. Throws InputError if it holds none.
std::unique_ptr<Reader> open_reader(Input input, const ReaderOptions& options);

}  // namespace tm16sim
