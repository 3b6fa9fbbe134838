// The zip reader that stands in for libzip in WebAssembly. This fuzzer's program is linked with it.

#include "capture_fuzzing.h"
#include "sim/inputs/capture/formats/sessions.h"

namespace tm16sim {
namespace {

void fuzz_wasm_zip(const std::string& data) {
  fuzz_reader(data, [](Input input) { return open_session(std::move(input), {}); });
}

const Fuzzer kWasmZipFuzzer("wasm_zip", fuzz_wasm_zip);

}  // namespace
}  // namespace tm16sim
