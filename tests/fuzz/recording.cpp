// A recording that is accepted is played and described as the page would, so a ModelFault counts.

#include <algorithm>
#include <nlohmann/json.hpp>
#include <utility>

#include "fuzzing.h"
#include "sim/lab/engine/describe.h"
#include "sim/lab/recording/recording_json.h"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace tm16sim;
  return fuzz([&] {
    Recording recording = recording_from_json(text_of(data, size));
    const std::string written = recording_to_json(recording);
    require(written.find('<') == std::string::npos);
    try {
      require(recording_to_json(recording_from_json(written)) == written);
    } catch (const InputError&) {
      require(false);
    }

    // Each stimulus can cost two frames, and a run may rightly be very long.
    recording.stimuli.resize(std::min<std::size_t>(recording.stimuli.size(), 300));
    Session session(std::move(recording));
    report_as_json(session.report());
    describe_board(session);
    session.seek(session.setup().settle_time());
    describe_moment(session);
    describe_frame(session);
    describe_wave(session, {Time::zero(), session.known_until(), 100, session.known_until()});
  });
}
