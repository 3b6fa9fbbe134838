// From findings to a verdict: how they are counted and merged, and what a source adds.

#include "testbench/results/verdict.h"

#include <gmock/gmock.h>

#include "tests/rig/rig.h"

namespace tm16sim {
namespace {

TEST(Verdict, HasANameAndAnExitStatus) {
  for (const auto& [verdict, name, status] : {std::tuple(Verdict::kPass, "pass", 0),
                                              {Verdict::kFail, "fail", 1},
                                              {Verdict::kUndecided, "undecided", 4}}) {
    EXPECT_EQ(verdict_name(verdict), name);
    EXPECT_EQ(exit_status(verdict), status);
  }
}

TEST(Findings, TellOfTheFirstOfTheGravestCases) {
  Findings findings;
  const auto told_after = [&](Severity severity, const char* message) {
    findings.add(Rule::kReservedBits, severity, {}, [&] { return message; });
    return findings.begin()->message;
  };
  EXPECT_EQ(told_after(Severity::kNote, "first"), "first");
  EXPECT_EQ(findings.begin()->severity, Severity::kNote);
  EXPECT_EQ(told_after(Severity::kWarning, "graver"), "graver");
  EXPECT_EQ(told_after(Severity::kWarning, "as grave"), "graver");
  EXPECT_EQ(told_after(Severity::kNote, "milder"), "graver");
  EXPECT_EQ(findings.begin()->severity, Severity::kWarning);
}

// A pulse of 300 ns at 1 µs is known already.
Finding merged_with(Time at, Time measured) {
  const auto pulse = [](const char* message, Time time, Time length) {
    Findings one;
    one.add(Rule::kClkHigh, {time}, [&] { return message; }).worst = {{time}, length, 400ns};
    return one;
  };
  Findings findings = pulse("known", 1us, 300ns);
  findings.merge(pulse("other", at, measured));
  return *findings.begin();
}

TEST(Findings, MergeToTheEarliestAndTheWorst) {
  EXPECT_EQ(merged_with(1us, 300ns).message, "known");
  EXPECT_EQ(merged_with(1us - Time(1), 300ns).message, "other");
  EXPECT_EQ(merged_with(2us, 300ns).worst->place.at, 1us);
  EXPECT_EQ(merged_with(2us, 299ns).worst->place.at, 2us);
}

// As firmware does, it names its code, and may rely on what is not simulated.
class RunningCode : public ListSource {
 public:
  RunningCode(Rig& rig, std::optional<Time> gap) : ListSource(rig.bus.take()), gap_(gap) {}

  std::string describe(Origin origin) const override { return "line " + std::to_string(origin); }
  void add_findings(Findings& findings) const override {
    if (gap_) findings.add(Rule::kNotSimulated, {*gap_}, [] { return ""; });
  }

 private:
  std::optional<Time> gap_;
};

Report run_as_code(Rig rig, std::optional<Time> gap = {}) {
  RunningCode code(rig, gap);
  return run_plain(rig.setup, code);
}

TEST(Verdict, AnErrorIsUndecidedFromWhereTheSimulationHasAGap) {
  const Rig rig = Rig().send("48 / AF");
  const Time error = finding_of(run_as_code(rig), "test-mode").first.at;
  EXPECT_EQ(run_as_code(rig, error + Time(1)).verdict, Verdict::kFail);
  const Report report = run_as_code(rig, error);
  EXPECT_EQ(report.verdict, Verdict::kUndecided);
  EXPECT_EQ(rules_of(report, Severity::kWarning), RuleIds{"reserved-bits"});
}

TEST(Verdict, NamesTheCodeOnlyWhereItIsKnown) {
  for (const auto& [origin, source] : {std::pair(0U, ""), {7U, "line 7"}}) {
    Rig rig;
    rig.bus.origin = origin;
    rig.setup.expected.text = "2";
    const Report report = run_as_code(rig.send("C0 06 / AF"));
    EXPECT_EQ(finding_of(report, "reserved-bits").source, source);
    EXPECT_EQ(finding_of(report, "expect").wrong_screens.at(0).bytes.at(0).write->source, source);
  }
}

TEST(Verdict, NeedsNoSource) {
  Rig rig;
  rig.setup.expected.text = "2";
  PlainTestbench testbench(rig.setup, BusDriver::kIdleBus, {});
  for (const Stimulus& stimulus : rig.send("C0 06 / 8F").bus.take()) {
    testbench.apply({stimulus.at, stimulus.levels, stimulus.kind, /*origin=*/7});
  }
  EXPECT_EQ(rules_of(testbench.report()), RuleIds{"expect"});
}

TEST(Verdict, AnotherProtocolFailsUnlessTheChipSharesItsWires) {
  for (const auto& [chip, traffic, rules] :
       {std::tuple("tm1640", "8F", RuleIds{"wrong-chip"}), {"tm1650", "48 01", {}}}) {
    Rig rig(chip);
    rig.facts.other_protocol = "It is I²C.";
    EXPECT_EQ(rules_of(rig.send(traffic).run()), rules);
  }
}

}  // namespace
}  // namespace tm16sim
