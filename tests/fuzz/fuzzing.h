#pragma once

#include <cstdint>
#include <cstdlib>
#include <string>
#include <string_view>
#include <utility>

#include "models/base/error.h"
#include "models/base/text.h"

namespace tm16sim {

/// Many fuzzers share one program, which is quicker to build. Called fuzz_NAME, it is that fuzzer.
struct Fuzzer {
  using TryInput = void (*)(const std::string& data);

  Fuzzer(const char* name, TryInput try_input) noexcept;
};

inline void require(bool promise) {
  if (!promise) std::abort();
}

/// `parse()` must return, or throw an InputError of one printable line.
template <typename Parse>
void fuzz(Parse parse) {
  try {
    parse();
  } catch (const InputError& error) {
    require(printable(error.what()) == error.what());
  }
}

/// Each three bytes of `changes` are a place in `bytes`, and the byte to put there.
std::string with_changes(std::string bytes, std::string_view changes);

/// A line's first word, and all that follows the blank.
std::pair<std::string, std::string> name_and_rest(std::string_view line);

}  // namespace tm16sim

// NOLINTBEGIN(readability-identifier-naming): libFuzzer names them.
extern "C" int LLVMFuzzerInitialize(int* argc, char*** argv);
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size);
// NOLINTEND(readability-identifier-naming)
