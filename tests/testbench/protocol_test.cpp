#include <gmock/gmock.h>

#include <bitset>

#include "models/base/text.h"
#include "tests/datasheets/datasheets.h"
#include "tests/rig/rig.h"

namespace tm16sim {
namespace {

using testing::Contains;
using testing::HasSubstr;

TEST(Rules, TableIsInTheOrderOfItsEnum) {
  for (const RuleInfo& rule : all_rules()) EXPECT_EQ(&rule_info(rule.rule), &rule) << rule.id;
  EXPECT_EQ(all_rules().back().rule, Rule::kKeysDiffer);
}

RuleIds rules_by_table(int byte, const Datasheet& sheet) {
  const std::string bits = std::bitset<8>(byte).to_string();
  for (const std::string_view row : sheet.commands) {
    if (row.substr(0, 2) != bits.substr(0, 2)) continue;
    const auto sets = [&](char kind) {
      return !std::equal(row.begin(), row.end(), bits.begin(),
                         [&](char cell, char bit) { return cell != kind || bit == '0'; });
    };
    RuleIds ids;
    if (sets('t')) ids.emplace_back("test-mode");
    if (sets('r') || sets('f') || (byte < 0x40 && !sheet.defines_mode(byte % 4)))
      ids.emplace_back("reserved-bits");
    return ids;
  }
  return {"unknown-command"};
}

void expect_command_table(const Datasheet& sheet) {
  for (int byte = 0; byte < 256; ++byte) {
    SCOPED_TRACE(sheet.name + " " + std::bitset<8>(byte).to_string());
    Rig rig(sheet.name);
    rig.setup.policy.allow("mode-not-set");
    rig.bus.transaction({static_cast<std::uint8_t>(byte)});
    const Report report = rig.run();
    EXPECT_EQ(rules_of(report), rules_by_table(byte, sheet));
    EXPECT_EQ(report.state.display_on, (byte & 0xC8) == 0x88);
    EXPECT_EQ(report.state.brightness, (byte & 0xC0) == 0x80 ? byte % 8 : 0);
    EXPECT_EQ(ram_of(report), "");
  }
}

TEST(Commands, All256OnEveryChip) {
  for (const Datasheet& sheet : family_datasheets()) expect_command_table(sheet);
}

TEST(Commands, OddDataCommandsFailWhereTheSheetForbidsThem) {
  for (const Datasheet& sheet : family_datasheets()) {
    if (!sheet.has_data_command()) continue;
    const bool forbids = join(sheet.commands, "").find('f') != std::string::npos;
    for (const char* traffic : {"41 / C0 06 / 8F", "50 / 47 / 40 / C0 06 / 8F"}) {
      const Finding finding = finding_of(Rig(sheet.name).send(traffic).run(), "reserved-bits");
      EXPECT_EQ(finding.severity, forbids ? Severity::kError : Severity::kWarning) << sheet.name;
      EXPECT_EQ(finding.message.find("forbids") != std::string::npos, forbids) << sheet.name;
    }
  }
}

// Seeed's Grove driver and GyverTM1637 send it before a brightness is set, and work.
TEST(Commands, ALoneZeroIsOnlyAWarningOnTheTm1637) {
  const auto verdict = [](const char* chip, const char* first) {
    return Rig(chip).send(first).send("40 / C0 06 / 8F").run().verdict;
  };
  EXPECT_EQ(verdict("tm1637", "00"), Verdict::kPass);
  EXPECT_EQ(verdict("tm1637", "40 / C0 06 / 00 / 00"), Verdict::kPass);
  EXPECT_EQ(verdict("tm1637", "00 06"), Verdict::kFail);
  EXPECT_EQ(verdict("tm1637", "00 / 01 / 00"), Verdict::kFail);
  EXPECT_EQ(verdict("tm1640", "00"), Verdict::kFail);
}

TEST(Commands, EachSheetsFlowsRunClean) {
  const std::string blanks = " 00 00 00 00 00 00 00 00 00 00";
  for (const char* chip : {"tm1640", "tm1640-hxy", "htm1640", "tm1638"}) {
    EXPECT_EQ(rules_of(Rig(chip).send("40 / C0 06 5B 00 00 00 00" + blanks + " / 8F").run()),
              RuleIds{});
    EXPECT_EQ(rules_of(Rig(chip).send("44 / C0 06 / C2 5B / 8F").run()), RuleIds{});
  }
  EXPECT_EQ(rules_of(Rig("tm1620").send("02 / 40 / C0 06 00" + blanks + " / 8F").run()), RuleIds{});
  EXPECT_EQ(rules_of(Rig("tm1620").send("02 / 44 / C0 06 / C2 5B / 8F").run()), RuleIds{});
  EXPECT_EQ(rules_of(Rig("tm1643").send("C0 06 5B 00 00 00 00" + blanks + " / 8F").run()),
            RuleIds{});
  EXPECT_EQ(rules_of(Rig("tm1643").send("C0 06 / C1 5B / 8F").run()), RuleIds{});
  EXPECT_EQ(rules_of(Rig("tm1637").send("40 / C0 06 5B 00 00 00 00 / 8F / 42").run()), RuleIds{});
}

TEST(Protocol, EndAfterEachOfZeroToEightBits) {
  for (const char* chip : {"tm1640", "tm1637", "tm1638"}) {
    for (int bits = 0; bits <= 8; ++bits) {
      SCOPED_TRACE(std::string(chip) + " " + std::to_string(bits));
      Rig rig(chip);
      rig.bus.start();
      rig.bus.send(0xC0);
      rig.bus.send(0x06);
      rig.bus.send_bits(0x00, bits);
      if (bits == 8) rig.bus.acknowledge();
      rig.bus.end();
      const Report report = rig.send("8F").run();
      EXPECT_EQ(ram_of(report), bits == 8 ? "06 00" : "06");
      EXPECT_EQ(rules_of(report), bits >= 2 && bits <= 7 ? RuleIds{"cut-byte"} : RuleIds{});
    }
  }
}

TEST(Protocol, AddressOverflowFollowsTheChip) {
  const Report wraps = Rig("tm1640").send("CF 01 02 / 8F").run();
  EXPECT_THAT(ram_of(wraps),
              testing::AllOf(testing::StartsWith("02 --"), testing::EndsWith("-- 01")));
  EXPECT_EQ(rules_of(wraps, Severity::kWarning), (RuleIds{"address-overflow", "reading-matters"}));
  EXPECT_THAT(ram_of(Rig("htm1640").send("CF 01 02 / 8F").run()), testing::StartsWith("-- --"));
  EXPECT_EQ(rules_of(Rig("tm1643").send("CF 01 02 / 8F").run(), Severity::kError),
            RuleIds{"address-overflow"});
  EXPECT_EQ(rules_of(Rig("tm1637").send("C0 01 / C6 01 / 8F").run()), RuleIds{"address-overflow"});
  EXPECT_EQ(rules_of(Rig("tm1640").send("CF 01 / C0 02 / 8F").run()), RuleIds{});
}

// What a real board showed in jasonacox/TM1637TinyDisplay issue 43.
TEST(Protocol, Tm1637WrapsAsARealOneDid) {
  const auto text_from = [](const std::string& address) {
    return final_text(Rig("tm1637").send("40 / " + address + " 7D 6D 66 4F 5B 06 / 8F").run());
  };
  EXPECT_EQ(text_from("C0"), "654321");
  EXPECT_EQ(text_from("C1"), "165432");
  EXPECT_EQ(text_from("C3"), "321654");
  EXPECT_EQ(text_from("C5"), "543216");
}

TEST(Protocol, Tm1643TakesSixteenDataBytesAndNoMore) {
  const std::string sixteen = "C0 " + std::string(32, '1');
  EXPECT_EQ(rules_of(Rig("tm1643").send(sixteen).send("8F").run()), RuleIds{});
  EXPECT_EQ(rules_of(Rig("tm1643").send(sixteen + " 11").send("8F").run(), Severity::kError),
            RuleIds{"address-overflow"});
}

TEST(Protocol, Tm1620KeepsItsRamAcrossModeCommands) {
  EXPECT_EQ(ram_of(Rig("tm1620").send("00 / C0 06 / 00 / 8F").run()), "06");
  EXPECT_EQ(ram_of(Rig("tm1620").send("00 / C0 06 / 02 / 8F").run()), "06");
}

// As Arduino's shiftOut does it: the bit, then CLK high, then CLK low.
TEST(Protocol, FirstCommandThatFindsClkHighIsBootNoise) {
  const auto rules_after = [](const char* before, Level rest, int pulses, int times) {
    Rig rig("tm1638");
    if (*before != '\0') rig.send(before);
    for (int time = 0; time < times; ++time) {
      rig.bus.set(Line::kClk, rest);
      rig.bus.start();
      for (int half = 0; half < 2 * pulses; ++half) {
        rig.bus.wait(1us);
        rig.bus.set(Line::kClk, to_level(half % 2 == 0));
      }
      rig.bus.end();
    }
    return rules_of(rig.send("8F").run());
  };
  EXPECT_EQ(rules_after("", Level::kHigh, 8, 1), RuleIds{"boot-noise"});
  EXPECT_EQ(rules_after("", Level::kHigh, 8, 2), (RuleIds{"cut-byte", "boot-noise"}));
  EXPECT_EQ(rules_after("40", Level::kHigh, 8, 1), RuleIds{"cut-byte"});
  EXPECT_EQ(rules_after("", Level::kHigh, 7, 1), RuleIds{"cut-byte"});
  EXPECT_EQ(rules_after("", Level::kLow, 7, 1), RuleIds{"cut-byte"});
}

TEST(Protocol, ZeroAsACommandIsBlamedOnAnUnsetVariable) {
  const auto message = [](const char* byte) {
    return finding_of(Rig("tm1637").send(byte).run(), "unknown-command").message;
  };
  EXPECT_THAT(message("00"), HasSubstr("not set yet"));
  EXPECT_THAT(message("01"), testing::Not(HasSubstr("not set yet")));
}

TEST(Protocol, ByteClockedWhileStbIsUnknownIsAnErrorOnceBootIsOver) {
  const auto errors = [](const char* chip, bool booted, int clocks, Level strobe) {
    Rig rig(chip);
    if (booted) rig.send("8F");
    rig.bus.wait(2us);
    rig.bus.set(Line::kStb, strobe);
    rig.bus.send_bits(0x55, clocks);  // DIN's edges must not count as clocks.
    rig.bus.set(Line::kStb, Level::kHigh);
    return rules_of(rig.send("8F").run(), Severity::kError);
  };
  EXPECT_EQ(errors("tm1638", true, 8, Level::kUnknown), RuleIds{"unknown-level"});
  EXPECT_EQ(errors("tm1638", true, 7, Level::kUnknown), RuleIds{});
  EXPECT_EQ(errors("tm1638", true, 8, Level::kReleased), RuleIds{});
  EXPECT_EQ(errors("tm1638", false, 8, Level::kUnknown), RuleIds{});
  EXPECT_EQ(errors("tm1640", true, 8, Level::kUnknown), RuleIds{});
}

TEST(Protocol, Tm1620sFourthModeIsCalledUndefined) {
  const auto message = [](const char* byte) {
    return finding_of(Rig("tm1620").send(byte).run(), "reserved-bits").message;
  };
  EXPECT_THAT(message("03"), HasSubstr("does not define"));
  EXPECT_THAT(message("04"), HasSubstr("reserved bits 04H"));
}

TEST(Protocol, UnknownClockAtAStartIsAnError) {
  Rig rig;
  rig.send("8F").bus.set(Line::kClk, Level::kUnknown);
  EXPECT_EQ(rules_of(rig.send("C0 06").run(), Severity::kError), RuleIds{"unknown-level"});
}

TEST(Protocol, BytesAfterAnyCommandAreDataAtThePointer) {
  const Report report = Rig().send("C2 06 / 40 5B / 8F").run();
  EXPECT_EQ(ram_of(report), "-- -- 06 5B");
  EXPECT_EQ(rules_of(report), RuleIds{"data-after-command"});
}

TEST(Protocol, RepeatedStartNeedsBothDefaultsToShowTheStrayByte) {
  const char* const traffic = "40 / C0 00 00 / 8F / 44 / C0 BF ~ 44 / C0 86";
  const Report report = Rig().send(traffic).run();
  EXPECT_EQ(ram_of(report), "86 44");
  EXPECT_EQ(rules_of(report), (RuleIds{"repeated-start", "fixed-burst", "reading-matters"}));

  const Report plain = Rig().assuming("datasheet").send(traffic).run();
  EXPECT_EQ(ram_of(plain), "86 00");
  EXPECT_THAT(finding_of(plain, "reading-matters").message,
              HasSubstr("--assume repeated-start=ignore --assume fixed-burst=increment"));
}

TEST(Protocol, ReadingMattersInTheMiddleOfARunButNotWhereNoLedIs) {
  Rig rig;
  rig.send("44 / C0 06 5B / 8F").bus.wait(100ms);
  EXPECT_THAT(rules_of(rig.send("C0 00 / C1 00").run()), Contains("reading-matters"));
  EXPECT_EQ(rules_of(Rig().with_panel("seg7x1").send("44 / C0 06 / C4 06 5B / 8F").run()),
            RuleIds{"fixed-burst"});
}

TEST(Protocol, NothingSeenIsAFailure) {
  EXPECT_EQ(rules_of(Rig().run()), RuleIds{"no-traffic"});
  Rig empty;
  empty.bus.transaction({});
  EXPECT_EQ(empty.run().verdict, Verdict::kFail);
}

TEST(Protocol, NeverOn) {
  EXPECT_EQ(rules_of(Rig().send("40 / C0 06 / 87").run()), RuleIds{"never-on"});
  EXPECT_EQ(rules_of(Rig().send("C0 06 / 8F / 80").run()), RuleIds{});
}

TEST(Protocol, StrayStartAtBootStandsInForThatTransactionOnly) {
  Rig rig;
  rig.bus.start();
  rig.send("40 / C0 06 / 8F");  // A spare clock raises DIN, so the chip reads 81H.
  EXPECT_EQ(rules_of(rig.run()), RuleIds{"boot-noise"});
  rig.bus.start();
  EXPECT_THAT(rules_of(rig.send("40").run()), Contains("repeated-start"));
}

TEST(Protocol, InputThatBeginsInsideATm1637WriteIsNotBlamedForTheRestOfIt) {
  const auto errors = [](bool warm, bool ends_first) {
    Rig rig("tm1637");
    rig.setup.config.warm = warm;
    rig.bus.send_bits(0xFF, 5);       // The tail of a byte, and its ninth clock.
    rig.bus.glitch(Line::kStb, 1us);  // This chip has none, so that is no END.
    if (ends_first) rig.bus.end();
    return rules_of(rig.send("3F 06 / 40 / C0 06 / 8F").run(), Severity::kError);
  };
  EXPECT_EQ(errors(/*warm=*/true, /*ends_first=*/false), RuleIds{});
  EXPECT_EQ(errors(/*warm=*/true, /*ends_first=*/true), RuleIds{"unknown-command"});
  EXPECT_EQ(errors(/*warm=*/false, /*ends_first=*/false), RuleIds{"unknown-command"});
}

TEST(Protocol, CutByteCountsNoClockFromBeforeARepeatedStart) {
  Rig rig;
  rig.send("C0 06 / 8F / C0 06 ~").bus.start();
  rig.bus.send_bit(false);
  rig.bus.end();
  EXPECT_EQ(rules_of(rig.run()), RuleIds{"repeated-start"});
}

TEST(Protocol, ClocksWithNoStart) {
  const auto rules = [](std::string_view before, int clocks) {
    Rig rig;
    rig.send(before);
    for (int i = 0; i < clocks; ++i) rig.bus.send_bit(true);
    return rules_of(rig.send("8F").run());
  };
  EXPECT_EQ(rules("40", 7), RuleIds{});
  EXPECT_EQ(rules("40", 8), RuleIds{"missing-start"});
  EXPECT_EQ(rules("", 2), RuleIds{});
  EXPECT_EQ(rules("", 8), RuleIds{"boot-noise"});
}

TEST(Protocol, StrobeThatStartsLowLosesTheFirstCommand) {
  Rig rig("tm1638", {{Level::kHigh, Level::kHigh, Level::kLow}});
  rig.bus.send(0x8F);
  rig.bus.end();
  EXPECT_EQ(rules_of(rig.send("40 / C0 06").run()), (RuleIds{"never-on", "boot-noise"}));
}

TEST(Protocol, OpenLastTransactionIsANote) {
  const Report report = Rig().send("C0 06 / 8F ~").run();
  EXPECT_EQ(rules_of(report), RuleIds{"unclosed-transaction"});
  EXPECT_EQ(final_text(report), "1");
}

TEST(Protocol, UnknownLevelCountsOnlyInsideATransaction) {
  for (const Line line : {Line::kClk, Line::kDin}) {
    Rig rig;
    rig.send("8F / C0 ~").bus.send_bits(0x06, 4);
    rig.bus.wait(1us);
    rig.bus.set(line, Level::kUnknown);
    EXPECT_THAT(rules_of(rig.run(), Severity::kError), Contains("unknown-level"));
  }
  Rig boot("tm1640", {{Level::kUnknown, Level::kUnknown, Level::kUnknown}});
  for (const Level level : {Level::kLow, Level::kReleased}) {
    boot.bus.wait(1us);
    boot.bus.set(Line::kDin, level);
  }
  boot.bus.set(Line::kClk, Level::kReleased);
  EXPECT_EQ(rules_of(boot.send("C0 06 / 8F").run()), RuleIds{});
}

TEST(Tm1620Rules, ModeAndUnscannedData) {
  EXPECT_EQ(rules_of(Rig("tm1620").send("C0 06 / 8F").run()), RuleIds{"mode-not-set"});
  EXPECT_EQ(rules_of(Rig("tm1620").send("01 / C8 06 / CA 00 / 8F").run()), RuleIds{});
  EXPECT_EQ(finding_of(Rig("tm1620").send("00 / C8 06 00 06 / 8F").run(), "unscanned-data").message,
            "There is data for GRID5 and GRID6, but mode 00H scans 4 grids.");
}

TEST(Supplies, AreHeldToTheSheet) {
  const auto rules = [](const char* chip, double vdd, std::optional<double> mcu_vdd) {
    Rig rig(chip);
    rig.setup.vdd = vdd;
    rig.setup.mcu_vdd = mcu_vdd;
    return rules_of(rig.send("8F").run());
  };
  EXPECT_EQ(rules("tm1640", 4.5, {}), RuleIds{});
  EXPECT_EQ(rules("tm1640", 5.5, {}), RuleIds{});
  EXPECT_EQ(rules("tm1640", 4.49, {}), RuleIds{"supply"});
  EXPECT_EQ(rules("tm1640", 5.51, {}), RuleIds{"supply"});
  EXPECT_EQ(rules("tm1640-hxy", 3.3, 3.3), RuleIds{});
  EXPECT_EQ(rules("tm1640", 5, 3.5), RuleIds{});
  EXPECT_EQ(rules("tm1640", 5, 3.3), RuleIds{"input-level"});
  EXPECT_EQ(rules("tm1643", 3.3, 3.8), RuleIds{});
  EXPECT_EQ(rules("tm1643", 3.3, 3.81), RuleIds{"input-overvoltage"});
}

}  // namespace
}  // namespace tm16sim
