#include "sim/inputs/capture/hex_log.h"

#include "capture_fuzzing.h"

namespace tm16sim {
namespace {

void fuzz_hex_log(const std::string& data) {
  fuzz_source([&](CaptureOptions options) {
    options.chip = &all_chips()[data.size() % all_chips().size()];
    return open_hex_log(Input::from_memory("fuzz", data), options);
  });
}

const Fuzzer kHexLogFuzzer("hex_log", fuzz_hex_log);

}  // namespace
}  // namespace tm16sim
