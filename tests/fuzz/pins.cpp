// The input is the text of --pins, a line with the channels' names, and a byte for each change.

#include "capture_fuzzing.h"
#include "sim/inputs/capture/formats/file_sets.h"
#include "testbench/diagnosis/pins/pin_finder.h"

namespace tm16sim {
namespace {

void fuzz_pins(const std::string& data) {
  const std::vector<std::string_view> parts = split(data, '\n');
  if (parts.size() < 3) return;
  fuzz_source([&](const CaptureOptions& /*options*/) {
    ChannelList channels;
    for (const std::string_view name : split(parts[1], ',')) {
      const std::string by_file_name =
          channel_named_by(std::string(name)).value_or(std::string(name));
      channels.add(by_file_name, ends_with(name, "]") ? 4 : 1);
    }
    std::vector<Change> changes;
    Time at{};
    for (const char byte : parts[2]) {
      at += Time(byte >> 7 & 1 ? 0 : 1);
      changes.push_back({at, (byte >> 2 & 0x1F) % channels.size(), static_cast<Level>(byte & 3)});
    }
    const ChipProfile& chip = all_chips()[data.size() % all_chips().size()];
    const PinChoice choice = find_pins(chip, channels, changes, parse_pins(parts[0], channels));
    const SourceFacts facts{{}, false, describe_pins(chip, channels, choice)};
    return std::make_unique<ListSource>(std::vector<Stimulus>(), facts);
  });
}

const Fuzzer kPinsFuzzer("pins", fuzz_pins);

}  // namespace
}  // namespace tm16sim
