#include <gmock/gmock.h>

#include "tests/rig/rig.h"

namespace tm16sim {
namespace {

using testing::HasSubstr;

struct Limit {
  const char* chip;
  Interval interval;
  Time time;
  const char* rule;
};

std::vector<Limit> datasheet_limits() {
  std::vector<Limit> limits;
  for (const char* chip :
       {"tm1640", "tm1640-hxy", "htm1640", "tm1620", "tm1643", "tm1637", "tm1638"}) {
    const std::string name = chip;
    const Time pulse = name == "tm1620" ? 500ns : 400ns;
    limits.push_back({chip, Interval::kClkHigh, pulse, "clk-high"});
    limits.push_back({chip, Interval::kClkLow, pulse, "clk-low"});
    limits.push_back({chip, Interval::kClkPeriod, name == "tm1637" ? 2us : 1us, "clk-period"});
    limits.push_back({chip, Interval::kSetup, 100ns, "setup"});
    limits.push_back({chip, Interval::kHold, 100ns, "hold"});
    if (name == "tm1620" || name == "tm1638") {
      limits.push_back({chip, Interval::kStbPulse, 1us, "stb-pulse"});
      limits.push_back({chip, Interval::kClkToStb, 1us, "clk-to-stb"});
    }
    if (name == "tm1637" || name == "tm1638") {
      limits.push_back({chip, Interval::kKeyWait, 1us, "key-wait"});
      limits.push_back({chip, Interval::kKeyClkHigh, 400ns, "clk-high"});
      limits.push_back({chip, Interval::kKeyClkLow, 400ns, "clk-low"});
      limits.push_back({chip, Interval::kKeyClkPeriod, name == "tm1637" ? 4us : 1us, "clk-period"});
    }
  }
  return limits;
}

Report run_with(const char* chip, Interval interval, Time time, Time sample_period = {}) {
  Rig rig(chip);
  rig.facts.sample_period = sample_period;
  // Everything else has room, so that a sampled run is in doubt of one interval only.
  if (sample_period > 0s) rig.bus.timing.set(Interval::kClkPeriod, 20us);
  rig.bus.timing.set(interval, time);
  rig.bus.start();
  rig.bus.send(0xC0);
  rig.bus.send_bits(0x55, 8);
  if (interval != Interval::kHold) rig.bus.acknowledge();
  rig.bus.end();
  return rig.send(rig.setup.chip().has_keys() ? "42 / 8F" : "8F").run();
}

TEST(Timing, EachLimitPassesExactlyAndFailsOnePicosecondUnder) {
  for (const Limit& limit : datasheet_limits()) {
    SCOPED_TRACE(std::string(limit.chip) + " " + std::string(kIntervalNames[limit.interval]));
    const Report at = run_with(limit.chip, limit.interval, limit.time);
    EXPECT_EQ(at.verdict, Verdict::kPass);
    EXPECT_EQ(at.shortest[limit.interval], limit.time);

    const Report under = run_with(limit.chip, limit.interval, limit.time - Time(1));
    EXPECT_EQ(under.verdict, Verdict::kFail);
    EXPECT_EQ(ram_of(under), "55");
    // The TM1620's two halves add up to its period, so that cannot shrink alone.
    if (limit.interval == Interval::kClkPeriod && std::string(limit.chip) == "tm1620") {
      EXPECT_THAT(rules_of(under, Severity::kError), testing::Contains(limit.rule));
    } else {
      EXPECT_EQ(rules_of(under, Severity::kError), RuleIds{limit.rule});
    }
  }
}

TEST(Timing, FindingHasItsCountFirstCaseAndWorstCase) {
  Rig rig;
  rig.send("40").bus.start();
  rig.bus.send(0xC0);
  for (const Time high : {500ns, 390ns, 500ns, 250ns, 500ns, 500ns, 500ns, 300ns}) {
    rig.bus.timing.set(Interval::kClkHigh, high).set(Interval::kClkLow, 1us);
    rig.bus.send_bit(false);
  }
  rig.bus.timing = BusTiming(rig.setup.chip());
  rig.bus.end();
  const Finding finding = finding_of(rig.send("8F").run(), "clk-high");
  EXPECT_EQ(finding.count, 3U);
  EXPECT_EQ(finding.first.transaction, 2U);
  EXPECT_EQ(finding.first.byte, 2U);
  EXPECT_EQ(finding.message, "CLK is high for 390 ns; the TM1640 needs 400 ns.");
  EXPECT_EQ(finding.worst->measured, 250ns);
}

TEST(Timing, MessageNeverRoundsUpToTheLimit) {
  EXPECT_THAT(finding_of(run_with("tm1640", Interval::kSetup, Time(99'999)), "setup").message,
              HasSubstr("99.999 ns"));
}

TEST(Timing, OnlyBitsOfWholeBytesAreTimed) {
  Rig rig("tm1637");
  const BusTiming slow = rig.bus.timing;
  rig.bus.start();
  rig.bus.send_bits(0x8F, 8);
  rig.bus.timing.set(Interval::kClkHigh, 10ns).set(Interval::kClkLow, 10ns);
  rig.bus.acknowledge();
  rig.bus.end();
  rig.bus.timing = slow;
  EXPECT_EQ(rules_of(rig.send("40").run()), RuleIds{});
}

TEST(Timing, StartAndEndGapsAreFiguresAndNotErrors) {
  for (const Interval gap : {Interval::kStartHold, Interval::kEndSetup, Interval::kBusFree}) {
    const Report report = run_with("tm1640", gap, 1ns);
    EXPECT_EQ(report.verdict, Verdict::kPass);
    EXPECT_EQ(report.shortest[gap], 1ns);
  }
}

TEST(Timing, Tm1638KeyWaitBelowTheTextIsANote) {
  EXPECT_EQ(rules_of(run_with("tm1638", Interval::kKeyWait, 2us - Time(1))),
            RuleIds{"short-key-wait"});
  EXPECT_EQ(rules_of(run_with("tm1638", Interval::kKeyWait, 2us)), RuleIds{});
}

TEST(SampledTiming, DecidesOnlyWhatIsCertain) {
  const auto verdict = [](Time high) {
    return run_with("tm1640", Interval::kClkHigh, high, /*sample_period=*/50ns).verdict;
  };
  EXPECT_EQ(verdict(350ns), Verdict::kFail);
  EXPECT_EQ(verdict(350ns + Time(1)), Verdict::kUndecided);
  EXPECT_EQ(verdict(450ns - Time(1)), Verdict::kUndecided);
  EXPECT_EQ(verdict(450ns), Verdict::kPass);
}

// 50 ns, give or take one sample, is short of 100 ns for certain from 20 MHz.
TEST(SampledTiming, SaysWhatRateWouldDo) {
  const Report report = run_with("tm1640", Interval::kSetup, 0ns, /*sample_period=*/1us);
  EXPECT_EQ(rules_of(report), RuleIds{"timing-undecidable"});
  EXPECT_THAT(finding_of(report, "timing-undecidable").message, HasSubstr("20 MHz"));
}

TEST(SampledTiming, CutByteIsUncertainOnlyIfPulsesMayBeMissing) {
  const auto verdict = [](Time pulse) {
    Rig rig;
    rig.facts.sample_period = 1us;
    rig.bus.timing.set(Interval::kClkHigh, pulse).set(Interval::kClkLow, 10us);
    rig.send("8F").bus.start();
    rig.bus.send_bits(0x00, 5);
    rig.bus.end();
    return rig.run().verdict;
  };
  EXPECT_EQ(verdict(1500ns - Time(1)), Verdict::kUndecided);
  EXPECT_EQ(verdict(1500ns), Verdict::kFail);
}

TEST(SampledFraming, QuickClockBesideAMissingStartIsUndecided) {
  const auto verdict = [](Time low) {
    Rig rig;
    rig.facts.sample_period = 1us;
    rig.bus.timing.set(Interval::kClkHigh, 10us).set(Interval::kClkLow, 10us);
    rig.send("8F").bus.timing.set(Interval::kClkLow, low);
    rig.bus.send_bits(0xFF, 8);
    return rig.run().verdict;
  };
  EXPECT_EQ(verdict(1us), Verdict::kUndecided);
  EXPECT_EQ(verdict(2us), Verdict::kPass);
}

TEST(SampledFraming, QuickSpareClockBesideARepeatedStartPasses) {
  Rig rig;
  rig.facts.sample_period = 1us;
  rig.bus.timing.set(Interval::kClkHigh, 10us).set(Interval::kClkLow, 10us);
  rig.bus.timing.set(Interval::kSetup, 5us).set(Interval::kEndSetup, 5us);
  rig.send("8F / C0 06~").bus.start();
  rig.bus.timing.set(Interval::kClkLow, 1us).set(Interval::kSetup, 500ns);
  rig.bus.end();
  const Report report = rig.run();
  EXPECT_TRUE(report.findings.has(Rule::kRepeatedStart));
  EXPECT_EQ(report.verdict, Verdict::kPass);
}

// A slow, working driver with one short gap, as an analyser at 1 MHz sees it: each edge moves to
// the next sample. The gaps around START and END have no limit, so the traffic itself is legal.
Report sampled_with(std::string_view chip, Interval gap, Time length, const char* transactions) {
  Rig rig(chip);
  for (const Interval interval : {Interval::kClkHigh, Interval::kClkLow, Interval::kStartHold,
                                  Interval::kEndSetup, Interval::kBusFree, Interval::kClkToStb}) {
    rig.bus.timing.set(interval, 10'300ns);
  }
  rig.bus.timing.set(Interval::kSetup, 5us).set(gap, length);
  std::vector<Stimulus> samples;
  for (Stimulus stimulus : rig.send(transactions).bus.take()) {
    stimulus.at = std::chrono::ceil<std::chrono::microseconds>(stimulus.at);
    if (!samples.empty() && samples.back().at == stimulus.at) samples.pop_back();
    samples.push_back(stimulus);
  }
  rig.facts.sample_period = 1us;
  rig.setup.expected.text = "1";
  ListSource capture(samples, rig.facts);
  return run_on_bench(rig.setup, capture);
}

TEST(SampledFraming, GapThatFallsWithinASampleIsUndecided) {
  const char* const traffic = "40 / C0 06 / 8F / 40 / C0 06 / 8F / 40 / C0 06 / 8F";
  for (const char* chip : {"tm1640", "tm1637"}) {
    for (const auto& [gap, length, cause] :
         {std::tuple(Interval::kStartHold, 1ns, "hide a START"),
          std::tuple(Interval::kEndSetup, 1ns, "hide an END"),
          std::tuple(Interval::kBusFree, 500ns, "between two transactions")}) {
      SCOPED_TRACE(std::string(chip) + ": " + cause);
      const Report report = sampled_with(chip, gap, length, traffic);
      EXPECT_EQ(report.verdict, Verdict::kUndecided);
      EXPECT_THAT(finding_of(report, "timing-undecidable").message, HasSubstr(cause));
      EXPECT_EQ(sampled_with(chip, gap, 2us, traffic).verdict, Verdict::kPass);
    }
  }
}

// STB must be high for 1 µs, so only a longer sample period can miss it.
TEST(SampledFraming, CommandsThatRunTogetherAreUncertainOnlyIfAStrobeCanBeMissed) {
  const auto verdict = [](Time sample_period) {
    Rig rig("tm1638");
    rig.facts.sample_period = sample_period;
    rig.bus.timing.set(Interval::kClkHigh, 10us).set(Interval::kClkLow, 10us);
    return rig.send("C0 06 8F").run().verdict;
  };
  EXPECT_EQ(verdict(1us), Verdict::kFail);
  EXPECT_EQ(verdict(2us), Verdict::kUndecided);
}

// On its way in, 46H passes through the shift register as 8DH.
TEST(SampledFraming, NeverOnIsCertainIfNoDataByteLooksLikeTheCommand) {
  EXPECT_EQ(sampled_with("tm1640", Interval::kBusFree, 1us, "40 / C0 46").verdict, Verdict::kFail);
}

// A run with clock pulses of one sample. Its other intervals are long.
Rig with_quick_clocks(std::string_view chip) {
  Rig rig(chip);
  rig.facts.sample_period = 1us;
  rig.bus.timing.set(Interval::kClkHigh, 1450ns).set(Interval::kClkLow, 10us);
  for (const Interval gap : {Interval::kStartHold, Interval::kEndSetup, Interval::kBusFree}) {
    rig.bus.timing.set(gap, 10us);
  }
  return rig;
}

TEST(SampledFraming, RepeatedStartCastsDoubtOnErrorsButNotOnWarnings) {
  const Report dark = with_quick_clocks("tm1640").send("CF 06 06 ~ 40").run();
  EXPECT_EQ(finding_of(dark, "never-on").severity, Severity::kUndecided);
  EXPECT_EQ(finding_of(dark, "address-overflow").severity, Severity::kWarning);
  EXPECT_EQ(with_quick_clocks("tm1640").send("8F / CF 06 86 ~ 40").run().verdict, Verdict::kPass);
}

TEST(SampledFraming, ChipThatWasNeverSelectedFailsForCertain) {
  Rig rig = with_quick_clocks("tm1638");
  rig.bus.send_bits(0x8F, 5);
  EXPECT_EQ(rig.run().verdict, Verdict::kFail);
  rig.bus.start();
  rig.bus.send_bits(0x8F, 5);
  EXPECT_EQ(rig.run().verdict, Verdict::kUndecided);
}

TEST(SampledFraming, ExactInputHidesNoStart) {
  Rig rig;
  rig.bus.wait(1us);
  rig.bus.set(Line::kClk, Level::kLow);
  rig.bus.set(Line::kDin, Level::kLow);
  rig.bus.send_bits(0x8E, 8);
  EXPECT_EQ(rig.run().verdict, Verdict::kFail);
}

TEST(SampledFraming, MissingEndThatTheSamplesShowStillFails) {
  EXPECT_EQ(sampled_with("tm1640", Interval::kBusFree, 10us, "40 / C0 06~ / 8F").verdict,
            Verdict::kFail);
}

}  // namespace
}  // namespace tm16sim
