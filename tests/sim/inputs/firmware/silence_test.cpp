// What a report says of firmware that does not get to its screen, or does not get past it.

#include <nlohmann/json.hpp>

#include "running.h"
#include "tests/support/program.h"

namespace tm16sim {
namespace {

using ::testing::AllOf;

ProgramResult check_case(const std::string& name, const std::string& options = "") {
  return run_shell("tm16sim check --for 200ms " + shell_word(built("test-" + name + ".elf")) + " " +
                   options);
}

nlohmann::json json_of(const std::string& name, const std::string& options = "") {
  return nlohmann::json::parse(check_case(name, options + " --format json").out);
}

TEST(SilentFirmware, NamesThePinThatItPollsAndAnOptionThatWorks) {
  const ProgramResult stuck = check_case("awaits_button");
  EXPECT_EQ(stuck.status, 1);
  EXPECT_THAT(stuck.out, AllOf(HasSubstr("It keeps reading PD3 in awaits_button (waits.c:"),
                               HasSubstr("high since"), HasSubstr("--input PD3=0@50ms")));
  EXPECT_EQ(check_case("awaits_button", "--input PD3=0@50ms --expect-text 1").status, 0);
}

TEST(SilentFirmware, IsToldOfTheChipWhoseAckItWaitsFor) {
  const ProgramResult result = run_program({"check", built("avr-keypad.elf"), "--for", "300ms"});
  EXPECT_EQ(result.status, 1);
  EXPECT_THAT(result.out, AllOf(HasSubstr("keeps reading PD3"), HasSubstr("--chip tm1637")));
}

TEST(SilentFirmware, SuggestsNoOptionForAPinThatHasOne) {
  const std::string stopped =
      json_of("awaits_button", "--input PD3=1 --pins CLK=8,DIN=9")["firmware"]["stopped"];
  EXPECT_THAT(stopped, AllOf(HasSubstr("PD3"), Not(HasSubstr("--input"))));
}

TEST(SilentFirmware, SaysWhatItWaitsForEvenInAPass) {
  const ProgramResult result = check_case("shows_then_awaits_sensor");
  EXPECT_EQ(result.status, 0);
  EXPECT_THAT(result.out, AllOf(HasSubstr("PC2 in shows_then_awaits_sensor (waits.c:"),
                                HasSubstr("--input PC2=1")));
}

TEST(SilentFirmware, EndsInExitWhenMainReturns) {
  EXPECT_THAT(check_case("returns", "--pins CLK=8,DIN=9").out, HasSubstr(" in exit"));
}

TEST(SilentFirmware, NamesTheFlagThatItPolls) {
  EXPECT_THAT(check_case("awaits_text").out,
              AllOf(HasSubstr("the flag RXC in awaits_text"), HasSubstr("--input serial=")));
  EXPECT_EQ(check_case("awaits_text", "--input serial=x --expect-text 1").status, 0);
}

TEST(SilentFirmware, NamesTheAddressThatWentUnanswered) {
  const std::string stopped = json_of("needs_clock")["firmware"]["stopped"];
  EXPECT_THAT(stopped, AllOf(HasSubstr("in needs_clock (waits.c:"), HasSubstr("I²C address 68H"),
                             HasSubstr("ds3231")));
  EXPECT_THAT(check_case("needs_clock", "--device ds3231 --expect-text 1").out,
              AllOf(HasSubstr("PASS"), Not(HasSubstr("68H"))));
}

TEST(BusyFirmware, HasNotStoppedButIsToldOfAnUnansweredAddress) {
  const nlohmann::json report = json_of("misses_sensor");
  EXPECT_TRUE(report["firmware"]["stopped"].is_null());
  EXPECT_THAT(report["input"]["notes"].dump(), HasSubstr("--device i2c,address=0x48"));
}

TEST(SerialOutput, IsInTheReportAndInItsFile) {
  const ScratchFolder folder;
  const std::string printed = "press\r\n\033[1mstart\r\n";
  EXPECT_EQ(json_of("awaits_button", "--serial " + folder.path("log"))["firmware"]["serial"],
            printed);
  EXPECT_EQ(read_file(folder.path("log")), printed);
  EXPECT_THAT(check_case("awaits_button").out,
              AllOf(HasSubstr("serial   press\n"), HasSubstr("start\n"), Not(HasSubstr("\033"))));
}

TEST(SerialOutput, NeedsFirmwareAndAFileOfItsOwn) {
  const ScratchFolder folder;
  EXPECT_THAT(run_shell("tm16sim check waveforms/logs/1234.txt --serial " + folder.path("log")).err,
              HasSubstr("only for firmware"));
  std::filesystem::copy_file(built("test-awaits_button.elf"), folder.path("a.elf"));
  EXPECT_EQ(run_program({"check", folder.path("a.elf"), "--serial", folder.path("a.elf")}).status,
            2);
}

TEST(FailingFirmware, StillReportsItsScreens) {
  for (const auto& [name, how] : {std::pair{"shows_then_crashes", "an invalid instruction"},
                                  std::pair{"shows_then_starves", "the watchdog reset it"}}) {
    EXPECT_EQ(check_case(name).status, 1);
    const nlohmann::json report = json_of(name);
    EXPECT_EQ(report["findings"][0]["rule"], "firmware-crash");
    EXPECT_EQ(report["screens"].back()["text"], "1");
    EXPECT_THAT(report["firmware"]["stopped"], AllOf(HasSubstr(how), HasSubstr(name)));
  }
}

TEST(FailingFirmware, FailsASweep) {
  EXPECT_EQ(run_program({"sweep", built("test-shows_then_crashes.elf")}).status, 1);
}

TEST(UnsimulatedFirmware, IsUndecidedWhateverIsExpectedOfIt) {
  for (const char* expected : {"--expect-text 1", "--expect-text 2"}) {
    const ProgramResult result = check_case("shows_then_compares", expected);
    EXPECT_EQ(result.status, 4);
    EXPECT_THAT(result.out, AllOf(HasSubstr("analog comparator"), HasSubstr("waits.c:")));
  }
  EXPECT_EQ(check_case("shows_then_compares", "--allow not-simulated").status, 0);
  EXPECT_EQ(check_case("shows_then_compares", "--allow not-simulated --expect-text 2").status, 1);
  EXPECT_EQ(check_case("compares").status, 4);
}

TEST(UnsimulatedFirmware, StillFailsOnWhatCameBefore) {
  EXPECT_EQ(check_case("shows_then_compares", "--freq 64MHz --vdd 9").status, 1);
}

TEST(SourceCode, IsToldHowToBecomeAnElf) {
  const ScratchFolder folder;
  const auto advice = [](const std::string& path) {
    const ProgramResult result = run_program({"check", path});
    EXPECT_EQ(result.status, 2);
    return result.err;
  };
  EXPECT_THAT(advice(folder.write("main.c", "int main;")), HasSubstr("avr-gcc"));
  EXPECT_THAT(advice(folder.write("Clock.INO", "void loop() {}")),
              HasSubstr("Export Compiled Binary"));
  EXPECT_THAT(advice(folder.path()), HasSubstr("arduino-cli compile"));
  folder.write("platformio.ini", "");
  EXPECT_THAT(advice(folder.path()), HasSubstr("pio run"));
  std::filesystem::create_directories(folder.path(".pio/build/uno"));
  folder.write(".pio/build/uno/firmware.elf", "");
  EXPECT_THAT(advice(folder.path()),
              HasSubstr("one at " + folder.path(".pio/build/uno/firmware.elf")));
}

}  // namespace
}  // namespace tm16sim
