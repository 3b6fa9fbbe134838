#include <gmock/gmock.h>

#include "tests/rig/rig.h"

namespace tm16sim {
namespace {

using testing::Contains;
using testing::HasSubstr;
using testing::Not;

Rig driven_as(std::string_view driver, std::string_view chip) {
  Rig rig(chip);
  rig.bus = BusDriver(find_chip(driver));
  rig.bus.timing.set(Interval::kClkHigh, 10us).set(Interval::kClkLow, 10us);
  return rig;
}

// The ACK hides each END, so a TM1637 stores all that follows 8FH, and shows it.
constexpr const char* kLightsGarbage = "8F / 44 / C0 06 / 44 / C1 5B 4F 66 6D 7D~";

TEST(WrongChip, TrafficWithNoAckClockFailsOnATm1637) {
  const Report report = driven_as("tm1640", "tm1637").send(kLightsGarbage).run();
  EXPECT_EQ(rules_of(report, Severity::kError), RuleIds{"wrong-chip"});
  EXPECT_THAT(finding_of(report, "wrong-chip").message, HasSubstr("no ninth clock"));
}

// Nine bytes and a spare clock are also eight bytes of nine clocks, so no byte is cut.
TEST(WrongChip, AnEndHiddenByTheAckFailsWhateverTheLength) {
  Rig rig = driven_as("tm1640", "tm1637");
  EXPECT_EQ(rules_of(rig.send("8A / 8A / C0 00 66 FF FF FF 7E 3C 98 / 8A").run(), Severity::kError),
            RuleIds{"wrong-chip"});
}

TEST(WrongChip, KeyReadsFailOnAChipWithNoKeys) {
  Rig rig = driven_as("tm1638", "tm1620");
  EXPECT_EQ(rules_of(rig.send("40 / C0 06 00 / 8F / 42").run(), Severity::kError),
            RuleIds{"wrong-chip"});
  rig.setup.policy.allow("wrong-chip");
  EXPECT_EQ(rig.run().verdict, Verdict::kPass);
}

// Many drivers take DIO low again while the ninth clock is high, which a TM1640 hears as a START.
TEST(WrongChip, AckThatEndsInAStartFailsOnATm1640) {
  Rig rig;
  for (const Bytes& transaction : {Bytes{0x8F}, Bytes{0x40}, Bytes{0xC0, 0x06, 0x5B}}) {
    rig.bus.start();
    for (const std::uint8_t byte : transaction) {
      rig.bus.send(byte);
      rig.bus.send_bit(true);
      rig.bus.wait(1us);
      rig.bus.set(Line::kDin, Level::kLow);
    }
    rig.bus.send_bit(false);
    rig.bus.end();
  }
  const Report report = rig.run();
  EXPECT_EQ(rules_of(report, Severity::kError), RuleIds{"wrong-chip"});
  EXPECT_THAT(finding_of(report, "wrong-chip").message, HasSubstr("have a ninth clock"));
  EXPECT_GT(finding_of(report, "wrong-chip").first.at, 20us);  // The address, and not 8FH or 40H.
}

TEST(WrongChip, IsFoundInALongRunAndBesideBadTiming) {
  Rig rig = driven_as("tm1638", "tm1620");
  rig.bus.timing.set(Interval::kSetup, 90ns);
  for (int round = 0; round < 300; ++round) rig.send("40 / C0 06 00 / 8F / 42");
  EXPECT_EQ(rules_of(rig.run(), Severity::kError), (RuleIds{"setup", "wrong-chip"}));
}

TEST(WrongChip, IsRaisedOnlyIfNoOtherErrorIsAboutTheBytes) {
  Rig rig = driven_as("tm1637", "tm1640");
  EXPECT_EQ(rules_of(rig.send("40 / C0 06 5B / 8F").run(), Severity::kError), RuleIds{"cut-byte"});
  rig.setup.policy.allow("cut-byte");
  EXPECT_EQ(rules_of(rig.run(), Severity::kError), RuleIds{"wrong-chip"});
}

TEST(WrongChip, QuirksOfTheChipsOwnDriverAreNoFinding) {
  for (const char* chip : {"tm1640", "htm1640", "tm1620", "tm1637", "tm1638"}) {
    for (const char* quirk : {"41", "40 00", "8F 8F", "D0 06", "C0 86~"}) {
      const Report report = Rig(chip).send("40 / C0 06 5B / 8F").send(quirk).send("8F").run();
      EXPECT_THAT(rules_of(report), Not(Contains("wrong-chip"))) << chip << ": " << quirk;
    }
  }
}

// Two writes to an I²C device at 27H, whose address byte reads as 72H.
TEST(WrongChip, CaptureWithNoUsualTransactionIsOfAnotherDevice) {
  const auto verdict = [](const char* traffic, bool is_capture) {
    Rig rig("tm1640");
    rig.setup.config.warm = true;
    rig.facts.is_capture = is_capture;
    return rig.send(traffic).run().verdict;
  };
  EXPECT_EQ(verdict("72 10 / 72 30", true), Verdict::kFail);
  EXPECT_EQ(verdict("72 10 / 72 30", false), Verdict::kPass);
  EXPECT_EQ(verdict("72 10", true), Verdict::kPass);
  EXPECT_EQ(verdict("72 10 / 72 30 / 8F", true), Verdict::kPass);
}

// Each burst is C0H and then zeros, as far as its clocks go.
bool has_ninth_clocks(const std::vector<int>& bursts, bool ends_in_start = false) {
  Rig rig;
  for (const char* rule : {"cut-byte", "never-on"}) rig.setup.policy.allow(rule);
  for (const int clocks : bursts) {
    rig.bus.start();
    for (int clock = 1; clock <= clocks; ++clock) {
      rig.bus.send_bit(clock == 7 || clock == 8 || (ends_in_start && clock == clocks));
    }
    ends_in_start ? rig.bus.start() : rig.bus.end();
  }
  return rig.run().findings.has(Rule::kWrongChip);
}

TEST(WrongChip, NinthClocksNeedAWriteOrAnAddressThatEndsInAStart) {
  EXPECT_TRUE(has_ninth_clocks({18}));
  EXPECT_FALSE(has_ninth_clocks({20}));
  EXPECT_FALSE(has_ninth_clocks({10}));
  EXPECT_TRUE(has_ninth_clocks({9}, /*ends_in_start=*/true));
  EXPECT_FALSE(has_ninth_clocks({10}, /*ends_in_start=*/true));
}

// A lone clock is a spare one, and counts for neither side.
TEST(WrongChip, ThreeQuartersOfTheClocksMustComeInNines) {
  EXPECT_TRUE(has_ninth_clocks({18, 6, 1}));
  EXPECT_FALSE(has_ninth_clocks({18, 6, 2}));
  EXPECT_FALSE(has_ninth_clocks({18, 19, 10, 4, 12, 1}));
}

TEST(WrongChip, ARiseInAnAckIsAHiddenEndOnlyAfterACommandThatTakesNoDataAndGetsSome) {
  const auto is_wrong = [](const Bytes& bytes, std::size_t rises_after) {
    Rig rig("tm1637");
    rig.bus.start();
    for (std::size_t i = 0; i < bytes.size(); ++i) {
      rig.bus.send_bits(bytes[i], 8);
      rig.bus.send_level(i == rises_after ? Level::kLow : Level::kReleased);
      rig.bus.wait(1us);
      rig.bus.set(Line::kDin, Level::kReleased);
    }
    rig.bus.end();
    return rig.send("40 00 / 8F").run().findings.has(Rule::kWrongChip);
  };
  EXPECT_TRUE(is_wrong({0x40, 0x00}, 0));
  EXPECT_FALSE(is_wrong({0x40}, 0));
  EXPECT_FALSE(is_wrong({0xC0, 0x00}, 0));
  EXPECT_FALSE(is_wrong({0x40, 0x00, 0x00}, 1));
}

TEST(WrongChip, ASpareClockMakesNoUnusualTransaction) {
  const auto run = [](int clocks) {
    Rig rig;
    rig.setup.config.warm = true;
    rig.setup.policy.allow("cut-byte");
    rig.facts.is_capture = true;
    rig.send("72 10").bus.start();
    rig.bus.send_bits(0x00, clocks);
    rig.bus.end();
    return rig.run();
  };
  EXPECT_EQ(run(1).verdict, Verdict::kPass);
  EXPECT_EQ(finding_of(run(2), "wrong-chip").first.transaction, 1U);
}

TEST(WrongChip, ReadCommandWithNoReadIsOnlyAReservedBit) {
  EXPECT_EQ(rules_of(Rig("tm1620").send("02 / 42 / C0 06 / 8F").run()), RuleIds{"reserved-bits"});
}

TEST(WrongChip, AckIsAwaitedOnlyAfterOneWholeByte) {
  const auto verdict = [](int clocks, bool is_capture, Level data = Level::kHigh) {
    Rig rig;
    rig.setup.policy.allow("nothing-written");
    rig.facts.is_capture = is_capture;
    rig.bus.start();
    rig.bus.send(0x40);
    rig.bus.end();
    rig.bus.start();
    for (int clock = 0; clock < clocks; ++clock) rig.bus.send_bit(clock == 6);
    rig.bus.wait(1us);
    rig.bus.set({{Level::kLow, data, Level::kHigh}});
    rig.bus.wait(1s);
    rig.bus.probe();
    return rig.run().verdict;
  };
  for (const int clocks : {0, 1, 7, 10}) EXPECT_EQ(verdict(clocks, true), Verdict::kPass) << clocks;
  for (const int clocks : {8, 9}) EXPECT_EQ(verdict(clocks, true), Verdict::kFail) << clocks;
  EXPECT_EQ(verdict(8, false), Verdict::kPass);  // Only a capture shows a released line as 1.
  EXPECT_EQ(verdict(8, true, Level::kLow), Verdict::kPass);
}

TEST(WrongChip, HostThatHangsWaitingForAnAckFails) {
  const auto verdict = [](const char* chip, const char* before, Level data, Time silence) {
    Rig rig(chip);
    rig.send(before).bus.start();
    rig.bus.send_bits(0x40, 8);
    rig.bus.wait(1us);
    rig.bus.set({{Level::kLow, data, Level::kHigh}});
    rig.bus.wait(silence);
    rig.bus.probe();
    return rig.run().verdict;
  };
  EXPECT_EQ(verdict("tm1640", "8F", Level::kReleased, 100ms), Verdict::kFail);
  EXPECT_EQ(verdict("tm1640", "8F", Level::kReleased, 100ms - Time(1)), Verdict::kPass);
  EXPECT_EQ(verdict("tm1640", "8F", Level::kHigh, 1s), Verdict::kPass);
  EXPECT_EQ(verdict("tm1640", "C0 06 / 8F", Level::kReleased, 1s), Verdict::kPass);
  EXPECT_EQ(verdict("tm1637", "8F", Level::kReleased, 1s), Verdict::kPass);
}

// If some pulses are one sample long, the ACK clocks may have fallen between samples.
TEST(WrongChip, IsUndecidedIfClocksMayBeMissing) {
  Rig rig = driven_as("tm1640", "tm1637");
  rig.facts.sample_period = 1us;
  rig.bus.timing.set(Interval::kClkHigh, 1450ns).set(Interval::kBusFree, 10us);
  const Report report = rig.send(kLightsGarbage).run();
  EXPECT_EQ(finding_of(report, "wrong-chip").severity, Severity::kUndecided);
}

}  // namespace
}  // namespace tm16sim
