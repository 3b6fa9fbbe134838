// Goes in by the front door, so it also covers gzip, UTF-16 and the recognition of every format.

#include "capture_fuzzing.h"

namespace tm16sim {
namespace {

void fuzz_table(const std::string& data) {
  fuzz_source([&](CaptureOptions options) {
    if (data.size() % 4 == 0) options.sample_rate_hz = 24e6;
    return open_capture(Input::from_memory("fuzz", data), options);
  });
}

const Fuzzer kTableFuzzer("table", fuzz_table);

}  // namespace
}  // namespace tm16sim
