// The image, and the symbols, DWARF and STABS that name a finding's source.

#include "fuzzing.h"
#include "sim/inputs/firmware/files/backtrace.h"

namespace tm16sim {
namespace {

void fuzz_elf(const std::string& data) {
  fuzz([&] {
    Input input = Input::from_memory("fuzz", data);
    const ElfFile elf(input);
    const std::string text =
        describe_backtrace(&elf, {0x00, 0x90, 0xC0, 0x100, 0x0800'0100, 0x0800'0200});
    require(printable(text) == text);
    elf.image();
  });
}

const Fuzzer kElfFuzzer("elf", fuzz_elf);

}  // namespace
}  // namespace tm16sim
