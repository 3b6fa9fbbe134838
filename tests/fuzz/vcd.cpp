#include "capture_fuzzing.h"
#include "sim/inputs/capture/formats/vcd_reader.h"

namespace tm16sim {
namespace {

void fuzz_vcd(const std::string& data) { fuzz_reader(data, open_vcd); }

const Fuzzer kVcdFuzzer("vcd", fuzz_vcd);

}  // namespace
}  // namespace tm16sim
