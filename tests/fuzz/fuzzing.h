#pragma once

#include <cstdint>
#include <cstdlib>
#include <string>

#include "models/base/error.h"
#include "models/base/text.h"

namespace tm16sim {

inline std::string text_of(const std::uint8_t* data, std::size_t size) {
  return {reinterpret_cast<const char*>(data), size};
}

inline void require(bool promise) {
  if (!promise) std::abort();
}

/// `parse()` must return, or throw an InputError of one printable line.
template <typename Parse>
int fuzz(Parse parse) {
  try {
    parse();
  } catch (const InputError& error) {
    require(printable(error.what()) == error.what());
  }
  return 0;
}

}  // namespace tm16sim

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer names it.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size);
