#pragma once

#include <array>
#include <map>
#include <ostream>
#include <string>
#include <vector>

#include "models/base/text.h"
#include "sim/inputs/firmware/mcu_list.h"
#include "sim/inputs/firmware/run.h"
#include "tests/sim/inputs/firmware/running.h"
#include "tests/support/program.h"

// Runs the cases of programs/.
namespace tm16sim {

struct ArmTarget {
  const char* program;
  const char* mcu;
  Time cycle;  ///< On its internal oscillator.
};

inline std::ostream& operator<<(std::ostream& out, const ArmTarget& target) {
  return out << target.mcu;
}

inline constexpr ArmTarget kF0{"arm-f0.bin", "stm32f030c8", Time(125'000)};
inline constexpr ArmTarget kF1{"arm-f1.bin", "stm32f103c8", Time(125'000)};
inline constexpr ArmTarget kF4{"arm-f4.bin", "stm32f411ce", Time(62'500)};
inline constexpr std::array kArmTargets{kF0, kF1, kF4};

inline std::string image_of_case(const ArmTarget& target, const std::string& name) {
  constexpr std::size_t kChosen = 0x200;
  return read_file(built(target.program)).replace(kChosen, name.size(), name);
}

using Counts = std::vector<std::int64_t>;

struct CaseTrace {
  /// From each rise of a pin to the next.
  Counts periods(const std::string& pin, Time unit) const {
    Counts lengths;
    const std::vector<Time> times = rises.count(pin) != 0 ? rises.at(pin) : std::vector<Time>{};
    for (std::size_t index = 1; index < times.size(); ++index) {
      lengths.push_back((times[index] - times[index - 1] + unit / 2) / unit);
    }
    return lengths;
  }

  std::map<std::string, std::vector<Time>> rises;  ///< Letting go counts too.
  std::vector<PinLevels> changes;
  Counts mark_cycles;  ///< How long PA0 was high each time.
  std::string printed;
  std::string said;
  bool is_undecided = false;
};

inline FirmwareSetup setup_for_case(const ArmTarget& target, const std::string& name, Time length,
                                    std::optional<double> crystal_hz) {
  FirmwareFile file;
  file.name = name;
  file.image.place(0, image_of_case(target, name));
  return {load_for_mcu(std::move(file), target.mcu, crystal_hz), {}, length};
}

inline CaseTrace run_case(const ArmTarget& target, const std::string& name, Time length = 10ms,
                          std::optional<double> crystal_hz = std::nullopt) {
  const FirmwareSetup setup = setup_for_case(target, name, length, crystal_hz);
  const ChannelList& pins = setup.program->facts().pins;
  CpuWiring wiring;
  wiring.watched.set();
  FirmwareRun run(setup, wiring);

  CaseTrace trace;
  PinLevels before;
  for (CpuEvent event; run.next(event);) {
    if (event.kind != CpuEvent::Kind::kPins) continue;
    const PinLevels& levels = trace.changes.emplace_back(run.levels());
    for (Channel pin = 0; pin < pins.size(); ++pin) {
      if (before[pin] != Level::kLow || levels[pin] == Level::kLow) continue;
      trace.rises[pins.name(pin)].push_back(event.at);
    }
    if (before[0] == Level::kHigh && levels[0] == Level::kLow) {
      trace.mark_cycles.push_back((event.at - trace.rises["PA0"].back()) / target.cycle);
    }
    before = levels;
  }
  trace.printed = trim(run.facts().serial);
  trace.said = join(run.notes(), " ") + " " + run.facts().stopped;
  for (const Finding& finding : run.findings()) trace.said += " " + finding.message;
  trace.is_undecided = run.findings().has(Severity::kUndecided);
  return trace;
}

/// The same through the whole program. What the case printed follows the report, in brackets.
inline ProgramResult check_case(const ArmTarget& target, const std::string& name,
                                const std::string& options) {
  const ScratchFolder folder;
  const std::string path = folder.write("case.bin", image_of_case(target, name));
  ProgramResult result =
      run_shell("tm16sim check " + shell_word(path) + " --mcu " + target.mcu +
                " --for 20ms --serial " + shell_word(folder.write("out", "")) + " " + options);
  result.out += "[" + std::string(trim(read_file(folder.path("out")))) + "]" + result.err;
  return result;
}

}  // namespace tm16sim
