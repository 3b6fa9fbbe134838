#include <set>

#include "playing.h"
#include "sim/inputs/scenario/vocabulary.h"
#include "tests/support/errors.h"

namespace tm16sim {
namespace {

struct ExpectationCase {
  std::string key;
  std::string met;
  std::string unmet;
  std::string mismatch;
};

// After these steps the LED&KEY has shown "1" and then "12" with its first lamp, and read S1.
constexpr const char* kLedAndKey = R"(chip: tm1638
panel: led-and-key
steps:
  - show: "1"
  - press: S1
  - wait: 50ms
  - send: [C1 01 5B, 8A, 42]
expect: )";

const std::vector<ExpectationCase> kExpectationCases{
    {"text", "'12'", "'13'", R"(The screen is "12"; expected "13".)"},
    {"text", "'1Z '", "''", R"(expected "".)"},
    {"leds", "'# / ... ._. / ..| ._| / ..|. |_..'", "'# / ... ._. / ..| ._| / ..|o |_..'",
     R"(The LEDs are "#/...._/..|._|/..|.|_"; expected "#/...._/..|._|/..|o|_".)"},
    {"leds", "['#', ...._, '..|._|', '..|.|_']", "'#'", R"(expected "#".)"},
    {"parts", "{led1: on, led2: off}", "{led1: on, led2: on}", R"(led2 is "off"; expected "on".)"},
    {"screens", "[1, 12]", "[12]", R"(is "1"; expected "12".)"},
    {"seen", "[12, 1]", "2", R"(No screen is "2".)"},
    {"brightness", "2", "3", "The brightness is 2; expected 3."},
    {"display", "on", "off", "The display is on; expected off."},
    {"ram", "06 xx 5B", "06 01 5A", "Address 02H is 5BH; expected 5AH."},
    {"ram", "{02: 5B 00}", "{0F: --}", "Address 0FH is 00H; expected unwritten."},
    {"scan", "{slot: 500us ±2.5%}", "{slot: 500us +-2.3%}", "is 512 µs; expected 500us +-2.3%."},
    {"scan", "{frame: 4.608ms}", "{frame: 4.6ms}", "The frame is 4.608 ms; expected 4.6ms."},
    {"scan", "{duty: 25%}", "{duty: 2/16}", "The duty is 4/16; expected 2/16."},
    {"shortest", "{setup: 250ns}", "{setup: 250ns + 1ps}", "The shortest setup is 250 ns"},
    {"key-bytes", "01 00 00 00", "01", "The key read gave 01 00 00 00; expected 01."},
    {"chip-pulls", "no", "yes", "The chip releases the data pin"},
    {"findings", "none", "setup", "setup has not appeared; expected it."},
};

TEST(Expectations, EachCanPassAndFail) {
  std::set<std::string> keys{"no-findings", "settle"};  // These have tests of their own.
  for (const ExpectationCase& one : kExpectationCases) {
    SCOPED_TRACE(one.key + ": " + one.met);
    EXPECT_PASSES(kLedAndKey + ("{" + one.key + ": " + one.met + "}"));
    EXPECT_FAILS(kLedAndKey + ("{" + one.key + ": " + one.unmet + "}"), one.mismatch);
    keys.insert(one.key);
  }
  EXPECT_THAT(keys, testing::UnorderedElementsAreArray(vocabulary::kExpect));
}

TEST(Expectations, AFailureNamesItsLineAndDrawsBothScreens) {
  const Report report = play(R"(steps:
  - show: "1"
  - expect: {text: "7"}
  - show: "2"
  - expect: {text: "2"}
  - expect: {brightness: 0})");
  EXPECT_EQ(report.verdict, Verdict::kFail);
  const Finding& finding = *report.findings.find(Rule::kExpect);
  EXPECT_EQ(finding.source, "s.yaml:4");
  EXPECT_EQ(finding.count, 2);
  EXPECT_THAT(finding.message,
              testing::EndsWith("Then at line 7: The brightness is 7; expected 0."));
  ASSERT_EQ(finding.illustrations.size(), 2);
  EXPECT_EQ(finding.illustrations[0].lit.count(), 3);
  EXPECT_EQ(finding.illustrations[1].lit.count(), 2);
}

TEST(Expectations, FiveFailuresAreToldEachWithItsLine) {
  const std::string unmet = "The display is off; expected on.";
  const std::string again = " Then at line 5: " + unmet;
  const std::string look = "{expect: {display: on, settle: false}}";
  const Report report = play("steps:\n  - send: 80\n  - " + look + "\n  - {repeat: 5, steps: [" +
                             look + ", {wait: 1ms}]}");
  EXPECT_EQ(failures(report), "expect: " + unmet + again + again + again + again);
  EXPECT_FAILS("steps: [{repeat: 2, steps: [" + look + ", {send: 80}]}]", "Then at line 2");
}

TEST(Expectations, AShortTimeIsToldToThePicosecond) {
  const auto with_high = [](const std::string& time) {
    return "steps: [{send: 8F, timing: {clk-high: " + time +
           "}}]\nexpect: {shortest: {clk-high: 1us}}";
  };
  EXPECT_FAILS(with_high("9999.999ns"), "is 9999.999 ns;");
  EXPECT_FAILS(with_high("10us"), "is 10 µs;");
}

TEST(Expectations, AnAddressIsOneByte) {
  EXPECT_REFUSED(play("steps: [{send: C0 06}]\nexpect: {ram: {00 01: 06}}"), "expected an address");
}

TEST(Expectations, WaitForAWholeFrameUnlessToldNotTo) {
  EXPECT_PASSES("steps: [{show: '1'}, {expect: {text: '', settle: false}}, {expect: {text: '1'}}]");
  EXPECT_FAILS("steps: [{show: '1'}, {expect: {text: '1', settle: false}}]", "The screen is \"\"");
}

TEST(Expectations, ADrawingMayHaveAComment) {
  EXPECT_PASSES("steps: [{show: ''}]\nexpect:\n  leds: . # All dark.");
}

TEST(Expectations, ADrawingHasColoursAndDiagonals) {
  const std::string lamps =
      "chip: tm1638\npanel: lkm1638\nsteps: [{show: ''}, {send: C1 01 00 02 00 03}]\nexpect: ";
  EXPECT_PASSES(lamps + "{leds: RGY}");
  EXPECT_FAILS(lamps + "{leds: RYG}", R"(The LEDs are "RGY"; expected "RYG".)");
  const std::string letter = "panel: seg14x1-anode\nsteps: [{show: N}]\nexpect: ";
  EXPECT_PASSES(letter + "{text: N, leds: '. / |#..| / . / |..#|'}");
  EXPECT_FAILS(letter + "{text: M}", R"(The screen is "N"; expected "M".)");
}

TEST(Expectations, WhatIsUnknownMeetsNothing) {
  EXPECT_FAILS("panel: matrix8x8\nsteps: [{send: [C0 01, 8F]}]\nexpect: {leds: '#'}", "/????????");
  EXPECT_FAILS("steps: [{show: '1'}, {wait: 1s}, {send: 80}]\nexpect: {scan: {duty: 14/16}}",
               "The duty was not measured");
  EXPECT_FAILS("warm: true\nsteps: [{send: C0 06}]\nexpect: {scan: {duty: 14/16}}",
               "The duty was not measured");
  EXPECT_FAILS("chip: tm1637\nsteps: [{send: 42}, {send: 42, read: 0}]\nexpect: {key-bytes: FF}",
               "No step has read");
  EXPECT_FAILS("chip: tm1637\nsteps: [{show: '1'}]\nexpect: {key-bytes: FF}", "No step has read");
  EXPECT_FAILS("chip: tm1637\nsteps: [{show: '1'}]\nexpect: {shortest: {key-wait: 1us}}",
               "was not measured");
}

const std::string kTooFast = "steps:\n  - {show: '1', timing: {clk-high: 300ns}}\n";

TEST(Verdicts, AnErrorFailsUnlessItIsExpected) {
  EXPECT_FAILS(kTooFast + "expect: {text: '1'}", "clk-high: CLK is high for 300 ns");
  const Report report = play(kTooFast + "expect: {findings: clk-high}");
  EXPECT_EQ(report.verdict, Verdict::kPass);
  EXPECT_EQ(report.findings.find(Rule::kClkHigh)->source, "s.yaml:3");
  EXPECT_FAILS(kTooFast + "  - send: 48\nexpect: {findings: clk-high}", "test-mode: ");
}

TEST(Verdicts, AnExpectationAnswersOnlyForWhatCameBeforeIt) {
  const std::string expected = kTooFast + "  - expect: {findings: clk-high}\n";
  EXPECT_PASSES(expected + "  - send: 8F");
  EXPECT_FAILS(expected + "  - {send: 8F, timing: {clk-high: 300ns}}", "the rest came after");
  EXPECT_FAILS("steps: [{expect: {findings: test-mode}}, {send: 48}]",
               "test-mode has not appeared");
}

TEST(Verdicts, AnExpectedErrorIsStillAnErrorToLaterExpectations) {
  EXPECT_PASSES(
      kTooFast +
      "  - expect: {findings: clk-high}\nexpect: {findings: {rule: clk-high, severity: error}}");
  EXPECT_FAILS(kTooFast + "expect: {findings: {rule: clk-high, severity: note}}",
               "The severity of clk-high is error");
  EXPECT_FAILS(kTooFast + "expect: {findings: {rule: clk-high, count: 1}}", "times; expected 1.");
  EXPECT_PASSES("steps: [{send: 48}]\nexpect: {findings: {rule: test-mode, count: 1}}");
}

TEST(Verdicts, AWarningFailsOnlyIfItIsRuledOut) {
  const std::string warned = "steps: [{show: '1'}, {send: AF}]\n";
  EXPECT_PASSES(warned);
  EXPECT_PASSES(warned + "expect: {no-findings: flicker}");
  EXPECT_FAILS(warned + "expect: {no-findings: reserved-bits}", "reserved-bits has appeared");
  EXPECT_FAILS(warned + "expect: {no-findings: others}", "reserved-bits has appeared");
  EXPECT_FAILS(warned + "expect: {findings: none}", "reserved-bits has appeared");
  EXPECT_PASSES(warned + "allow: reserved-bits\nexpect: {findings: none}");
  EXPECT_FAILS(warned + "deny: warnings", "reserved-bits: ");
  EXPECT_PASSES(warned + "deny: warnings\nexpect: {findings: reserved-bits}");
}

TEST(Verdicts, AnUnmetExpectationOfTheCommandLineIsNoFindingToRuleOut) {
  Scenario scenario = scenario_file("steps: [{show: '1'}]\nexpect: {findings: none}").load(0);
  scenario.displays[0].setup.expected.text = "7";
  EXPECT_EQ(failures(play(scenario)), R"(expect: The screen is "1"; expected "7".)");
}

TEST(Verdicts, ARunThatIsNotOverIsNotYetDark) {
  EXPECT_PASSES("steps: [{send: C0 06}, {expect: {findings: none}}, {send: 8F}]");
  EXPECT_PASSES("steps: [{send: C0 06}, {expect: {findings: never-on}}, {send: 8F}]");
  EXPECT_FAILS("steps: [{send: C0 06}, {expect: {findings: none}}]", "never-on has appeared");
  EXPECT_FAILS("steps: [{wait: 1ms}]", "no-traffic: ");
}

}  // namespace
}  // namespace tm16sim
