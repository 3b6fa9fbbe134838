// Firmware on a board with several displays.

#include <gmock/gmock.h>

#include "tests/sim/program/cli/reports.h"
#include "tests/sim/program/displays/boards.h"

namespace tm16sim {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;
using Words = std::vector<std::string>;

// It shows on each of two TM1638s the keys of the other, in hex.
constexpr const char* kTwoChips = TM16SIM_FIRMWARE "/two-chips.elf";
constexpr const char* kScoreboard = TM16SIM_FIRMWARE "/avr-scoreboard.elf";

std::string module_on(const std::string& name, const std::string& strobe) {
  return "name: " + name +
         ", chip: tm1638, panel: led-and-key, pins: {CLK: PB0, DIN: PB1, STB: " + strobe + "}";
}

class TwoChips : public testing::Test {
 protected:
  Words check(const Words& more,
              const Words& displays = {module_on("left", "PB2"), module_on("right", "PB3")}) const {
    Words words{"check", kTwoChips, "--board", write_board(folder_, displays)};
    words.insert(words.end(), more.begin(), more.end());
    return words;
  }

  static std::string refusal(const Words& words) {
    const ProgramResult result = run_program(words);
    EXPECT_EQ(result.status, 2) << result.out;
    return result.err;
  }

  ScratchFolder folder_;
};

TEST_F(TwoChips, EachShowsTheKeysOfTheOther) {
  const auto report = report_for(check({"--press", "right.S1"}));
  EXPECT_THAT(of_each_display(report, "/name"), ElementsAre("left", "right"));
  EXPECT_THAT(of_each_display(report, "/final/text"), ElementsAre("01", "00"));
  for (const auto& display : report["displays"]) EXPECT_THAT(display["findings"], IsEmpty());
  EXPECT_EQ(report["final"]["text"], "01");
  EXPECT_EQ(report["verdict"], "pass");
  EXPECT_THAT(of_each_display(report_for(check({"--press", "LEFT.S2,left.S5"})), "/final/text"),
              ElementsAre("00", "12"));
}

TEST_F(TwoChips, KeysFromAChipThatIsNotOnTheBoardFailTheRun) {
  const auto alone = report_for(check({}, {module_on("left", "PB2")}));
  EXPECT_THAT(rules_in(alone, "error"), ElementsAre("absent-chip"));
  EXPECT_THAT(alone["findings"][0]["source"], HasSubstr("bus.h"));
  EXPECT_FALSE(alone.contains("displays"));

  const auto astray = report_for(check({}, {module_on("left", "PB2"), module_on("right", "PB4")}));
  EXPECT_THAT(rules_in(astray["displays"][0], "error"), ElementsAre("absent-chip"));
}

TEST_F(TwoChips, TwoRepliesAtOnceAreMixedAndFail) {
  const auto report = report_for(
      check({"--press", "right.S1,right.S2,twin.S2,twin.S3"},
            {module_on("left", "PB2"), module_on("right", "PB3"), module_on("twin", "PB3")}));
  EXPECT_EQ(report["final"]["text"], "02");  // A key reads as down only if neither chip pulls.
  EXPECT_THAT(of_each_display(report, "/verdict"), ElementsAre("pass", "fail", "fail"));
  EXPECT_THAT(rules_in(report["displays"][1], "error"), ElementsAre("reply-clash"));
  EXPECT_THAT(report["displays"][1]["findings"][0]["message"], HasSubstr("right and twin"));
  EXPECT_EQ(report["verdict"], "fail");
}

TEST_F(TwoChips, AnyDisplayCanFailTheRunInEveryFormat) {
  EXPECT_EQ(run_program(check({"--expect", "left.text=00", "--expect", "right.seen=00", "--expect",
                               "right.brightness=2"}))
                .status,
            0);
  const ProgramResult text = run_program(check({"--expect", "right.text=01"}));
  EXPECT_EQ(text.status, 1);
  EXPECT_THAT(text.out, testing::EndsWith("FAIL  2 displays: left pass, right fail\n"));
  const ProgramResult junit =
      run_program(check({"--expect", "right.brightness=3", "--format", "junit"}));
  EXPECT_EQ(junit.status, 1);
  EXPECT_THAT(junit.out, HasSubstr(R"(tests="2" failures="1")"));
}

TEST_F(TwoChips, EachHasItsOwnOscillatorAndPicture) {
  const auto report = report_for(check(
      {"--press", "right.S1", "--picture", folder_.path("run.svg")},
      {module_on("left", "PB2") + ", osc: 250kHz", module_on("right", "PB3") + ", osc: 500kHz"}));
  EXPECT_EQ(report["displays"][0]["scan"]["slot_ns"],
            2 * report["displays"][1]["scan"]["slot_ns"].get<int>());
  EXPECT_THAT(read_file(folder_.path("run-left.svg")), HasSubstr("<svg"));
  EXPECT_NE(read_file(folder_.path("run-left.svg")), read_file(folder_.path("run-right.svg")));
}

TEST_F(TwoChips, EachHasItsOwnWaveAndIsPlayedInTurn) {
  const ProgramResult result = run_program(
      check({"--press", "right.S1", "--for", "60ms", "--play", "--wave", folder_.path("w.vcd")}));
  EXPECT_THAT(result.out, testing::ContainsRegex("^== left ==\nat .*== right ==\nat "));
  for (const auto& [name, text] : {std::pair("left", "01"), std::pair("right", "00")}) {
    const std::string wave = folder_.path(std::string("w-") + name + ".vcd");
    const auto replayed = report_for({"check", wave, "--chip", "tm1638", "--panel", "led-and-key"});
    EXPECT_EQ(replayed["final"]["text"], text);
  }
}

TEST_F(TwoChips, AnOnlyDisplayAnswersToItsNameToo) {
  const Words alone{module_on("left", "PB2")};
  const auto report = report_for(check({"--press", "left.S1", "--expect", "left.text=7"}, alone));
  EXPECT_THAT(rules_in(report, "error"), testing::Contains("expect"));
  EXPECT_THAT(refusal(check({"--expect", "right.text=7"}, alone)), HasSubstr("right.text"));
}

TEST_F(TwoChips, WhatIsForOneDisplayIsRefused) {
  EXPECT_THAT(refusal(check({"--press", "S1"})), HasSubstr("\"left.S1\""));
  EXPECT_THAT(refusal(check({"--press", "rigt.S1"})), HasSubstr("right"));
  EXPECT_THAT(refusal(check({"--expect-text", "00"})), HasSubstr("--expect left.text="));
  EXPECT_THAT(refusal(check({"--expect", "right.weight=1"})), HasSubstr("weight"));
  EXPECT_THAT(refusal(check({"--pins", "CLK=PB0"})), HasSubstr("for one display"));
  EXPECT_THAT(refusal(check({"--wire", "10k,1nF"})), HasSubstr("data line that right shares"));
}

TEST_F(TwoChips, TheSharedClockMayHaveAWire) {
  const auto with = [&](const char* wire) {
    return report_for(check({"--press", "right.S1", "--for", "60ms", "--wire", wire}));
  };
  const auto sound = with("CLK=1k,10pF");
  EXPECT_THAT(of_each_display(sound, "/final/text"), ElementsAre("01", "00"));
  for (const auto& display : sound["displays"]) EXPECT_THAT(display["findings"], IsEmpty());
  EXPECT_THAT(of_each_display(with("CLK=10k,10nF"), "/verdict"), ElementsAre("fail", "fail"));
}

// Replayed alone, a chip would take the other's clocks for a missing START.
TEST_F(TwoChips, ASweepGivesEachItsMargins) {
  Words words = check(
      {"--for", "40ms", "--deny", "warnings", "--press", "right.S1", "--expect", "left.text=01"});
  words[0] = "sweep";
  const auto sweep = report_for(words);
  EXPECT_THAT(of_each_display(sweep, "/verdict"), ElementsAre("pass", "pass"));
  for (const auto& display : sweep["displays"]) {
    EXPECT_EQ(display["chips"][0]["timing"]["clk-high"]["passes_to_ns"], 400);
  }
  words.insert(words.end(), {"--expect", "right.text=77"});
  const ProgramResult failed = run_program(words);
  EXPECT_EQ(failed.status, 1);
  EXPECT_THAT(failed.out, testing::EndsWith("FAIL  2 displays: left pass, right fail\n"));
}

TEST_F(TwoChips, AScenarioPressesAndLooksByName) {
  const auto run_on = [&](const Words& displays, const std::string& steps) {
    write_board(folder_, displays);
    return report_for(
        {"check", folder_.write("s.yaml", "version: 1\nboard: board.yaml\nfirmware: " +
                                              std::string(kTwoChips) + "\nsteps:" + steps)});
  };
  const auto both = run_on({module_on("left", "PB2"), module_on("right", "PB3")}, R"(
  - press: [right.S1, left.S2]
  - wait: 60ms
  - expect: {left: {text: "01"}, right: {text: "02"}, findings: none}
  - expect: {right.text: "01"})");
  EXPECT_THAT(of_each_display(both, "/verdict"), ElementsAre("pass", "fail"));
  EXPECT_THAT(both["displays"][1]["findings"][0]["source"], testing::EndsWith("s.yaml:8"));

  const auto alone = run_on({module_on("left", "PB2")}, " [{wait: 60ms}]");
  EXPECT_THAT(rules_in(alone, "error"), ElementsAre("absent-chip"));
}

TEST_F(TwoChips, ABadDisplayIsRefusedAtItsPlace) {
  const auto with = [&](const std::string& second) {
    return refusal(check({}, {module_on("left", "PB2"), second}));
  };
  EXPECT_THAT(with(module_on("Left", "PB3")), HasSubstr("board.yaml:4:5: two displays"));
  EXPECT_THAT(with(module_on("a.b", "PB3")), HasSubstr("only letters"));
  EXPECT_THAT(with(module_on("right", "PZ9")), HasSubstr("board.yaml:4:5"));
  EXPECT_THAT(with("chip: tm1638"), HasSubstr("each needs its `pins`"));
  EXPECT_THAT(refusal(check({}, Words(33, "chip: tm1638"))), HasSubstr("at most 32"));
  EXPECT_THAT(refusal(check({"--input", "PB3=0"})), HasSubstr("PB3 is the display's STB"));
}

TEST_F(TwoChips, WithNoBoardFileTheyAreFoundOrElseTold) {
  const auto found = report_for(
      {"check", kTwoChips, "--chip", "auto", "--panel", "led-and-key", "--press", "display2.S1"});
  EXPECT_THAT(of_each_display(found, "/chip"), ElementsAre("tm1638", "tm1638"));
  EXPECT_THAT(of_each_display(found, "/final/text"), ElementsAre("01", "00"));
  EXPECT_THAT(refusal({"check", kTwoChips, "--chip", "tm1638"}),
              HasSubstr("seem to be several displays"));
}

TEST(LateDisplay, IsToldOfByAPlainCheckAndFoundByAuto) {
  const std::string firmware = TM16SIM_FIRMWARE "/late-display.elf";
  const auto text_of = [&](const char* chip, const char* duration) {
    return run_program({"check", firmware, "--chip", chip, "--for", duration}).out;
  };
  EXPECT_THAT(text_of("tm1638", "0.4s"), testing::Not(HasSubstr("another display")));
  EXPECT_THAT(text_of("tm1638", "0.6s"), HasSubstr("another display, on CLK=PB0,DIN=PB1,STB=PB3,"));
  EXPECT_THAT(text_of("auto", "0.6s"), HasSubstr("PASS  2 displays"));
}

TEST(LateDisplay, IsToldOfOnPinsThatSomethingElseHolds) {
  const std::string folder = TM16SIM_FIRMWARE;
  EXPECT_THAT(run_program({"check", folder + "/second-on-usart.elf", "--chip", "tm1638"}).out,
              HasSubstr("another display, on CLK=PD0,DIN=PD1"));
  EXPECT_THAT(run_program({"check", folder + "/second-on-i2c.elf", "--chip", "tm1638", "--device",
                           "ds3231"})
                  .out,
              HasSubstr("another display, on CLK=PC5,DIN=PC4"));
}

TEST(Scoreboard, TwoTm1637sShareAClockWithNoFinding) {
  const auto report =
      report_for({"check", kScoreboard, "--board", "examples/avr-scoreboard/board.yaml", "--press",
                  "away.K1:SEG1", "--for", "100ms"});
  EXPECT_THAT(of_each_display(report, "/final/text"), ElementsAre("  00", "  01"));
  for (const auto& display : report["displays"]) EXPECT_THAT(display["findings"], IsEmpty());
}

TEST(Scoreboard, ItsScenarioPasses) {
  const ScratchFolder folder;
  folder.write("board.yaml", read_file(project_path("examples/avr-scoreboard/board.yaml")));
  std::string text = read_file(project_path("examples/avr-scoreboard/match.yaml"));
  const std::string built = "../../build/firmware/avr-scoreboard.elf";
  text.replace(text.find(built), built.size(), kScoreboard);
  const ProgramResult result = run_program({"test", folder.write("match.yaml", text)});
  EXPECT_EQ(result.status, 0) << result.out;
}

// An open-drain line needs 1.2 RC to read high: 1.2 µs is in time, and 120 µs is not.
TEST(Scoreboard, EachDataLineMayHaveAWire) {
  const auto with = [](const char* wire) {
    return report_for({"check", kScoreboard, "--board", "examples/avr-scoreboard/board.yaml",
                       "--press", "away.K1:SEG1", "--for", "100ms", "--wire", wire});
  };
  const auto sound = with("10k,100pF,open-drain");
  EXPECT_THAT(of_each_display(sound, "/final/text"), ElementsAre("  00", "  01"));
  EXPECT_EQ(sound["verdict"], "pass");
  EXPECT_THAT(of_each_display(with("DIN=10k,10nF,open-drain"), "/verdict"),
              ElementsAre("fail", "fail"));
}

TEST(Scoreboard, DecodeFindsBoth) {
  const auto report = report_for({"decode", kScoreboard, "--for", "100ms"});
  EXPECT_THAT(of_each_display(report, "/chip"), ElementsAre("tm1637", "tm1637"));
  EXPECT_THAT(of_each_display(report, "/pins"), ElementsAre("CLK=PB0,DIN=PB1", "CLK=PB0,DIN=PB2"));
}

}  // namespace
}  // namespace tm16sim
