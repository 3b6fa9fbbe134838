// The files that name an 8051 program's source lines: SDCC's .cdb and Keil's OMF-51.

#include "sim/inputs/firmware/mcs51/code_map.h"

#include "fuzzing.h"
#include "sim/inputs/firmware/files/backtrace.h"

namespace tm16sim {
namespace {

void fuzz_code_map(const std::string& data) {
  static const Bytes kReturns(0x400, 0x22);
  for (const auto& map : {mcs51::read_cdb(data, kReturns), mcs51::read_omf51(data, kReturns)}) {
    const std::string text = describe_backtrace(
        [&](std::uint32_t address) { return map.places_at(address); }, {0x00, 0x90, 0x100, 0xFFFF});
    require(printable(text) == text);
  }
}

const Fuzzer kCodeMapFuzzer("code_map", fuzz_code_map);

}  // namespace
}  // namespace tm16sim
