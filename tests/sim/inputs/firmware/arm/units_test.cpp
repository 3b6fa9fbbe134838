#include "cases.h"

namespace tm16sim {
namespace {

using ::testing::AllOf;
using ::testing::Each;
using ::testing::Ge;
using ::testing::SizeIs;

// A test that holds for each series.
class ArmUnits : public ::testing::TestWithParam<ArmTarget> {
 protected:
  static CaseTrace trace(const std::string& name) { return run_case(GetParam(), name, 5ms); }
  static bool is_f4() { return GetParam().mcu == std::string_view(kF4.mcu); }

  static Counts marks(const std::string& name) {
    Counts periods = trace(name).periods("PA0", GetParam().cycle);
    periods.resize(std::min<std::size_t>(periods.size(), 4));
    return periods;
  }

  static std::string report(const std::string& name, const std::string& options) {
    return check_case(GetParam(), name, "--pins CLK=PA11,DIN=PA12 " + options).out;
  }
};

INSTANTIATE_TEST_SUITE_P(Series, ArmUnits, ::testing::ValuesIn(kArmTargets),
                         [](const auto& each) { return std::string(each.param.mcu); });

TEST_P(ArmUnits, TheClockComesFromTheFirmwareAndTheCrystal) {
  const CaseTrace usual = trace("pll");
  EXPECT_THAT(usual.periods("PA0", 1us), AllOf(SizeIs(Ge(40)), Each(is_f4() ? 50 : 100)));
  EXPECT_THAT(usual.said, HasSubstr("MHz, from a crystal of 8 MHz (assumed: see --freq)."));
  EXPECT_FALSE(usual.is_undecided);
  EXPECT_THAT(run_case(GetParam(), "pll", 1ms, 4e6).periods("PA0", 1us),
              AllOf(SizeIs(Ge(2)), Each(is_f4() ? 100 : 200)));
  EXPECT_THAT(run_case(GetParam(), "pll", 1ms, 32e6).said, HasSubstr("crashed: it set its clock"));
  EXPECT_TRUE(trace("pll_without_waits").is_undecided);
}

// PSC is 9, ARR is 99 and CCR1 is 30.
TEST_P(ArmUnits, ATimerCountsInEachMode) {
  EXPECT_THAT(marks("timer_up"), ElementsAre(1000, 1000, 1000, 1000));
  EXPECT_THAT(marks("timer_compare"), ElementsAre(700, 300, 700, 300));
  EXPECT_THAT(marks("timer_centred"), ElementsAre(990, 990, 990, 990));
  EXPECT_THAT(marks("timer_down"), ElementsAre(690, 310, 690, 310));
  EXPECT_THAT(trace("timer_once").mark_cycles, SizeIs(1));
  EXPECT_EQ(run_case(GetParam(), "timer_count", 40ms).printed, "50");
}

TEST_P(ArmUnits, AUnitWithNoClockIgnoresWrites) {
  const CaseTrace result = trace("without_clock");
  EXPECT_EQ(result.printed, "0");
  EXPECT_THAT(result.said, HasSubstr("writes to TIM3 in vain, while its clock is off"));
}

// It takes 40 periods of 40 kHz, or of 32 kHz.
TEST_P(ArmUnits, TheWatchdogResetsTheMcu) {
  EXPECT_THAT(trace("watchdog").said,
              MatchesRegex(std::string(".*keeps restarting: the watchdog reset it at ") +
                           (is_f4() ? "1\\.[23]" : "1\\.[01]") + "[0-9]* ms.*"));
}

// The CRC-32/MPEG-2 of the bytes 12H, 34H, 56H and 78H.
TEST_P(ArmUnits, TheCrcUnitTakesWords) {
  EXPECT_EQ(trace("crc").printed, std::to_string(0xDF8A8A2B));
}

TEST_P(ArmUnits, TheRtcCarriesItsSeconds) {
  EXPECT_EQ(trace("rtc").printed, GetParam().mcu == std::string_view(kF1.mcu) ? "1 0" : "1");
}

TEST_P(ArmUnits, TheSpiMovesItsPinsForTheCpuAndForTheDma) {
  constexpr Channel kSck = 5;
  constexpr Channel kMosi = 7;
  for (const char* name : {"spi", "spi_by_dma"}) {
    const CaseTrace result = trace(name);
    EXPECT_THAT(result.periods("PA5", GetParam().cycle), AllOf(SizeIs(15), Each(16)));
    std::string bits;
    for (std::size_t index = 1; index < result.changes.size(); ++index) {
      const PinLevels& levels = result.changes[index];
      const bool rises = result.changes[index - 1][kSck] == Level::kLow && levels.high[kSck];
      if (rises) bits += levels.high[kMosi] ? '1' : '0';
    }
    EXPECT_EQ(bits, "0101000110000010") << name;
  }
  EXPECT_EQ(trace("spi_by_dma").printed, "0");
}

// The minutes and the hours are 34H and 12H.
TEST_P(ArmUnits, TheI2cUnitReadsADeviceOnlyOnItsPins) {
  const std::string clock = "--device ds3231,time=12:34:56";
  EXPECT_THAT(report("i2c_clock", clock), HasSubstr("[1 52 18]"));
  EXPECT_THAT(report("i2c_clock_elsewhere", clock + ",SCL=PB8,SDA=PB9"), HasSubstr("[1 52 18]"));
  EXPECT_THAT(report("i2c_clock_elsewhere", clock),
              AllOf(HasSubstr("[0]"), HasSubstr("needs SCL=PB8,SDA=PB9")));
  EXPECT_THAT(trace("i2c_clock").periods("PB6", GetParam().cycle), Contains(80).Times(Ge(8)));
}

TEST_P(ArmUnits, ATm1650AnswersTheI2cUnit) {
  const ProgramResult result =
      check_case(GetParam(), "i2c_tm1650", "--chip tm1650 --expect-text 1111");
  EXPECT_EQ(result.status, 0) << result.out;
  EXPECT_THAT(result.out, HasSubstr("[1]"));
}

TEST_P(ArmUnits, AnUpsetReachesTheFirmwareThroughTheI2cUnitsAck) {
  const ScratchFolder folder;
  const std::string path =
      folder.write("a.bin", image_of_case(GetParam(), "i2c_stops_without_ack"));
  EXPECT_THAT(run_program({"sweep", path, "--faults", "--mcu", GetParam().mcu, "--chip", "tm1650",
                           "--panel", "seg7x1", "--for", "5ms", "--max-recovery", "2ms"})
                  .out,
              HasSubstr("sends nothing more"));
}

TEST_P(ArmUnits, InputsReachTheFirmware) {
  EXPECT_THAT(report("button", "--input PB1=0 --input PB1=1@5ms --input PB1=0@6ms"),
              HasSubstr("[1 0]"));
  EXPECT_THAT(report("adc", "--input PB1=0.825V"), HasSubstr("[1024]"));
  EXPECT_THAT(report("echo", "--input serial=A@1ms --input serial=B@2ms"), HasSubstr("[65 66]"));
}

// A package of 48 pins has no PC0.
TEST(ArmPins, OneThatThePackageLacksIsNotTakenForAnother) {
  EXPECT_THAT(run_case(kF1, "awaits_pc0").said,
              testing::AllOf(HasSubstr("it was running"), testing::Not(HasSubstr("PA0"))));
}

TEST_P(ArmUnits, WhatItWaitsForIsNamed) {
  EXPECT_THAT(trace("awaits_button").said, HasSubstr("keeps reading PB1"));
  EXPECT_THAT(trace("echo").said, HasSubstr("--input serial=TEXT"));
  const CaseTrace unsimulated = trace("waits_for_wwdg");
  EXPECT_TRUE(unsimulated.is_undecided);
  EXPECT_THAT(unsimulated.said,
              AllOf(HasSubstr("uses WWDG, starting with its register at 0x40002C08"),
                    HasSubstr("in bit 0 of WWDG's register at 0x40002C08")));
}

TEST(ArmF1, BitBandsAndPullsWork) {
  EXPECT_EQ(run_case(kF1, "bit_bands").printed, "512 1 0");
  EXPECT_EQ(run_case(kF1, "pulls").printed, "1 2");
}

// ST's HAL relies on that, and its older library waits for ADDR and TXE together, which is 82H.
TEST(ArmF1, ReadingSr2AloneDoesNotClearAddr) {
  EXPECT_THAT(check_case(kF1, "i2c_addr_flag", "--pins CLK=PA11,DIN=PA12 --device ds3231").out,
              HasSubstr("[130 128]"));
}

TEST(ArmF1, TheFlashKeepsSettings) {
  EXPECT_EQ(run_case(kF0, "keeps_settings").printed, "1234 65535");
  EXPECT_EQ(run_case(kF1, "keeps_settings").printed, "1234 65535");
}

TEST(ArmF1, JtagHasItsPinsUntilTheyAreRemapped) {
  constexpr Channel kPb3 = 19;
  const CaseTrace result = run_case(kF1, "jtag_pins");
  for (const PinLevels& levels : result.changes) {
    EXPECT_EQ(levels[kPb3], &levels == &result.changes.back() ? Level::kHigh : Level::kReleased);
  }
  EXPECT_THAT(result.said, HasSubstr("PB3 is given to the debug port"));
}

// Otherwise a second display there, which JTAG keeps dark, would go unmentioned.
TEST(ArmF1, APulseCountsThoughJtagHoldsItsPin) {
  const FirmwareSetup setup = setup_for_case(kF1, "pulses_a_jtag_pin", 10ms, std::nullopt);
  FirmwareRun run(setup, CpuWiring{});
  for (CpuEvent event; run.next(event);) {
  }
  EXPECT_TRUE(run.facts().may_have_other_buses);
}

TEST(ArmF1, OneWriteMovesBothHalvesOfAPortAtOnce) {
  const std::vector<PinLevels> changes = run_case(kF1, "moves_both_halves").changes;
  EXPECT_EQ(changes.back().high.count(), changes.at(changes.size() - 2).high.count() + 2);
}

TEST(ArmF1, ALargerPartHasMoreUnits) {
  EXPECT_THAT(run_case(kF1, "uses_external_memory").said, HasSubstr("crashed"));
  EXPECT_TRUE(
      run_case({kF1.program, "stm32f103ze", kF1.cycle}, "uses_external_memory").is_undecided);
  EXPECT_THAT(run_case(kF1, "lacks_tim6").said, HasSubstr("the stm32f103c8 has none"));
  EXPECT_EQ(run_case({kF1.program, "GD32F103RCT6", kF1.cycle}, "lacks_tim6").printed, "5");
}

}  // namespace
}  // namespace tm16sim
