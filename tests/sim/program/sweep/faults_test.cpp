#include <gmock/gmock.h>

#include <nlohmann/json.hpp>

#include "tests/support/files.h"
#include "tests/support/program.h"

namespace tm16sim {
namespace {

using ::testing::AllOf;
using ::testing::Ge;
using ::testing::HasSubstr;
using ::testing::Le;
using ::testing::Not;

class FaultSweep : public ::testing::Test {
 protected:
  static std::string firmware(const std::string& name) {
    return TM16SIM_FIRMWARE "/" + name + ".elf";
  }

  std::string scenario(const std::string& yaml) const {
    return folder.write("a.yaml", "version: 1\n" + yaml);
  }

  static ProgramResult sweep(const std::string& path, const std::string& options = "") {
    return run_shell("tm16sim sweep --faults " + shell_word(path) + " " + options);
  }

  static nlohmann::json sweep_json(const std::string& path, const std::string& options = "") {
    const ProgramResult result = sweep(path, options + " --format json");
    EXPECT_EQ(result.err, "");
    return nlohmann::json::parse(result.out);
  }

  static nlohmann::json of_kind(const nlohmann::json& json, const std::string& kind) {
    for (const nlohmann::json& each : json["faults"]) {
      if (each["kind"] == kind) return each;
    }
    return {};
  }

  static double worst_ms(const nlohmann::json& kind) {
    return kind["worst_recovery_ns"].get<double>() / 1e6;
  }

  // What `send` makes of these arguments, and then silence until 2 s.
  std::string capture_of(const std::string& arguments) const {
    const std::string capture = folder.path("bus.vcd");
    run_shell("tm16sim send " + arguments + " --wave " + shell_word(capture) +
              "; echo '#2000000000' >>" + shell_word(capture));
    return capture;
  }

  void expect_true_replay(const nlohmann::json& report) const {
    std::string replay = report.at("worst").at("scenario");
    const auto check = [&] {
      return run_shell("tm16sim check " + shell_word(folder.write("replay.yaml", replay)));
    };
    EXPECT_THAT(check().out, HasSubstr("error expect")) << replay;
    replay.insert(replay.find("upset:"), "#");
    EXPECT_EQ(check().status, 0) << replay;
  }

