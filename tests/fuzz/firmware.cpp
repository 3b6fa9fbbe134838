// Goes in by the front door, so it covers the recognition of every format, and BIN files.

#include "sim/inputs/firmware/firmware.h"

#include "fuzzing.h"
#include "sim/inputs/firmware/mcu_list.h"
#include "tests/support/files.h"

namespace tm16sim {
namespace {

void fuzz_firmware(const std::string& data) {
  static const ScratchFolder kFolder;
  const std::string path = kFolder.write("fuzz.bin", data);
  if (!is_firmware(path)) return;
  FirmwareOptions options;
  fuzz([&] { load_program(path, options); });
  for (const McuFamily* family : all_mcu_families()) {
    options.mcu = family->usual_mcu();
    fuzz([&] { load_program(path, options); });
  }
}

const Fuzzer kFirmwareFuzzer("firmware", fuzz_firmware);

}  // namespace
}  // namespace tm16sim
