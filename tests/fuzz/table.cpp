// Goes in by the front door, so it also covers gzip, UTF-16 and the recognition of every format.

#include "capture_fuzzing.h"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace tm16sim;
  return fuzz_source([&](CaptureOptions options) {
    if (size % 4 == 0) options.sample_rate_hz = 24e6;
    return open_capture(Input::from_memory("fuzz", text_of(data, size)), options);
  });
}
