// Runs the bytes as a program on each 8051.

#include "cpu_fuzzing.h"
#include "sim/inputs/firmware/mcs51/mcs51_program.h"

namespace tm16sim {
namespace {

void fuzz_mcs51(const std::string& data) {
  static const std::vector<McuSummary> kMcus = mcs51_family().mcus();
  run_as_firmware(mcs51_family(), kMcus[data.size() % kMcus.size()].name, data.substr(0, 1024),
                  1ms);
}

const Fuzzer kMcs51Fuzzer("mcs51", fuzz_mcs51);

}  // namespace
}  // namespace tm16sim
