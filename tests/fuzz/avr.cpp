// Programs that write anything to an AVR's registers, and then run into random instructions.

#include "cpu_fuzzing.h"
#include "sim/inputs/firmware/avr/avr_program.h"

namespace tm16sim {
namespace {

void fuzz_avr(const std::string& data) {
  constexpr std::uint32_t kVectorWords = 116;
  std::mt19937 random = random_from(data);
  std::string code;
  const auto emit = [&](std::initializer_list<std::uint64_t> words) {
    for (const auto word : words) code += {static_cast<char>(word), static_cast<char>(word >> 8)};
  };
  emit({0xC000 + kVectorWords});                                             // RJMP
  for (std::uint32_t word = 0; word < kVectorWords; ++word) emit({0x9518});  // RETI
  if (random() % 2 == 0) emit({0x9478});                                     // SEI

  // A peripheral's registers are neighbours.
  const std::array<std::uint64_t, 3> starts{0x20 + random() % 0x30, 0x40 + random() % 0x30,
                                            0x60 + random() % 0x68};
  for (int writes = 0; writes < 50; ++writes) {
    const std::uint32_t value = register_value(random);
    const std::uint64_t address = starts.at(random() % starts.size()) + random() % 12;
    emit({0xE000 | (value & 0xF0) << 4 | (value & 0x0F)});  // LDI r16
    emit({0x9300, address, 0x9110, address});               // STS from r16, LDS to r17
    emit({0x950A, 0xF7F1});                                 // DEC r16, BRNE
  }
  for (int words = 0; words < 30; ++words) emit({random()});
  static const std::vector<McuSummary> kMcus = avr_family().mcus();
  run_as_firmware(avr_family(), kMcus[random() % kMcus.size()].name, code, 10ms);
}

const Fuzzer kAvrFuzzer("avr", fuzz_avr);

}  // namespace
}  // namespace tm16sim
