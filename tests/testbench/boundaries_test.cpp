#include <gmock/gmock.h>

#include "tests/rig/rig.h"

// Each limit inside the bus checks, from both sides. scripts/verify check-mutants shows that moving
// any of them fails a test.
namespace tm16sim {
namespace {

using testing::Contains;
using testing::HasSubstr;
using testing::Not;

// Sends a byte whose 8th clock rises exactly at `time`.
void complete_byte_at(BusDriver& bus, std::uint8_t byte, Time time) {
  bus.send_bits(byte, 7);
  bus.wait(time - bus.timing.low() - bus.now());
  bus.send_bit(byte >= 0x80);
}

// One byte, whose first clocks are high for these times. All else has room to spare.
Report run_with_highs(const std::vector<Time>& highs, Time sample_period = {}) {
  Rig rig;
  rig.facts.sample_period = sample_period;
  rig.bus.timing.set(Interval::kClkLow, 10us);
  rig.bus.start();
  for (std::size_t bit = 0; bit < 8; ++bit) {
    rig.bus.timing.set(Interval::kClkHigh, bit < highs.size() ? highs[bit] : 10us);
    rig.bus.send_bit(bit == 7);
  }
  rig.bus.end();
  return rig.run();
}

TEST(Boundaries, OneDoubtfulPulseLeavesTheRunUndecided) {
  const Report report = run_with_highs({400ns}, /*sample_period=*/50ns);
  EXPECT_EQ(report.verdict, Verdict::kUndecided);
  EXPECT_THAT(finding_of(report, "timing-undecidable").message, HasSubstr("high for 400 ns, give"));
}

TEST(Boundaries, PulseWithTheSlackToReachItsLimitIsUndecided) {
  const auto verdict = [](Time high) {
    Rig rig;
    rig.facts.slack = [](Time /*from*/, Time /*to*/) { return 100ns; };
    rig.bus.timing.set(Interval::kClkHigh, high).set(Interval::kClkLow, 10us);
    return rig.send("8F").run().verdict;
  };
  EXPECT_EQ(verdict(300ns), Verdict::kUndecided);
  EXPECT_EQ(verdict(300ns - Time(1)), Verdict::kFail);
}

// Two samples in the 94 ns above the limit take 21.3 MHz.
TEST(Boundaries, AdvisedSampleRateIsRoundedUp) {
  const Report report = run_with_highs({494ns}, /*sample_period=*/95ns);
  EXPECT_THAT(finding_of(report, "timing-undecidable").message, HasSubstr("rate of 50 MHz"));
}

TEST(Boundaries, WorstCaseIsTheFirstOfTheShortest) {
  const Finding tie = finding_of(run_with_highs({300ns, 300ns}), "clk-high");
  EXPECT_EQ(tie.worst->place.at, tie.first.at);
  const Finding shorter = finding_of(run_with_highs({300ns, Time(299'999)}), "clk-high");
  EXPECT_EQ(shorter.worst->measured, Time(299'999));
}

TEST(Boundaries, ClocksPastTheKeyBytesAreNotTimed) {
  const auto errors_if_fast_from = [](int first_fast_byte) {
    Rig rig("tm1638");
    rig.send("42 ~");
    for (int byte = 1; byte <= 5; ++byte) {
      if (byte == first_fast_byte) rig.bus.timing.set(Interval::kKeyClkLow, 100ns);
      rig.bus.read_byte();
    }
    rig.bus.end();
    return rules_of(rig.run(), Severity::kError);
  };
  EXPECT_THAT(errors_if_fast_from(4), Contains("clk-low"));
  EXPECT_EQ(errors_if_fast_from(5), RuleIds{});
}

TEST(Boundaries, UpdateIsTornFromAStallOf100Milliseconds) {
  const auto rules_after = [](Time stall) {
    Rig rig;
    rig.send("C0 06 06 / 8F / C0 5B ~");
    complete_byte_at(rig.bus, 0x5B, rig.bus.now() + stall);
    rig.bus.end();
    return rules_of(rig.run());
  };
  EXPECT_EQ(rules_after(100ms - Time(1)), RuleIds{});
  EXPECT_EQ(rules_after(100ms), RuleIds{"flicker"});
}

TEST(Boundaries, GarbageIsVisibleFrom14Milliseconds) {
  const auto severity_after = [](Time shown) {
    Rig rig;
    const Time written = rig.send("8F ~").bus.now() + shown;
    rig.bus.end();
    complete_byte_at(rig.send("C0 ~").bus, 0x06, written);
    return finding_of(rig.run(), "uninitialised-ram").severity;
  };
  EXPECT_EQ(severity_after(14ms - Time(1)), Severity::kNote);
  EXPECT_EQ(severity_after(14ms), Severity::kWarning);
}

TEST(Boundaries, GarbageAtTheLastAddressCountsLikeAnyOther) {
  const Finding shown =
      finding_of(Rig().send("8F").with_panel("seg7x16").run(), "uninitialised-ram");
  EXPECT_EQ(shown.illustrations.at(0).lit.count(), 128U);
  Rig rig;
  rig.send("8F / 80").bus.wait(20ms);
  EXPECT_EQ(finding_of(rig.send("CF 06").run(), "uninitialised-ram").severity, Severity::kNote);
}

TEST(Boundaries, RepeatedStartEndsAnUpdate) {
  Rig rig;
  rig.assuming("repeated-start=restart").send("C0 06 06 / 8F / C0 DB ~").bus.wait(200ms);
  EXPECT_THAT(rules_of(rig.send("C1 5B").run()), Not(Contains("flicker")));
}

// Whether 5BH wraps to 00H shows only until 7FH replaces it.
TEST(Boundaries, ReadingMattersOnceTheBusHasRestedForTwoFrames) {
  const auto rules_after = [](Time offset) {
    Rig rig;
    rig.send("C0 06 / CF 06 / 8F / CF 06 5B ~");
    const Time two_frames = rig.setup.config.oscillator().time_of(2 * 16 * 224);
    const Time next_byte = rig.bus.now() + two_frames + offset;
    rig.bus.end();
    rig.bus.start();
    complete_byte_at(rig.bus, 0xC0, next_byte);
    rig.bus.send(0x7F);
    rig.bus.end();
    return rules_of(rig.run());
  };
  EXPECT_THAT(rules_after(Time(-1)), Not(Contains("reading-matters")));
  EXPECT_THAT(rules_after(Time(0)), Contains("reading-matters"));
}

TEST(Boundaries, UnknownLevelNeedsMoreThanTheSpareClock) {
  const auto rules_with = [](int clocks) {
    Rig rig;
    rig.send("8F").bus.start();
    rig.bus.set(Line::kClk, Level::kLow);
    rig.bus.set(Line::kDin, Level::kUnknown);
    rig.bus.set(Line::kDin, Level::kLow);
    rig.bus.send_bits(0x00, clocks);
    rig.bus.set(Line::kDin, Level::kHigh);
    return rules_of(rig.run());
  };
  EXPECT_EQ(rules_with(1), RuleIds{});
  EXPECT_THAT(rules_with(2), Contains("unknown-level"));
}

TEST(Boundaries, LogKeeps64BytesOfATransaction) {
  Rig rig;
  rig.setup.keep_transactions = true;
  rig.bus.transaction(Bytes(66, 0xC0));
  const Transaction kept = rig.run().transactions->items.at(0);
  EXPECT_EQ(kept.bytes.size(), 64U);
  EXPECT_EQ(kept.omitted_bytes, 2U);
}

TEST(Boundaries, LogKeeps10000Transactions) {
  Rig rig("tm1638");
  rig.setup.keep_transactions = true;
  for (int i = 1; i < 10'000; ++i) {
    rig.bus.start();
    rig.bus.end();
  }
  const Report report = rig.send("40 / 8F").run();
  EXPECT_EQ(report.transactions->items.back().bytes, Bytes{0x40});
  EXPECT_EQ(report.transactions->omitted, 1U);
}

}  // namespace
}  // namespace tm16sim
