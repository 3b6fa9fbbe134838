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

}  // namespace

void check_choice_of_chip(Report& report) {
  if (fails_already(report) || !is_odd_traffic(report.findings)) return;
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

}  // namespace tm16sim
