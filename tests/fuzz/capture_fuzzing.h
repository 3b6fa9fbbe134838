#pragma once

#include "fuzzing.h"
#include "sim/inputs/capture/capture.h"
#include "sim/inputs/capture/capture_source.h"

namespace tm16sim {

/// Plays the source that `open(options)` gives, which must keep the promises of a Source.
template <typename Open>
void fuzz_source(Open open) {
  CaptureOptions options;
  options.chip = &all_chips().front();
  fuzz([&] {
    const std::unique_ptr<Source> source = open(options);
    Time last{};
    for (Stimulus stimulus; source->next(stimulus); last = stimulus.at) {
      require(stimulus.at >= last && stimulus.at <= kMaxTime);
    }
    const SourceFacts facts = source->facts();
    require(facts.sample_period >= Time::zero());
    for (const std::string& note : facts.notes) require(printable(note) == note);
  });
}

/// The same, for the reader that `open(input)` gives.
template <typename Open>
void fuzz_reader(const std::string& bytes, Open open) {
  fuzz_source([&](const CaptureOptions& options) {
    return replay_capture(open(Input::from_memory("fuzz", bytes)), "fuzz", options);
  });
}

}  // namespace tm16sim
