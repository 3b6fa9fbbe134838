#include "running.h"

namespace tm16sim {
namespace {

std::vector<std::string> found(const std::string& file, const std::string& chip = "tm1640",
                               const std::string& pins = "") {
  return open_firmware(built(file), wired(pins, chip))->facts().notes;
}

TEST(FirmwarePins, AreFoundByBehaviour) {
  for (const char* file :
       {"avr-counter.elf", "avr-counter-mega.elf", "avr-counter-tiny.elf", "arduino-sketch.elf"}) {
    EXPECT_THAT(found(file), Contains("Pins found by behaviour: CLK=PB0,DIN=PB1.")) << file;
  }
  EXPECT_THAT(found("avr-timing-bug.elf"), Contains(HasSubstr("CLK=PD4,DIN=PD5")));
  EXPECT_THAT(found("test-spi-keys.elf", "tm1638"), Contains(HasSubstr("CLK=PB5,DIN=PB3,STB=PB2")));
}

TEST(FirmwarePins, AreFoundWhenTheDriverWaitsForAnAck) {
  EXPECT_THAT(found("avr-keypad.elf", "tm1637"), Contains(HasSubstr("CLK=PD2,DIN=PD3")));
}

TEST(FirmwarePins, ThoseLeftOutAreFound) {
  EXPECT_THAT(found("avr-counter.elf", "tm1640", "clk=D8"), Contains(HasSubstr("CLK=PB0,DIN=PB1")));
}

TEST(FirmwarePins, ACrashAfterTheBusShowsIsLeftToTheRealRun) {
  EXPECT_THAT(found("test-spi-crash.elf", "tm1620"), Contains(HasSubstr("CLK=PB5")));
  const auto source = open_firmware(built("test-spi-crash.elf"), wired("", "tm1620"));
  drain(*source);
  Findings findings;
  source->add_findings(findings);
  EXPECT_TRUE(findings.has(Rule::kFirmwareCrash));
  EXPECT_REFUSED(found("test-runs_junk.elf"), "crashed");
}

TEST(FirmwarePins, NoBusIsAnError) {
  EXPECT_REFUSED(found("test-returns.elf"), "found no TM16xx bus on its pins within 100 ms");
  EXPECT_REFUSED(found("test-toggles_for_ever.elf"), "found no TM16xx bus");
}

// Otherwise no second display is looked for.
TEST(FirmwarePins, EveryEngineTellsOfAPulseOnAnotherPin) {
  const auto pulses_others = [](const char* file, const char* mcu, const char* pins) {
    FirmwareOptions options = wired(pins, "tm1640");
    options.mcu = mcu;
    const auto source = open_firmware(built(file), options);
    drain(*source);
    return source->facts().firmware->may_have_other_buses;
  };
  EXPECT_FALSE(pulses_others("avr-counter.elf", "atmega328p", "CLK=PB0,DIN=PB1"));
  EXPECT_TRUE(pulses_others("avr-counter.elf", "atmega328p", "CLK=PB0,DIN=PD1"));
  EXPECT_FALSE(pulses_others("stm32-counter.elf", "stm32f103c8", "CLK=PB12,DIN=PB13"));
  EXPECT_TRUE(pulses_others("stm32-counter.elf", "stm32f103c8", "CLK=PB12,DIN=PA1"));
  EXPECT_FALSE(pulses_others("8051-counter.ihx", "at89c52", "CLK=P1.0,DIN=P1.1"));
  EXPECT_TRUE(pulses_others("8051-counter.ihx", "at89c52", "CLK=P1.0,DIN=P2.1"));
}

TEST(FirmwarePins, BadOnesAreRefused) {
  EXPECT_REFUSED(found("avr-counter.elf", "tm1640", "CLK=PB9,DIN=PB1"), "--pins: ");
  EXPECT_REFUSED(found("avr-counter.elf", "tm1640", "CLK=8,DIN=PB0"), "cannot both be PB0");
}

}  // namespace
}  // namespace tm16sim
