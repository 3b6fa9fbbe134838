#include "sim/inputs/firmware/files/intel_hex.h"

#include "fuzzing.h"
#include "sim/inputs/firmware/mcu_list.h"

namespace tm16sim {
namespace {

void fuzz_intel_hex(const std::string& data) {
  fuzz([&] {
    looks_like_intel_hex(data);
    FirmwareFile file;
    file.image = read_intel_hex(Input::from_memory("fuzz", data));
    // Each family checks an image in its own way.
    const McuFamily& family = *all_mcu_families()[data.size() % all_mcu_families().size()];
    load_for_mcu(std::move(file), std::string(family.usual_mcu()), std::nullopt);
  });
}

const Fuzzer kIntelHexFuzzer("intel_hex", fuzz_intel_hex);

}  // namespace
}  // namespace tm16sim
