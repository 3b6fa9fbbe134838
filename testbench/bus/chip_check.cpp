#include "testbench/bus/chip_check.h"

#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "models/base/text.h"
#include "testbench/traffic/traffic.h"

namespace tm16sim {
namespace {

bool fails_already(const Report& report) {
  return std::any_of(report.findings.begin(), report.findings.end(), [&](const Finding& finding) {
    return finding.severity == Severity::kError && !report.policy.allows(finding.rule);
  });
}

bool is_odd_traffic(const Findings& findings) {
  return findings.has_any({Rule::kCutByte, Rule::kUnknownCommand, Rule::kRepeatedStart,
                           Rule::kDataAfterCommand, Rule::kReservedBits, Rule::kMissingStart});
}

// A TM1637's driver lets go of the data pin after a byte, and may wait for ever for it to fall.
void check_for_awaited_ack(Report& report) {
  constexpr Time kHang = 100ms;
  const auto& ram = report.state.ram;
  const bool has_data =
      std::any_of(ram.begin(), ram.end(), [](auto byte) { return byte.has_value(); });
  if (has_data || report.config.warm || report.chip().drives_data() || report.chip().has_strobe() ||
      !report.findings.has(Rule::kUnclosedTransaction) || !report.prefix.is_whole()) {
    return;
  }
  const BusPrefix::Change& last = report.prefix.changes.back();
  if (last.levels[Line::kDin] != Level::kReleased || report.duration - last.at < kHang) return;
  report.findings.add(Rule::kWrongChip, {last.at}, [&] {
    return fmt::format(
        "The host lets go of DIN and stops, with no data written. It seems to wait for an ACK, "
        "which the {} never gives. That is valid with --chip tm1637.",
        report.chip().title);
  });
}

void check_for_likelier_chip(Report& report) {
  Hearing hearing(report.config);
  const Traffic heard = read_traffic(report.prefix, hearing);
  std::map<double, std::vector<std::string>> names_by_flaws;
  for (const ChipProfile& chip : all_chips()) {
    hearing.chip = &chip;
    const Traffic guess = read_traffic(report.prefix, hearing);
    if (guess.outdoes(heard, report.config)) names_by_flaws[guess.flaws()].push_back(chip.name);
  }
  if (names_by_flaws.empty()) return;
  report.findings.add(Rule::kWrongChip, {}, [&] {
    return fmt::format("The {} misreads this traffic, which is valid with --chip {}.",
                       report.chip().title, join(names_by_flaws.begin()->second, " or "));
  });
}

}  // namespace

void check_choice_of_chip(Report& report) {
  if (fails_already(report)) return;
  check_for_awaited_ack(report);
  if (is_odd_traffic(report.findings)) check_for_likelier_chip(report);
}

}  // namespace tm16sim