  ScratchFolder folder;
};

// A TM1638 gets 8 + 24 + 8 clocks, at 0 ms and again at 100, 200 and 300 ms.
const std::string kEvery100ms = R"(chip: tm1638
steps:
  - send: [40, C0 06 5B, 8A]
  - until: 100ms
  - send: [40, C0 06 5B, 8A]
  - until: 200ms
  - send: [40, C0 06 5B, 8A]
  - until: 300ms
  - send: [40, C0 06 5B, 8A]
  - until: 390ms
)";

TEST_F(FaultSweep, ARefreshMendsEveryUpsetWithinItsPeriod) {
  const nlohmann::json json = sweep_json(scenario(kEvery100ms), "--max-recovery 101ms");
  EXPECT_EQ(json["verdict"], "pass");
  ASSERT_EQ(json["faults"].size(), 5U);
  for (const char* name :
       {"extra-clock", "lost-clock", "flipped-bit", "false-strobe", "supply-dip"}) {
    const nlohmann::json kind = of_kind(json, name);
    EXPECT_EQ(kind["tried"], 3 * 40) << name;  // The last 101 ms are left for recovering.
    EXPECT_EQ(kind["never_recovered"], 0) << name;
    EXPECT_NEAR(worst_ms(kind), 100, 0.05) << name;  // A refresh takes under 50 µs.
  }
  EXPECT_EQ(sweep(scenario(kEvery100ms), "--max-recovery 99ms").status, 1);
}

// An upset in the last refresh is still there 90 ms later, which is less than the others take.
TEST_F(FaultSweep, ARefreshThatIsTooSlowIsNotCalledNever) {
  const nlohmann::json json = sweep_json(scenario(kEvery100ms), "--max-recovery 30ms");
  EXPECT_EQ(json["verdict"], "fail");
  EXPECT_THAT(json["reason"].get<std::string>(), HasSubstr("wrong for up to 100"));
  EXPECT_EQ(of_kind(json, "supply-dip")["never_recovered"], 0);
  EXPECT_EQ(of_kind(json, "supply-dip")["undecided"], 24 + 8);
}

// With a limit of 1 s, upsets stop half-way. Each is mended within 100 ms, so a dip in the last
// refresh, at 300 ms, is suspect once it has lasted 200 ms.
TEST_F(FaultSweep, ARefreshThatStopsLateInTheRunLeavesItUndecided) {
  EXPECT_EQ(sweep(scenario(kEvery100ms + "  - until: 490ms\n"), "--max-recovery 1s").status, 0);
  const ProgramResult stops =
      sweep(scenario(kEvery100ms + "  - until: 510ms\n"), "--max-recovery 1s");
  EXPECT_EQ(stops.status, 4);
  EXPECT_THAT(stops.out, HasSubstr("nothing mends an upset at 300.0"));

  const std::string digits_only =
      "  - until: 400ms\n  - send: [40, C0 06 5B]\n  - until: 500ms\n  - send: [40, C0 06 5B]\n  - "
      "until: 510ms\n";
  EXPECT_EQ(sweep(scenario(kEvery100ms + digits_only), "--max-recovery 1s").status, 4);
}

// A TM1650's run goes on for over 50 ms after its input, in which no host could mend anything.
TEST_F(FaultSweep, TheTimeAfterTheInputEndsIsNotHeldAgainstIt) {
  const std::string every_5ms =
      scenario("chip: tm1650\nsteps: [{repeat: 20, steps: [{show: '1234'}, {wait: 5ms}]}]");
  EXPECT_EQ(sweep(every_5ms, "--max-recovery 10ms").status, 0);
  EXPECT_EQ(sweep(every_5ms).status, 0);
}

TEST_F(FaultSweep, APassNamesTheReadingsThatItRestsOn) {
  EXPECT_THAT(sweep(scenario(kEvery100ms), "--assume overflow=wrap").out,
              HasSubstr("assumed  fixed-burst=stay, overflow=wrap."));
}

TEST_F(FaultSweep, DigitsThatTheInputNeverWritesLeaveItUndecided) {
  const std::string options = "--max-recovery 101ms --warm --panel ";
  EXPECT_EQ(sweep(scenario(kEvery100ms), options + "seg7x1").status, 0);
  const ProgramResult result = sweep(scenario(kEvery100ms), options + "seg7x2");
  EXPECT_EQ(result.status, 4);
  EXPECT_THAT(result.out, HasSubstr("never writes 02H"));
}

TEST_F(FaultSweep, ABoardDoesNotPassWhileOneDisplayStaysWrong) {
  const std::string path = scenario(R"(board: {displays: [{name: good}, {name: bad}]}
steps:
  - {to: bad, send: [C0 06, 8A]}
  - {repeat: 4, steps: [{to: good, send: [40, C0 06, 8A]}, {wait: 300ms}]}
)");
  const nlohmann::json json = sweep_json(path);
  EXPECT_EQ(json["verdict"], "not-judged");
  EXPECT_EQ(json["displays"][0]["verdict"], "pass");
  EXPECT_THAT(sweep(path).out,
              testing::EndsWith("NOT JUDGED  2 displays: good pass, bad not-judged\n"));
}

TEST_F(FaultSweep, CountsTheUpsetsThatASingleWriteNeverMends) {
  const std::string once =
      scenario("chip: tm1638\nsteps: [{send: [40, C0 06 5B, 8A]}, {wait: 2s}]");
  const nlohmann::json json = sweep_json(once, "--max-recovery 1s");
  EXPECT_EQ(json["verdict"], "fail");
  // After a dip in 40H, the rest still writes and lights the digits.
  EXPECT_EQ(of_kind(json, "supply-dip")["never_recovered"], 24 + 8);
  // 40H does harm only as 44H. C0H does as any other address, but not as 40H or 80H, after which
  // the data still goes to address 0. 5BH has no LED on this panel, and bits 4 and 5 of 8AH do
  // nothing.
  EXPECT_EQ(of_kind(json, "flipped-bit")["never_recovered"], 1 + 6 + 8 + 0 + 6);
  EXPECT_THAT(json["worst"]["remedy"].get<std::string>(),
              AllOf(HasSubstr("every digit"), HasSubstr("display-on")));

  EXPECT_EQ(of_kind(json, "supply-dip")["worst_recovery_ns"], nullptr);

  EXPECT_EQ(sweep_json(once)["verdict"], "not-judged");
  const ProgramResult unjudged = sweep(once);
  EXPECT_EQ(unjudged.status, 0);
  EXPECT_THAT(unjudged.out, AllOf(HasSubstr("never recovers"), Not(HasSubstr("PASS"))));
}

TEST_F(FaultSweep, ABlankDigitThatIsNotRefreshedStaysGarbageAfterADip) {
  const std::string blanked_once = scenario(R"(chip: tm1638
steps:
  - send: [40, C0 06 00 00, 8A]
  - repeat: 3
    steps: [{wait: 100ms}, {send: [40, C0 06, 8A]}]
  - until: 390ms
)");
  // Only a dip in the first 40H comes before the blank is written.
  const nlohmann::json json = sweep_json(blanked_once, "--max-recovery 101ms");
  EXPECT_EQ(of_kind(json, "supply-dip")["never_recovered"], 32 + 8 + 2 * 32);
}

TEST_F(FaultSweep, AShortInputIsUndecidedAndAFailingOneFails) {
  const ProgramResult result =
      sweep(scenario("steps: [{show: '12'}, {wait: 900ms}]"), "--max-recovery 1s");
  EXPECT_EQ(result.status, 4);
  EXPECT_THAT(result.out, HasSubstr("too short to tell; it needs 2 s"));
  EXPECT_THAT(result.out, Not(HasSubstr("Fix:")));
  EXPECT_EQ(sweep(scenario("steps: [{show: '12'}]")).status, 4);
  EXPECT_EQ(sweep(scenario("steps: [{send: C0 06}, {wait: 2s}]")).status, 1);
}

// refreshing.c waits 100 ms between refreshes of 155 clocks, each of about 5 µs.
TEST_F(FaultSweep, TellsTheTwoExamplesApart) {
  const nlohmann::json robust = sweep_json(firmware("avr-refreshing"), "--max-recovery 1s");
  EXPECT_EQ(robust["verdict"], "pass");
  ASSERT_EQ(robust["faults"].size(), 7U);
  EXPECT_THAT(worst_ms(of_kind(robust, "supply-dip")), AllOf(Ge(100), Le(102)));
  EXPECT_THAT(worst_ms(of_kind(robust, "mcu-reset")), Le(1 + 102));
  EXPECT_EQ(of_kind(robust, "lost-clock")["places"], 10 * 155);
  EXPECT_EQ(of_kind(robust, "lost-clock")["tried"], 1000);

  const nlohmann::json fragile = sweep_json(firmware("avr-on-change"), "--max-recovery 1s");
  EXPECT_EQ(fragile["verdict"], "fail");
  // Only a dip in the last 9 clocks, those of 8AH, loses the display-on.
  EXPECT_GE(of_kind(fragile, "supply-dip")["never_recovered"], 9);
}

TEST_F(FaultSweep, ItsScenarioFailsOnTheUpsetAlone) {
  expect_true_replay(sweep_json(firmware("avr-on-change"), "--for 400ms"));
  expect_true_replay(sweep_json(firmware("avr-refreshing"), "--for 400ms"));
  expect_true_replay(sweep_json(capture_of("'C0 06 5B' 8A")));
}

TEST_F(FaultSweep, ItsScenarioExpectsBytesWhereNoTextSpellsThem) {
  expect_true_replay(sweep_json(capture_of("'C0 14 5B' 8A")));
  expect_true_replay(sweep_json(capture_of("'C1 06 5B' 8A"), "--warm --panel seg7x3"));
}

TEST_F(FaultSweep, ItsScenarioExpectsNoMoreThanTheInputLeaves) {
  expect_true_replay(sweep_json(capture_of("40 'C0 06 5B'"), "--warm"));

  const std::string ends_dark = folder.path("dark.vcd");
  run_program(
      {"check", "--wave", ends_dark,
       scenario("steps: [{send: [C0 06 5B, 8A]}, {wait: 600ms}, {send: 80}, {wait: 20ms}]")});
  expect_true_replay(sweep_json(ends_dark, "--max-recovery 310ms"));
}

// It refreshes four times, and has halted by 200 ms.
TEST_F(FaultSweep, AScenarioGoesOnAfterItsFirmwareHasHalted) {
  const std::string halting = scenario(
      "chip: tm1637\nfirmware: " + firmware("test-ack-kHaltsAnyway") + "\nsteps: [{wait: 500ms}]");
  EXPECT_EQ(sweep(halting, "--max-recovery 150ms").status, 1);
}

TEST_F(FaultSweep, ItsScenarioKeepsTheOptionsAndNamesTheDisplay) {
  const std::string left = "version: 1\ndisplays:\n  - {name: left, pins: {CLK: CLK, DIN: DIN}}\n";
  const std::string board = "--board " + shell_word(folder.write("board.yaml", left));
  expect_true_replay(sweep_json(capture_of("'C0 06 5B 4F' 8A"), board + " --panel seg7x2"));
  expect_true_replay(
      sweep_json(capture_of("'C0 06' 8A --timing clk-high=100ns"), "--allow clk-high"));

  folder.write("board.yaml", left + "  - {name: right, pins: {CLK: CLK, DIN: DIN}}\n");
  const nlohmann::json both = sweep_json(capture_of("'C0 06 5B' 8A"), board);
  expect_true_replay(both.at("displays").at(1));
}

TEST_F(FaultSweep, RunsFirmwareAgainIfItActsOnAMissingAck) {
  const std::string options = "--chip tm1637 --for 200ms --max-recovery 60ms";
  const ProgramResult goes_on = sweep(firmware("test-ack-kGoesOn"), options);
  EXPECT_EQ(goes_on.status, 0) << goes_on.out;
  EXPECT_THAT(goes_on.out, Not(HasSubstr("acts on its replies")));

  const ProgramResult waits = sweep(firmware("test-ack-kWaits"), options);
  EXPECT_EQ(waits.status, 1);
  EXPECT_THAT(waits.out, AllOf(HasSubstr("sends nothing more"), HasSubstr("time limit")));

  const ProgramResult retries = sweep(firmware("test-ack-kRetries"), options);
  EXPECT_EQ(retries.status, 0) << retries.out;
  EXPECT_THAT(retries.out, HasSubstr("acts on its replies"));
}

// The health check comes after 80 bytes, at 350 ms.
TEST_F(FaultSweep, FindsAHangThatComesLongAfterTheAckOrOnlyAfterBooting) {
  for (const char* name : {"test-ack-kHaltsUnlessBooting", "test-ack-kHaltsAtHealthCheck"}) {
    const ProgramResult result =
        sweep(firmware(name), "--chip tm1637 --for 1s --max-recovery 500ms");
    EXPECT_EQ(result.status, 1) << name;
    EXPECT_THAT(result.out, HasSubstr("sends nothing more")) << name;
  }
}

TEST_F(FaultSweep, FindsAHangOnTheAckOfAnI2cUnit) {
  const ProgramResult result =
      sweep(firmware("test-twi-waiter"), "--chip tm1650 --for 200ms --max-recovery 60ms");
  EXPECT_EQ(result.status, 1);
  EXPECT_THAT(result.out, HasSubstr("sends nothing more"));
}

TEST_F(FaultSweep, AScenarioRefusesAnUpsetThatCannotHappen) {
  const auto check = [&](const std::string& upset) {
    return run_shell("tm16sim check " +
                     shell_word(scenario(upset + "\nsteps: [{send: [C0 06, 8A]}]")));
  };
  EXPECT_EQ(check("upset: lost-clock@20").status, 0);
  EXPECT_THAT(check("upset: lost-clock@99").out, HasSubstr("never came"));
  EXPECT_THAT(check("upset: lost-clok@2").err,
              AllOf(HasSubstr("a.yaml:2"), HasSubstr("lost-clock")));
  EXPECT_THAT(check("upset: lost-clock").err, HasSubstr("such as lost-clock@57"));
  EXPECT_THAT(check("upset: mcu-reset@2").err, HasSubstr("only firmware"));
  EXPECT_THAT(check("upset: extra-clock@2\nwire: 1k,100pF").err, HasSubstr("filter"));
}

}  // namespace
}  // namespace tm16sim
