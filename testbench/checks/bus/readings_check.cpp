#include "testbench/checks/bus/readings_check.h"

#include <fmt/core.h>

#include <algorithm>
#include <bitset>

#include "models/base/text.h"
#include "models/panel/readout.h"
#include "models/reference/scan_model.h"

namespace tm16sim {
namespace {

using Changes = std::bitset<kReadings.size()>;

// Every set of readings that `chip` could have otherwise, the smallest first.
std::vector<Changes> possible_changes(const ChipProfile& chip) {
  Changes relevant;
  for (std::size_t i = 0; i < kReadings.size(); ++i) relevant[i] = chip.depends_on(kReadings[i]);
  std::vector<Changes> sets;
  for (unsigned bits = 1; bits < 1U << kReadings.size(); ++bits) {
    if ((Changes(bits) & ~relevant).none()) sets.emplace_back(bits);
  }
  std::stable_sort(sets.begin(), sets.end(),
                   [](const Changes& a, const Changes& b) { return a.count() < b.count(); });
  return sets;
}

}  // namespace

ReadingsCheck::ReadingsCheck(const ChipConfig& config, const Panel& panel, const InputPads& pads)
    : config_(config),
      panel_(panel),
      rest_(config.oscillator().time_of(2 * config.profile->most_frame_cycles())) {
  cycle_power(pads);
  config_.warm = false;
}

void ReadingsCheck::cycle_power(const InputPads& pads) {
  const ChipProfile& chip = *config_.profile;
  if (chip.depends_on(Reading::kRepeatedStart)) {
    other_serial_.emplace(chip, !config_.readings[Reading::kRepeatedStart], pads);
  }
  rivals_.clear();
  for (const Changes& changes : possible_changes(chip)) {
    ChipConfig rival = config_;
    for (std::size_t i = 0; i < kReadings.size(); ++i) rival.readings[kReadings[i]] ^= changes[i];
    const bool other_framing =
        rival.readings[Reading::kRepeatedStart] != config_.readings[Reading::kRepeatedStart];
    rivals_.push_back({rival.readings, other_framing, RegisterModel(rival)});
  }
}

void ReadingsCheck::observe(const BusEvent& event, const DisplayState& state) {
  const SerialEvent other = other_serial_ ? other_serial_->apply(event.edge) : SerialEvent::kNone;
  const bool other_has_byte = other == SerialEvent::kCommand || other == SerialEvent::kData;
  if (!other_has_byte && !event.completes_written_byte()) return;

  if (!first_difference_ && event.place.at - last_byte_.at >= rest_) {
    first_difference_ = compare(state);
  }
  last_byte_ = event.place;
  feed(event.serial, event.meaning, /*other_framing=*/false);
  if (other_has_byte) feed(*other_serial_, other, /*other_framing=*/true);
}

void ReadingsCheck::feed(const SerialModel& serial, SerialEvent meaning, bool other_framing) {
  for (Rival& rival : rivals_) {
    if (rival.other_framing != other_framing) continue;
    if (meaning == SerialEvent::kCommand) rival.registers.command(serial.byte());
    if (meaning == SerialEvent::kData) rival.registers.data(serial.byte());
  }
}

std::optional<ReadingsCheck::Difference> ReadingsCheck::compare(const DisplayState& state) const {
  for (const Rival& rival : rivals_) {
    const DisplayState& other = rival.registers.state();
    if (other.ram == state.ram && other.display_on == state.display_on) continue;
    const LedSet ours = lit_leds(*config_.profile, state) & panel_.wired();
    const LedSet theirs = lit_leds(*config_.profile, other) & panel_.wired();
    if (ours != theirs) return Difference{last_byte_, rival.readings, ours, theirs};
  }
  return std::nullopt;
}

std::string ReadingsCheck::name_changes(const Readings& readings) const {
  std::vector<std::string> options;
  for (const Reading reading : kReadings) {
    if (readings[reading] == config_.readings[reading]) continue;
    options.push_back("--assume " + format_assumption(reading, readings));
  }
  return join(options, " ");
}

void ReadingsCheck::add_to(Report& report) const {
  // The final screen is the one that the report draws, so it explains best.
  std::optional<Difference> difference = compare(report.state);
  if (!difference) difference = first_difference_;
  if (!difference) return;

  const std::string options = name_changes(difference->readings);
  const std::vector<Digit> digits = panel_.digits();
  Finding& finding = report.findings.add(Rule::kReadingMatters, difference->place, [&] {
    if (digits.empty()) return fmt::format("With {} the picture is different.", options);
    return fmt::format("With {} the screen is {}, not {}.", options,
                       quote(read_text(digits, {difference->theirs, {}})),
                       quote(read_text(digits, {difference->ours, {}})));
  });
  finding.illustrations = {{"as simulated", difference->ours, {}},
                           {"with " + options, difference->theirs, {}}};
}

}  // namespace tm16sim
