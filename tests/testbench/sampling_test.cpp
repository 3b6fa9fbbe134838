// When a capture is too coarse for its framing to be trusted, and when it is not.

#include <gmock/gmock.h>

#include "tests/rig/rig.h"

namespace tm16sim {
namespace {

using testing::HasSubstr;

TEST(SampledFraming, CutByteIsUncertainOnlyIfPulsesMayBeMissing) {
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

TEST(SampledFraming, APulseThatTheInputHasLostLeavesSoundTrafficUndecided) {
  Rig rig;
  rig.send("C0 06 / 8F");
  EXPECT_EQ(rig.run().verdict, Verdict::kPass);
  rig.facts.lost_pulse = 3us;
  EXPECT_EQ(finding_of(rig.run(), "timing-undecidable").first.at, 3us);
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
  return run_plain(rig.setup, capture);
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

// A slow driver under an analyser at 1 MHz, with no two edges in one sample until a test says so.
Rig slow_capture(std::string_view chip) {
  Rig rig = with_quick_clocks(chip);
  rig.bus.timing.set(Interval::kClkHigh, 10us).set(Interval::kSetup, 5us);
  return rig;
}

// After a pause, moves all of `lines` in one sample.
void move_together(Rig& rig, std::initializer_list<std::pair<Line, Level>> lines) {
  BusLevels levels = rig.bus.levels();
  for (const auto& [line, level] : lines) levels[line] = level;
  rig.bus.wait(10us);
  rig.bus.set(levels);
}

constexpr std::pair kClkLow{Line::kClk, Level::kLow};
constexpr std::pair kClkHigh{Line::kClk, Level::kHigh};
constexpr std::pair kDinLow{Line::kDin, Level::kLow};
constexpr std::pair kDinHigh{Line::kDin, Level::kHigh};

TEST(SampledFraming, StartIsSuspectedOnlyIfAWholeByteFollowsIt) {
  const auto verdict = [](int clocks) {
    Rig rig = slow_capture("tm1640");
    rig.send("8F");
    move_together(rig, {kClkLow, kDinLow});
    rig.bus.send_bits(0xFF, clocks);
    rig.send("40").bus.send_bits(0xFF, 8);  // These have no START for certain.
    return rig.run().verdict;
  };
  EXPECT_EQ(verdict(7), Verdict::kPass);
  EXPECT_EQ(verdict(8), Verdict::kUndecided);
}

TEST(SampledFraming, EndIsSuspectedOnlyWithinOneClockOfAWholeByte) {
  const auto verdict = [](int clocks) {
    Rig rig = slow_capture("htm1640");
    rig.send("C0 06 / 8F~").bus.send_bits(0x00, clocks - 1);
    move_together(rig, {kClkLow});
    move_together(rig, {kDinLow});
    move_together(rig, {kClkHigh, kDinHigh});
    return rig.send("40").run().verdict;
  };
  EXPECT_EQ(verdict(1), Verdict::kUndecided);
  EXPECT_EQ(verdict(2), Verdict::kPass);
}

// 06H ends in a 0, so its END can follow the 8th edge at once. Sampled, it reads as 86H and no END.
TEST(SampledFraming, EndInTheSampleOfTheLastBitIsUndecided) {
  const auto run = [](const char* before, const char* after, bool in_one_sample) {
    Rig rig = slow_capture("tm1640");
    rig.setup.expected.text = "1";
    rig.send(before).send("C0~").bus.send_bits(0x06, 7);
    move_together(rig, {kClkLow});
    if (!in_one_sample) move_together(rig, {kDinHigh});
    move_together(rig, {kClkHigh, kDinHigh});
    if (*after != 0) {
      move_together(rig, {kDinLow});
      rig.bus.send(parse_hex_bytes(after).front());
      rig.bus.end();
    }
    return rig.run().verdict;
  };
  EXPECT_EQ(run("40", "8A", true), Verdict::kUndecided);
  EXPECT_EQ(run("8A", "", true), Verdict::kUndecided);
  EXPECT_EQ(run("40", "8A", false), Verdict::kFail);
  EXPECT_EQ(run("8A", "", false), Verdict::kFail);
}

TEST(SampledFraming, EndInTheSampleOfTheLastBitIsDisprovedByTwoMoreClocks) {
  const auto verdict = [](int clocks) {
    Rig rig = slow_capture("tm1640");
    rig.setup.expected.text = "1";
    rig.send("8A / C0~").bus.send_bits(0x06, 7);
    move_together(rig, {kClkLow});
    move_together(rig, {kClkHigh, kDinHigh});
    rig.bus.wait(10us);
    rig.bus.send_bits(0xFF, clocks);
    return rig.run().verdict;
  };
  EXPECT_EQ(verdict(1), Verdict::kUndecided);
  EXPECT_EQ(verdict(2), Verdict::kFail);
}

// In a capture, the line rises with that edge because the chip lets go of it.
TEST(SampledFraming, EndOfAnAckIsNoHiddenEnd) {
  Rig rig = slow_capture("tm1637");
  rig.assuming("repeated-start=restart").bus.start();
  rig.bus.send_bits(0x8F, 8);
  rig.bus.send_level(Level::kLow);
  move_together(rig, {kClkLow, kDinHigh});
  move_together(rig, {kClkHigh});
  move_together(rig, {kDinLow});
  rig.bus.send(0x40);
  rig.bus.end();
  const Report report = rig.run();
  EXPECT_TRUE(report.findings.has(Rule::kRepeatedStart));
  EXPECT_EQ(report.verdict, Verdict::kPass);
}

TEST(SampledFraming, StbHidesNothingFromAChipThatHasNone) {
  const auto verdict = [](Line line, Level from, Level to) {
    Rig rig = slow_capture("tm1640");
    rig.send("8F");
    move_together(rig, {kClkLow});
    move_together(rig, {kDinLow, {line, from}});
    move_together(rig, {kClkHigh, {line, to}});
    rig.bus.wait(10us);
    rig.bus.send_bits(0xFF, 8);
    return rig.run().verdict;
  };
  EXPECT_EQ(verdict(Line::kDin, Level::kHigh, Level::kLow), Verdict::kUndecided);
  EXPECT_EQ(verdict(Line::kStb, Level::kHigh, Level::kLow), Verdict::kPass);
  EXPECT_EQ(verdict(Line::kStb, Level::kLow, Level::kHigh), Verdict::kPass);
}

TEST(SampledFraming, OnlyAnEndBesideAStartShowsThatGapsCanBeMissed) {
  Rig rig = slow_capture("tm1640");
  rig.send("40").bus.wait(1us);
  rig.bus.set(Line::kClk, Level::kLow);
  move_together(rig, {kClkHigh});
  rig.bus.wait(1us);
  rig.bus.set(Line::kDin, Level::kLow);
  for (const std::uint8_t byte : Bytes{0xC0, 0x06, 0x8F}) rig.bus.send(byte);
  rig.bus.end();
  EXPECT_EQ(rules_of(rig.run(), Severity::kError), RuleIds{"never-on"});
}

TEST(SampledFraming, RepeatedStartAloneCastsDoubtOnAnError) {
  const Report report = with_quick_clocks("htm1640").send("C0 86~ / 40").run();
  EXPECT_EQ(rules_of(report, Severity::kWarning), RuleIds{"repeated-start"});
  EXPECT_EQ(finding_of(report, "never-on").severity, Severity::kUndecided);
}

}  // namespace
}  // namespace tm16sim
