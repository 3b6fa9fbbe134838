#pragma once

#include <array>
#include <random>
#include <string>

#include "fuzzing.h"
#include "sim/inputs/firmware/files/mcu_family.h"

namespace tm16sim {

/// A helper program reports no coverage, so a fuzzer of one does better with a new program for each
/// input than with a small change to an old one.
inline std::mt19937 random_from(const std::string& data) {
  std::seed_seq seed(data.begin(), data.end());
  return std::mt19937(seed);
}

/// Most bit fields do something only at 0, at a small number or with every bit set.
inline std::uint32_t register_value(std::mt19937& random) {
  const auto any = static_cast<std::uint32_t>(random());
  const std::array<std::uint32_t, 6> values{0, ~0U, 1U << any % 32, any % 16, any, any & any << 1};
  return values.at(random() % values.size());
}

/// Runs `code` on `mcu`. The code may be refused, and it may
/// crash, but its engine must not.
inline void run_as_firmware(const McuFamily& family, const std::string& mcu,
                            const std::string& code, Time duration) {
  using Kind = CpuEvent::Kind;
  std::unique_ptr<Program> program;
  fuzz([&] {
    FirmwareFile file;
    file.image.place(0, code);
    if (!code.empty()) program = family.load(std::move(file), mcu, std::nullopt);
  });
  if (!program) return;

  CpuWiring wiring;
  const Channel pins = program->facts().pins.size();
  for (Channel pin = 0; pin < pins; ++pin) wiring.watched.set(pin);
  for (Channel pin = 0; pin < pins; pin += 3) wiring.inputs.push_back({pin, wiring.watched});
  const std::unique_ptr<Cpu> cpu = program->start(wiring, duration);
  for (CpuEvent event; event.kind < Kind::kTimeUp;) {
    const Time before = event.at;
    event = cpu->next();
    require(event.at >= before);
    if (event.kind < Kind::kReadsPin || event.kind >= Kind::kPolls) continue;
    const bool is_high = event.at / 50us % 2 == 0;
    cpu->answer({to_level(is_high), 1.0, (event.at / 50us + 1) * 50us, 'x', is_high});
  }
}

}  // namespace tm16sim
