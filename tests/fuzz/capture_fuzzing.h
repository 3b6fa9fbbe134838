#pragma once

#include <cstdint>
#include <cstdlib>
#include <string>

#include "models/base/error.h"
#include "models/base/text.h"
#include "sim/capture/capture.h"
#include "sim/capture/capture_source.h"

namespace tm16sim {

inline std::string text_of(const std::uint8_t* data, std::size_t size) {
  return {reinterpret_cast<const char*>(data), size};
}

inline void require(bool promise) {
  if (!promise) std::abort();
}

/// Plays the source that `open(options)` gives. It must keep the promises of a Source, or throw an
/// InputError of one printable line.
template <typename Open>
int fuzz_source(Open open) {
  CaptureOptions options;
  options.chip = &all_chips().front();
  try {
    const std::unique_ptr<Source> source = open(options);
    Time last{};
    for (Stimulus stimulus; source->next(stimulus); last = stimulus.at) {
      require(stimulus.at >= last && stimulus.at <= kMaxTime);
    }
    const SourceFacts facts = source->facts();
    require(facts.sample_period >= Time::zero());
    for (const std::string& note : facts.notes) require(printable(note) == note);
  } catch (const InputError& error) {
    require(printable(error.what()) == error.what());
  }
  return 0;
}

/// The same, for the reader that `open(input)` gives.
template <typename Open>
int fuzz_reader(const std::string& bytes, Open open) {
  return fuzz_source([&](const CaptureOptions& options) {
    return replay_capture(open(Input::from_memory("fuzz", bytes)), "fuzz", options);
  });
}

}  // namespace tm16sim

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer names it.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size);
