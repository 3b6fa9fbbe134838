#include "testbench/checks/make_report.h"
#include "testbench/checks/write_trace.h"

#include <utility>

#include "testbench/checks/supply_check.h"

namespace tm16sim {
namespace {

void add_source_findings(const Source& source, Report& report) {
  source.add_findings(report.findings);
  for (Finding& finding : report.findings) {
    if (finding.first.origin != 0) finding.source = source.describe(finding.first.origin);
  }
}

void name_writes(const Source& source, Finding& expect) {
  for (WrongScreen& wrong : expect.wrong_screens) {
    for (TracedWrite* write : writes_in(wrong)) {
      if (write->place.origin != 0) write->source = source.describe(write->place.origin);
    }
  }
}

// A capture in which another protocol's rules hold throughout was sampled well enough to show that.
void judge_other_protocol(const std::string& traffic, Report& report) {
  // An addressed chip shares its wires with I²C parts, and `no-traffic` says if it got nothing.
  if (traffic.empty() || report.chip().protocol.is_addressed) return;
  report.findings.remove(Rule::kWrongChip);
  report.findings.add(Rule::kWrongChip, {}, [&] { return "This is no TM16xx bus. " + traffic; });
}

// Once firmware relies on what is not simulated, a failure may be the simulation's own.
void doubt_later_errors(Report& report) {
  const Finding* gap = report.findings.find(Rule::kNotSimulated);
  if (gap == nullptr) return;
  for (Finding& finding : report.findings) {
    const bool is_later =
        finding.first.at >= gap->first.at || rule_info(finding.rule).is(kProvisional);
    if (is_later && finding.severity == Severity::kError) finding.severity = Severity::kUndecided;
  }
}

}  // namespace

Report make_report(const Setup& setup, Time now, const Observers& observers, const Source* source) {
  Report report(setup.config);
  report.panel = setup.panel;
  report.vdd = setup.vdd;
  report.mcu_vdd = setup.mcu_vdd;
  report.policy = setup.policy;
  report.duration = now;
  report.scan = observers.scan.figures();
  report.scan.slots_checked = observers.scoreboard.slots_checked();
  observers.bus.add_to(report);
  observers.panel.add_to(report);
  check_supplies(report);
  SourceFacts facts = source != nullptr ? source->facts() : SourceFacts{};
  report.notes = std::move(facts.notes);
  report.firmware = std::move(facts.firmware);
  if (source != nullptr) add_source_findings(*source, report);
  check_expectations(setup.expected, report);
  Finding* const expect = report.findings.find(Rule::kExpect);
  if (source != nullptr && expect != nullptr) name_writes(*source, *expect);
  observers.bus.sampling().cast_doubt(report, facts.lost_pulse);
  judge_other_protocol(facts.other_protocol, report);

  setup.policy.apply(report.findings);
  doubt_later_errors(report);
  report.findings.sort();
  report.verdict = decide(report.findings);
  return report;
}

}  // namespace tm16sim
