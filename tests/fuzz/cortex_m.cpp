// Programs that write anything to a Cortex-M MCU's registers, and then run into random
// instructions.

#include "cpu_fuzzing.h"
#include "sim/inputs/firmware/arm/arm_family.h"

namespace tm16sim {
namespace {

struct RegisterRange {
  std::uint32_t start;
  std::uint32_t words;
};

// The RCC's clock enables, the GPIO ports, the DMA, the RCC and the flash interface.
struct SeriesMap {
  std::vector<std::uint32_t> clock_enables;
  std::vector<RegisterRange> ranges;
};

SeriesMap map_of_series(std::string_view mcu) {
  if (starts_with(mcu, "stm32f4")) {
    return {{0x4002'3830, 0x4002'3840, 0x4002'3844},
            {{0x4002'0000, 10}, {0x4002'6400, 16}, {0x4002'3800, 4}, {0x4002'3C00, 6}}};
  }
  SeriesMap map{{0x4002'1014, 0x4002'1018, 0x4002'101C}, {{0x4002'1000, 14}, {0x4002'2000, 6}}};
  if (starts_with(mcu, "py32")) {
    map.clock_enables = {0x4002'1034, 0x4002'1040};
    map.ranges.push_back({0x5000'0000, 10});
    return map;
  }
  map.ranges.push_back({0x4002'0000, 12});
  map.ranges.push_back({starts_with(mcu, "stm32f0") ? 0x4800'0000U : 0x4001'0800U, 10});
  return map;
}

// The core's units, and the APB pages at which some series has one.
std::vector<RegisterRange> common_ranges() {
  std::vector<RegisterRange> ranges{
      {0xE000'E010, 3}, {0xE000'E100, 2}, {0xE000'E200, 2}, {0xE000'E400, 8}, {0xE000'ED04, 9}};
  for (const std::uint32_t page : {0x000, 0x004, 0x028, 0x030, 0x038, 0x044, 0x054, 0x070, 0x100,
                                   0x104, 0x120, 0x124, 0x12C, 0x130, 0x138, 0x13C}) {
    ranges.insert(ranges.end(), {{0x4000'0000 + (page << 8), 6}, {0x4000'0000 + (page << 8), 20}});
  }
  return ranges;
}

void fuzz_cortex_m(const std::string& data) {
  constexpr int kVectors = 128;
  std::mt19937 random = random_from(data);
  static const std::vector<McuSummary> kMcus = arm_family().mcus();
  const std::string& mcu = kMcus[random() % kMcus.size()].name;
  std::string code;
  const auto emit = [&](std::initializer_list<std::uint64_t> words) {
    for (const std::uint64_t word : words) {
      for (int shift = 0; shift < 32; shift += 8) code += static_cast<char>(word >> shift);
    }
  };
  const auto write = [&](std::uint64_t address, std::uint32_t value) {
    emit({0x4904'4803});                   // LDR r0 and r1, from the two words below
    emit({0x6802'6001});                   // STR r1, [r0]; LDR r2, [r0]
    emit({0x3B01'2300 | random() % 256});  // MOVS r3; SUBS r3, #1
    emit({0xE003'D5FD, address, value});   // BPL; B over the two words
  };
  emit({0x2000'0800, 4 * kVectors + 5});
  for (int vector = 2; vector < kVectors; ++vector) emit({4 * kVectors + 1});
  emit({0x4770});  // BX lr

  const SeriesMap map = map_of_series(mcu);
  for (const std::uint32_t address : map.clock_enables) write(address, ~0U);
  const auto pick = [&](const auto& ranges) { return ranges[random() % ranges.size()]; };
  const std::array chosen{pick(map.ranges), pick(common_ranges()), pick(common_ranges())};
  for (int writes = 0; writes < 200; ++writes) {
    const RegisterRange range = pick(chosen);
    const std::uint64_t address = range.start + 4 * (random() % range.words);
    write(address, register_value(random));
  }
  for (int words = 0; words < 30; ++words) emit({random()});
  run_as_firmware(arm_family(), mcu, code, 20ms);
}

const Fuzzer kCortexMFuzzer("cortex_m", fuzz_cortex_m);

}  // namespace
}  // namespace tm16sim
