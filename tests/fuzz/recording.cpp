// A damaged page fails its checksum and gets no further. So the input is changes to a packed
// recording. One that is accepted is played and described as the page would, so a ModelFault
// counts.

#include <nlohmann/json.hpp>

#include "fuzzing.h"
#include "sim/lab/engine/describe.h"
#include "sim/lab/recording/packing.h"
#include "sim/lab/session/playback.h"
#include "testbench/stimulus/bus_driver.h"

namespace tm16sim {
namespace {

std::string packed_key_read() {
  const Setup setup(find_chip("tm1638"));
  BusDriver driver(setup.chip());
  for (const Bytes& bytes : {Bytes{0xC0, 0x06}, {0x8A}, {0x42}}) driver.transaction(bytes);
  OpenedRun run;
  run.displays = {{"", setup}};
  run.source = std::make_unique<ListSource>(driver.take());
  Recording recording = record("keys", std::move(run));
  recording.report.clear();
  return pack_recording(recording);
}

void play_back(const RecordedDisplay& display, Time duration) {
  Playback playback(display, duration);
  describe_board(playback);
  for (const Time time : {duration, duration / 2}) {
    playback.seek(time);
    playback.step(StepUnit::kFrame);
    describe_moment(playback);
    describe_frame(playback);
  }
  describe_wave(playback, {Time::zero(), playback.known_until(), 100, playback.known_until()});
  describe_screens(display, {0, 10});
  describe_transactions(display, {0, 10});
}

void fuzz_recording(const std::string& data) {
  static const std::string kWhole = packed_key_read();
  fuzz([&] {
    const Recording recording = unpack_recording(with_changes(kWhole, data));
    for (const RecordedDisplay& display : recording.displays) {
      play_back(display, recording.duration);
    }
  });
}

const Fuzzer kRecordingFuzzer("recording", fuzz_recording);

}  // namespace
}  // namespace tm16sim
