// What a program tells the library: its MCU's wiring on the first line, then "name value" lines.

#include "fuzzing.h"
#include "sim/library/host/host_devices.h"
#include "sim/library/host/host_options.h"
#include "sim/library/pins/pin_names.h"

namespace tm16sim {
namespace {

void fuzz_options(const std::string& data) {
  const std::vector<std::string_view> lines = split(data, '\n');
  fuzz([&] {
    for (const std::optional<int>& pin : parse_mcu_pins(lines.front()).values) {
      require(!pin || (*pin >= 0 && *pin < kStandInPorts * kPinsPerPort));
    }
  });
  fuzz([&] {
    HostOptions options;
    for (std::size_t i = 1; i < lines.size(); ++i) {
      const auto [name, value] = name_and_rest(lines[i]);
      if (equal_ignoring_case(trim(name), "board")) continue;  // A file, with a fuzzer of its own.
      options.set(name, value);
    }
    options.whole_board().named_nets(Level::kHigh);
    HostDevices(options.input, 5).advance(1s);
    // A panel can be a file, and has a fuzzer of its own.
    const Setup setup = options.board.make_setup(
        [](const ChipProfile& chip, const std::string&) { return Setup(chip).panel; });
    require(kOscillatorRange.holds(setup.config.oscillator_hz) && kVoltageRange.holds(setup.vdd));
  });
}

const Fuzzer kOptionsFuzzer("options", fuzz_options);

}  // namespace
}  // namespace tm16sim
