#include <gmock/gmock.h>

#include "models/panel/readout.h"
#include "models/profile/driver_commands.h"
#include "tests/rig/rig.h"

namespace tm16sim {
namespace {

std::vector<std::string> screen_texts(const Report& report) {
  std::vector<std::string> texts;
  texts.reserve(report.screens.items.size());
  for (const Screen& screen : report.screens.items) {
    texts.push_back(read_text(report.panel.digits(), screen.picture));
  }
  return texts;
}

TEST(Scan, Tm1640SlotIsTheSheets500Microseconds) {
  const Report report = Rig().send("40 / C0 06 5B 4F 66 / 8A").run();
  EXPECT_EQ(final_text(report), "1234");
  EXPECT_NEAR(to_seconds(*report.scan.slot), 500e-6, 25e-6);
  EXPECT_NEAR(to_seconds(*report.scan.slot), 224 / 450e3, 1e-12);
  EXPECT_EQ(report.scan.duty, 0.25);
}

TEST(Scan, FrameFollowsTheChipAndItsMode) {
  const auto frame = [](const char* chip, const char* traffic) {
    return to_seconds(*Rig(chip).send(traffic).run().scan.frame);
  };
  EXPECT_NEAR(frame("tm1640", "8F"), 16 * 224 / 450e3, 1e-12);
  EXPECT_NEAR(frame("tm1640-hxy", "8F"), 16 * 224 / 330e3, 1e-12);
  EXPECT_NEAR(frame("htm1640", "8F"), 16 * 224 / 600e3, 1e-12);
  EXPECT_NEAR(frame("tm1620", "00 / 8F"), 4 * 224 / 450e3, 1e-12);
  EXPECT_NEAR(frame("tm1620", "01 / 8F"), 5 * 224 / 450e3, 1e-12);
  EXPECT_NEAR(frame("tm1620", "02 / 8F"), 6 * 224 / 450e3, 1e-12);
  EXPECT_NEAR(frame("tm1643", "8F"), 9 * 224 / 300e3, 1e-12);
  EXPECT_NEAR(frame("tm1637", "8F"), 7 * 224 / 450e3, 1e-12);
  EXPECT_NEAR(frame("tm1638", "8F"), 9 * 256 / 500e3, 1e-12);
}

TEST(Scan, AllEightDutiesOnEveryChip) {
  const std::array<int, 8> sixteenths{1, 2, 4, 10, 11, 12, 13, 14};
  for (const ChipProfile& chip : all_chips()) {
    for (std::uint8_t brightness = 0; brightness < 8; ++brightness) {
      Rig rig(chip.name);
      rig.bus.transaction(display_transaction(chip, /*on=*/true, brightness));
      EXPECT_EQ(rig.run().scan.duty, sixteenths[brightness] / 16.0) << chip.name;
    }
  }
}

TEST(Scan, DarkDisplayHasNoFigures) {
  const Report report = Rig().send("C0 FF / 87").run();
  EXPECT_TRUE(report.picture.lit.none());
  EXPECT_FALSE(report.scan.slot);
  EXPECT_GE(report.scan.slots_checked, 32U);
}

// GRID1's second slot begins at cycle 3584.
TEST(Scan, WriteAtEveryPhaseShowsWholeAndInTime) {
  constexpr Cycle kSlotStart = 3584;
  for (Cycle cycle = kSlotStart - 224; cycle < kSlotStart + 224; ++cycle) {
    Rig rig;
    rig.send("C0 0F / 8F / C0 ~").bus.send_bits(0xF0, 7);
    rig.bus.wait(rig.setup.config.oscillator().time_of(cycle) + 1ns - rig.bus.timing.low() -
                 rig.bus.now());
    rig.bus.send_bit(true);
    std::vector<PinMask> shown;
    rig.setup.on_scan = [&](const ScanEvent& event) {
      if (event.cycle > kSlotStart && event.drive.sink == pin_bit(8))
        shown.push_back(event.drive.source);
    };
    rig.run();
    const PinMask earliest = cycle < kSlotStart ? 0xF0 : 0x0F;
    const PinMask latest = cycle < kSlotStart - 3 ? 0xF0 : 0x0F;
    EXPECT_THAT(shown.at(0), testing::AnyOf(earliest, latest)) << cycle;
    EXPECT_EQ(shown.back(), 0xF0U) << cycle;
  }
}

TEST(Screens, ListEachPictureButNoMixedFrame) {
  Rig rig;
  rig.send("C0 06 5B / 8F");
  for (const char* update : {"C0 4F 66", "C0 4F 66", "C0 00 00", "C0 6D 7D"}) {
    rig.bus.wait(199ms + 300us);
    rig.send(update);
  }
  const Report report = rig.run();
  EXPECT_EQ(screen_texts(report), (std::vector<std::string>{"12", "34", "", "56"}));
  EXPECT_NEAR(to_seconds(report.screens.items[0].at), 16 * 224 / 450e3, 1e-12);
}

TEST(Screens, AreSeenThoughTheBusNeverRests) {
  Rig rig;
  rig.bus.timing.set(Interval::kClkPeriod, 50us);
  for (const char* text : {"C0 06 / 8F", "C0 5B / 8F", "C0 4F / 8F"}) {
    for (const Time until = rig.bus.now() + 40ms; rig.bus.now() < until;) rig.send(text);
  }
  EXPECT_EQ(screen_texts(rig.run()), (std::vector<std::string>{"1", "2", "3"}));
}

TEST(Screens, PicturesThatNeverStandCountOnceNoUpdateCouldLastSoLong) {
  const auto texts_after = [](int rounds) {
    Rig rig;
    rig.send("C0 06 / 8F").bus.wait(1s);
    for (int write = 0; write < 30 * rounds; ++write) {
      rig.send(write % 30 < 15 ? "C0 5B" : "C0 4F").bus.wait(1ms);
    }
    return screen_texts(rig.send("C0 06").run());
  };
  EXPECT_EQ(texts_after(5), std::vector<std::string>{"1"});
  EXPECT_THAT(texts_after(10), testing::IsSupersetOf({"2", "3"}));
}

TEST(Screens, PowerCycleForgetsEverything) {
  Rig rig;
  rig.send("C0 06 / 8F").bus.wait(50ms);
  rig.bus.cycle_power();
  const Report report = rig.run();
  EXPECT_EQ(screen_texts(report), (std::vector<std::string>{"1", ""}));
  EXPECT_EQ(ram_of(report), "");
}

TEST(Screens, WarmBoardShowsWithNoDisplayCommand) {
  Rig rig;
  rig.with_panel("seg7x2").setup.config.warm = true;
  const Report report = rig.send("C0 06").run();
  EXPECT_EQ(rules_of(report), RuleIds{});
  EXPECT_EQ(final_text(report), "1?");
}

TEST(Screens, WarmBoardIsColdAfterAPowerCycle) {
  Rig rig;
  rig.setup.config.warm = true;
  rig.bus.cycle_power();
  EXPECT_EQ(rules_of(rig.send("C0 06").run()), RuleIds{"never-on"});
  EXPECT_EQ(rules_of(rig.send("8F / C1 06").run()), RuleIds{"uninitialised-ram"});
}

RuleIds rules_for_blanking(const char* blank, Time dark, const char* redraw) {
  Rig rig;
  rig.send("C0 06 5B / 8F");
  for (int i = 0; i < 10; ++i) {
    rig.bus.wait(203ms);
    rig.send(blank).bus.wait(dark);
    rig.send(redraw);
  }
  return rules_of(rig.run());
}

TEST(Flicker, IsAVisibleGapThatIsNoBlink) {
  EXPECT_EQ(rules_for_blanking("C0 00", 20ms, "C0 06"), RuleIds{"flicker"});
  EXPECT_EQ(rules_for_blanking("80", 50ms, "8F"), RuleIds{"flicker"});
  EXPECT_EQ(rules_for_blanking("C0 00", 3ms, "C0 06"), RuleIds{});
  EXPECT_EQ(rules_for_blanking("80", 100ms, "8F"), RuleIds{});
  EXPECT_EQ(rules_for_blanking("C0 4F", 20ms, "C0 06"), RuleIds{});
}

TEST(Flicker, NewShapeAfterAGapCountsOnlyIfThePanelWasCleared) {
  const auto rules = [](const char* blank) {
    Rig rig;
    rig.send("C0 06 5B / 8F").bus.wait(100ms);
    rig.send(blank).bus.wait(40ms);
    return rules_of(rig.send("C0 4F 66").run());
  };
  EXPECT_EQ(rules("C0 00 00"), RuleIds{"flicker"});
  EXPECT_EQ(rules("C0 00 06"), RuleIds{});
}

TEST(Flicker, UpdateThatStallsIsTorn) {
  const auto rules = [](Time stall) {
    Rig rig;
    rig.send("C0 06 06 / 8F / C0 5B ~").bus.wait(stall);
    rig.bus.send(0x5B);
    rig.bus.end();
    return rules_of(rig.run());
  };
  EXPECT_EQ(rules(100ms), RuleIds{"flicker"});
  EXPECT_EQ(rules(99ms), RuleIds{});
}

TEST(UninitialisedRam, NeedsAWiredLed) {
  const char* const traffic = "C0 00 00 00 00 / 8F";
  EXPECT_EQ(rules_of(Rig().send(traffic).run()), RuleIds{});
  const Finding finding =
      finding_of(Rig().with_panel("seg7x6").send(traffic).run(), "uninitialised-ram");
  EXPECT_EQ(finding.message,
            "The display is on before 04H and 05H are written. Garbage may still show at the end.");
  EXPECT_EQ(finding.illustrations.at(0).lit.count(), 16U);
  EXPECT_EQ(rules_of(Rig().send("8F / C0 06").run()), RuleIds{"uninitialised-ram"});
}

// The display is on, and unwritten, for `wait` and then until `ending` has been sent.
Finding garbage_for(Time wait, const char* ending, const char* chip = "tm1640") {
  Rig rig(chip);
  rig.with_panel("seg7x1").send("8F").bus.wait(wait);
  return finding_of(rig.send(ending).run(), "uninitialised-ram");
}

TEST(UninitialisedRam, IsAWarningOnlyIfItLastsLongEnoughToBeSeen) {
  EXPECT_EQ(garbage_for(13900us, "C0 06").severity, Severity::kNote);
  EXPECT_EQ(garbage_for(14ms, "C0 06").severity, Severity::kWarning);
  EXPECT_THAT(garbage_for(2s, "C0 06").message, testing::EndsWith("may show for 2 s."));
  EXPECT_EQ(garbage_for(0ms, "C1 06").severity, Severity::kWarning);  // It is never written.
}

TEST(UninitialisedRam, IsNotTimedWhileTheDisplayIsDark) {
  EXPECT_EQ(garbage_for(1ms, "80").severity, Severity::kNote);
  EXPECT_EQ(garbage_for(20ms, "80").severity, Severity::kWarning);
  EXPECT_EQ(garbage_for(1ms, "00", "tm1620").severity,
            Severity::kNote);  // A new mode turns it off.

  Rig rig;
  rig.with_panel("seg7x1").send("8F").bus.cycle_power();
  rig.bus.wait(1s);
  EXPECT_EQ(finding_of(rig.send("C0 06 / 8F").run(), "uninitialised-ram").severity,
            Severity::kNote);
}

// Eight LEDs of 2 V with no resistor take 27.7 mA each from a TM1640: 221 mA, and 3 V in the chip.
TEST(PowerRules, FollowTheLightAndTheDuty) {
  const auto rules = [](const char* byte, const char* display, double ohms) {
    Rig rig;
    rig.setup.panel.rating = LedRating{2.0, ohms};
    std::string burst = "C0";
    for (int i = 0; i < 16; ++i) burst += byte;
    return rules_of(rig.send(burst).send(display).run());
  };
  EXPECT_EQ(rules(" FF", "8F", 0), (RuleIds{"overcurrent", "overpower"}));
  EXPECT_EQ(rules(" FF", "8A", 0), RuleIds{"overcurrent"});
  EXPECT_EQ(rules(" FF", "8A", 10), RuleIds{"overcurrent"});  // 211 mA.
  EXPECT_EQ(rules(" 7F", "8A", 0), RuleIds{});  // Seven take 194 mA, and a grid stands 200.
  EXPECT_EQ(rules(" 06", "8F", 0), RuleIds{});
  EXPECT_EQ(rules(" FF", "8F", 100), RuleIds{});
}

}  // namespace
}  // namespace tm16sim
