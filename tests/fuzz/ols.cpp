#include "capture_fuzzing.h"
#include "sim/inputs/capture/formats/ols_reader.h"

namespace tm16sim {
namespace {

void fuzz_ols(const std::string& data) {
  fuzz_source([&](CaptureOptions options) {
    ReaderOptions reading;
    if (data.size() % 4 == 0) reading.sample_rate_hz = 24e6;
    // Named pins let the whole file be played, though it holds no bus.
    options.pins = "CLK=0,DIN=1";
    return replay_capture(open_ols(Input::from_memory("fuzz", data), reading), "fuzz", options);
  });
}

const Fuzzer kOlsFuzzer("ols", fuzz_ols);

}  // namespace
}  // namespace tm16sim
