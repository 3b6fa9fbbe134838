#include <fmt/core.h>

#include "playing.h"
#include "tests/support/errors.h"

namespace tm16sim {
namespace {

using Mistakes = std::vector<std::pair<std::string, std::string>>;

void expect_all_refused(const std::string& before, const Mistakes& mistakes) {
  for (const auto& mistake : mistakes) {
    EXPECT_REFUSED(play(before + mistake.first), mistake.second) << mistake.first;
  }
}

TEST(Mistakes, InTheBoard) {
  expect_all_refused(
      "steps: [{send: 8F}]\n",
      {{"chp: tm1640", "s.yaml:3:1: unknown key \"chp\"; did you mean chip?"},
       {"chip: tm164", "s.yaml:3:7: unknown chip \"tm164\"; did you mean tm1640?"},
       {"panel: matrix8x9", "s.yaml:3:8: unknown panel \"matrix8x9\"; did you mean matrix8x8?"},
       {"osc: fast", "s.yaml:3:6: \"fast\" is not a frequency"},
       {"assume: [datasheet, overflow=warp]", "s.yaml:3:21: unknown overflow value \"warp\""},
       {"allow: expect", "that would let every expectation pass"},
       {"allow: no-traffic", "no traffic must not pass"},
       {"allow: setup\ndeny: setup", "s.yaml:4:7: setup is both allowed and denied"},
       {"wire: 10k", "s.yaml:3:7: \"10k\" needs a resistance and a capacitance"},
       {"wire: {STB: '10k,1nF'}", "the TM1640 has no STB"},
       {"timing: {clk-hi: 1us}", "did you mean clk-high?"},
       {"timing: {setup: 1us, Setup: 2us}", "s.yaml:3:22: this interval is given twice"},
       {"timing: {setup: 100}", "s.yaml:3:17: \"100\" is not a time with a unit"},
       {"timing: {setup: 1ns - 2ns}", "is below 0"},
       {"timing: {setup: 2min}", "s.yaml:3:17: setup must be from 0 to 60 s"},
       {"timing: {stb-pulse: 1us}", "the TM1640 has no stb-pulse"},
       {"firmware: a.elf", "s.yaml:2:9: the firmware drives the bus"}});
}

TEST(Mistakes, InSteps) {
  EXPECT_REFUSED(play("chip: tm1640"), "the scenario has no steps");
  expect_all_refused(
      "steps: ",
      {{"[]", "the scenario has no steps"},
       {"{send: 40}", "expected a list of steps"},
       {"[{sned: 40}]", "s.yaml:2:10: unknown key \"sned\"; did you mean send?"},
       {"[power_cycle]", "did you mean power-cycle?"},
       {"[{send: 4G}]", "s.yaml:2:16: \"4G\" is not a hex byte"},
       {"[{send: }]", "found nothing"},
       {"[{send: 40, wait: 1ms}]", "wait cannot be in one step with send"},
       {"[{cut: 3}]", "this step does nothing"},
       {"[{send: [40, 8F], end: false}]", "end is for a step that sends one transaction"},
       {"[{send: 40, cut: 9}]", "from 1 to 8"},
       {"[{send: 40, byte: 1}]", "there is none"},
       {"[{send: 40, timing: {setup: 1ns}, byte: 2}]", "from 1 to 1"},
       {"[{send: 40, timing: {setup: 1ns}, bit: 2}]", "the key \"byte\" is missing"},
       {"[{send: 40, timing: {setup: 1ns}, cut: 3, byte: 1, bit: 3}]", "from 0 to 2"},
       {"[{send: 40, timing: {bus-free: 1ns}, byte: 1}]", "not part of one byte"},
       {"[{send: 40, timing: {hold: 1ns}, byte: 1, bit: 2}]", "only an END"},
       {"[{send: 8F, timing: {hold: 1ns}, byte: 1}]", "only an END"},
       {"[{send: 40, glitch: {CLK: 1ns}}]", "say after which bit"},
       {"[{send: 42, read: 1}]", "the TM1640 has no keys"},
       {"[{send: " + std::string(8194, '0') + "}]", "the limit of 4096 bytes"},
       {"[{show: W}]", "has no seven-segment shape"},
       {"[{bits: 012}]", "of 0, 1, z and x"},
       {"[{pins: {CLK: 2}}]", "unknown level \"2\""},
       {"[{press: S1}]", "s.yaml:2:17: "},
       {"[{wait: 2ms}, {until: 1ms}]", "s.yaml:2: it is 2 ms already"},
       {"[{wait: 2400h}, {wait: 1s}]", "the limit of 100 days"},
       {"[{replay: absent.vcd}]", "s.yaml:2:18: absent.vcd"},
       {"[{repeat: 2}]", "the key \"steps\" is missing"},
       {"[{repeat: 2, steps: []}]", "no steps to repeat"},
       {"[{repeat: 99999, steps: [{repeat: 99999, steps: [end]}]}]",
        "the limit of 1000000000 steps"}});
}

// These only load the scenario. 100 days are 8,640,000 s.
TEST(Mistakes, RepeatsPastTheLimitOfTimeAreRefusedBeforeTheRun) {
  for (const char* steps : {
           "[{repeat: 9000000, steps: [{show: '1'}, {wait: 1s}]}]",
           "[{repeat: 2, steps: [{repeat: 4320001, steps: [{wait: 1s}]}]}]",
           "[{repeat: 8000000, steps: [{wait: 1s}]}, {wait: 178h}]",
           "[{until: 2399h}, {repeat: 3601, steps: [{wait: 1s}]}]",
           "[{repeat: 2000000, steps: [{send: 8F, timing: {clk-period: 1s}}]}]",
           "[{repeat: 999999999, steps: [{wait: 700h}]}]",
       }) {
    EXPECT_REFUSED(scenario_file(std::string("steps: ") + steps).load(0),
                   "s.yaml:2: the run is longer than the limit of 100 days")
        << steps;
  }
}

// Written out, either would fill the memory.
TEST(Mistakes, RepeatedInputsAreRefusedAtTheirLimit) {
  const auto load = [](const std::string& set) {
    scenario_file("firmware: a.elf\nsteps: [{repeat: 400000000, steps: [{set: " + set + "}]}]")
        .load(0);
  };
  EXPECT_REFUSED(load("{PD3: 1}"), "over the limit of 100000 changes");
  EXPECT_REFUSED(load("{serial: " + std::string(50'000, 'x') + "}"),
                 "s.yaml:3: the steps set more than the limit of 4 MiB of text");
}

TEST(Mistakes, RepeatsWithinTheLimitOfTimeAreNone) {
  for (const char* steps : {
           "[{repeat: 8640000, steps: [{wait: 1s}]}]",
           "[{repeat: 9000000, steps: [{until: 1s}]}]",
           "[{timing: {clk-period: 1s}},"
           " {repeat: 2000000, steps: [{send: 8F}, {timing: {clk-period: 1us}}]}]",
       }) {
    EXPECT_NO_THROW(scenario_file(std::string("steps: ") + steps).load(0)) << steps;
  }
}

TEST(Mistakes, NoExpectationPassesInSilence) {
  expect_all_refused(
      "panel: seg7x2\nsteps: [{show: '1'}]\nexpect: ",
      {{"", "s.yaml:4:1: expected keys with values, but found nothing"},
       {"'1'", "expected keys with values"},
       {"{}", "this expects nothing"},
       {"{settle: false}", "this expects nothing"},
       {"{txet: '1'}", "s.yaml:4:10: unknown key \"txet\"; did you mean text?"},
       {"{text: }", "found nothing"},
       {"{text: '1', Text: '2'}", "given twice"},
       {"{text: '123'}", "needs 3 digits, and the panel has 2"},
       {"{text: '1'}\nexpect: {text: '2'}", "given twice"},
       {"{leds: ' '}", "the drawing is empty"},
       {"{leds: '._./|*|'}", "row 2, \"|*|\", may hold only"},
       {"\n  leds: . ##", "YAML takes \"##\" for a comment"},
       {"\n  leds:\n    ...\n    #.#", "YAML takes \"#.#\" for a comment"},
       {"\r\n  leds: . ##\r\n", "YAML takes \"##\" for a comment"},
       {"\n  leds: _\n####", "mark 1 of row 1 is lit"},  // A banner is no row.
       {"{leds: '_'}", "mark 1 of row 1 is lit, but no LED is there"},
       {"{leds: '.......'}", "row 1 has 7 marks, and the panel's 6"},
       {"{leds: './././.'}", "the panel is drawn in 3 rows"},
       {"{parts: {}}", "found none"},
       {"{parts: {tare: on}}", "s.yaml:4:18: unknown part"},
       {"{screens: []}", "the list is empty"},
       {"{display: of}", "did you mean"},
       {"{ram: ''}", "expects nothing of any address"},
       {"{ram: xx xx}", "expects nothing of any address"},
       {"{ram: {0F: 00 00}}", "the last address of the TM1640 is 0FH"},
       {"{scan: {}}", "found none"},
       {"{scan: {duty: 0.25}}", "is not a duty"},
       {"{scan: {slot: 1us ±100%}}", "below 100%"},
       {"{shortest: {}}", "found none"},
       {"{key-bytes: FF}", "never drives its data pin"},
       {"{findings: []}", "the list is empty"},
       {"{findings: clk-hihg}", "did you mean clk-high?"},
       {"{findings: [none, setup]}", "none must stand alone"},
       {"{findings: expect}", "cannot itself be expected"},
       {"{findings: setup, no-findings: setup}", "under findings too"},
       {"{no-findings: setup}\nallow: setup", "setup is allowed, so it can never appear"},
       {"{no-findings: overcurrent}", "only if the panel states its \"leds\""},
       {"{no-findings: input-overvoltage}", "only with \"mcu-vdd\""},
       {"{findings: flicker}\ndeny: flicker", "flicker is denied, so it cannot be expected"}});
}

TEST(Mistakes, AShortIntervalThatNeverHappens) {
  expect_all_refused(
      "chip: tm1638\nsteps:\n  - show: '1'\n",
      {// DIN does not move among the zeros, and CLK does not fall after the last bit.
       {"  - {send: C0 00, timing: {setup: 1ns}, byte: 2, bit: 3}",
        "s.yaml:5:35: this short setup"},
       {"  - {send: C0 00, timing: {hold: 1ns}, byte: 2, bit: 3}", "this short hold"},
       {"  - {send: C0 00, timing: {clk-high: 1ns}, byte: 2, bit: 7}", "this short clk-high"},
       {"  - {send: 8F, timing: {clk-high: 1us, clk-low: 1us, clk-period: 1ns}}", "clk-period"},
       {"  - timing: {clk-low: 1ns}", "this short clk-low"},
       {"timing: {key-wait: 1ns}", "it needs a key read"}});
  EXPECT_REFUSED(play("timing: {hold: 1ns}\nsteps: [{send: 8F}]"), "it needs an END");
  EXPECT_PASSES("chip: tm1638\ntiming: {key-wait: 1us}\nsteps: [{show: '1'}]");
  EXPECT_PASSES("allow: setup\ntiming: {setup: 1ns}\nsteps: [{show: '1'}]");
}

TEST(Mistakes, InTables) {
  expect_all_refused(
      "steps: [{send: $byte}]\n",
      {{"", "s.yaml:2:16: unknown variable \"byte\""},
       {"cases: {bytes: [8F]}", "unknown variable \"byte\"; did you mean bytes?"},
       {"cases: {byte: [8F], text: [a]}", "s.yaml:3:21: the column text is never used"},
       {"cases: {byte: [8G]}", "s.yaml:3:16: \"8G\" is not a hex byte"},
       {"cases: {byte: []}", "the table has no rows"},
       {"cases: [{byte: 8F}]", "expected columns and their rows"},
       {"cases: {'a, byte': [[8F]]}", "the row has 1 value, and the table 2 columns"},
       {"cases: {byte: [8F], BYTE: [8F]}", "given twice"},
       {"cases: {a b: [8F]}", "is no name for a column"},
       {"cases: {byte: [$byte]}", "only the columns before it"},
       {"cases: {byte: ['${a']}", "has no closing }"},
       {"cases: {byte: [$]}", "write $$"},
       {"cases: {a: [[8F]], byte: [C0 $a]}", "expected a single value, but found a list"}});
}

TEST(Mistakes, TablesThatWouldNeverEnd) {
  std::string doubling = "steps: [{send: $v40}]\ncases:\n  v0: [8F]\n";
  std::string multiplying = "steps: [end]\ncases:\n";
  for (int i = 1; i <= 40; ++i) {
    doubling += fmt::format("  v{0}: [[$v{1}, $v{1}]]\n", i, i - 1);
    multiplying += fmt::format("  v{}: [a, b]\n", i);
  }
  EXPECT_REFUSED(play(doubling), "variables expand past the limits");
  EXPECT_REFUSED(play(multiplying), "the limit of 100000 cases");
}

}  // namespace
}  // namespace tm16sim
