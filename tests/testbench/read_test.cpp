// The rules about what the host reads. The delays are the sheets': 100 ns to pull DIO low, and
// 300 ns to let it go.

#include <gmock/gmock.h>

#include "sim/outputs/report/json_report.h"
#include "tests/forked/forked_systemc.h"
#include "tests/rig/rig.h"

namespace tm16sim {
namespace {

using Delays = std::vector<Time>;

// One slow clock, with a read at each of `delays` after it falls.
void clock_reply(Rig& rig, const Delays& delays, Level data = Level::kReleased) {
  rig.bus.wait(3us);
  rig.bus.set({{Level::kLow, data, rig.bus.levels()[Line::kStb]}});
  for (const Stimulus& stimulus : rig.bus.take()) rig.stimuli.push_back(stimulus);
  for (const Time delay : delays) {
    Stimulus read{rig.bus.now() + delay, rig.bus.levels(), Stimulus::Kind::kProbe};
    read.is_read = true;
    rig.stimuli.push_back(read);
  }
  rig.bus.wait(3us);
  rig.bus.set(Line::kClk, Level::kHigh);
}

Rig key_read(const Delays& delays, int bits = 32, Level data = Level::kReleased) {
  Rig rig("tm1638");
  rig.send("42 ~");
  for (int bit = 0; bit < bits; ++bit) clock_reply(rig, delays, data);
  rig.bus.wait(3us);
  rig.bus.end();
  return rig;
}

RuleIds rules_for_ack(const Delays& delays) {
  Rig rig("tm1637");
  rig.bus.start();
  rig.bus.send_bits(0x8F, 8);
  clock_reply(rig, delays);
  rig.bus.wait(3us);
  rig.bus.end();
  return rules_of(rig.run());
}

TEST(Reads, AKeyBitNeeds300ns) {
  EXPECT_EQ(rules_of(key_read({300ns}).run()), RuleIds{});
  const Finding finding = finding_of(key_read({300ns - Time(1)}).run(), "read-too-soon");
  EXPECT_EQ(finding.count, 32U);
  EXPECT_EQ(finding.first.transaction, 1U);
  EXPECT_EQ(finding.first.byte, 2U);
  EXPECT_EQ(finding.worst.value_or(WorstCase{}).limit, 300ns);
}

TEST(Reads, AnAckNeeds100ns) {
  EXPECT_EQ(rules_for_ack({100ns}), RuleIds{});
  EXPECT_EQ(rules_for_ack({100ns - Time(1)}), RuleIds{"read-too-soon"});
}

TEST(Reads, OnlyABitsLastReadCounts) {
  EXPECT_EQ(rules_for_ack({0ns, 60ns, 120ns}), RuleIds{});
  EXPECT_EQ(rules_for_ack({0ns, 60ns}), RuleIds{"read-too-soon"});
  EXPECT_EQ(rules_of(key_read({0ns, 2us}).run()), RuleIds{});
}

TEST(Reads, ThoseOfNoReplyAreNotJudged) {
  Rig rig("tm1638");
  rig.send("C0 ~");
  for (int bit = 0; bit < 8; ++bit) clock_reply(rig, {0ns}, Level::kLow);
  rig.bus.wait(3us);
  rig.bus.end();
  EXPECT_EQ(rules_of(rig.send("8F").run()), RuleIds{});
}

TEST(Reads, ASlowLineAddsItsRise) {
  for (const auto& [delay, rules] : {std::pair(1300ns, RuleIds{}), {1299ns, {"read-too-soon"}}}) {
    Rig rig = key_read({delay});
    rig.facts.data_rise = 1us;
    EXPECT_EQ(rules_of(rig.run()), rules);
  }
}

TEST(Reads, HoldingTheLineLowSpoilsEachWholeKeyByte) {
  EXPECT_EQ(finding_of(key_read({}, 32, Level::kLow).run(), "reply-held").count, 4U);
  EXPECT_EQ(finding_of(key_read({}, 8, Level::kLow).run(), "reply-held").count, 1U);
  EXPECT_EQ(rules_of(key_read({}, 1, Level::kLow).run()), RuleIds{});
}

TEST(Reads, LettingGoOneClockLateLosesAKey) {
  Rig rig("tm1638");
  rig.send("42 ~");
  for (int bit = 0; bit < 32; ++bit)
    clock_reply(rig, {}, bit == 0 ? Level::kLow : Level::kReleased);
  rig.bus.wait(3us);
  rig.bus.end();
  EXPECT_EQ(finding_of(rig.run(), "reply-held").count, 1U);
}

TEST(Reads, ALowThatMayBeAChipsIsNotHeld) {
  Rig rig = key_read({}, 32, Level::kLow);
  rig.facts.may_hold_replies = true;
  EXPECT_EQ(rules_of(rig.run()), RuleIds{});
}

TEST(Reads, ThosePastTheKeyBytesAreNotJudged) {
  EXPECT_EQ(finding_of(key_read({0ns}, 40).run(), "read-too-soon").count, 32U);
}

TEST(Reads, TheWorstIsTheFirstOfTheEarliest) {
  const auto worst_is_first = [](Time second) {
    Rig rig("tm1638");
    rig.send("42 ~");
    for (const Time delay : {Time(200ns), second}) clock_reply(rig, {delay});
    const Finding finding = finding_of(rig.run(), "read-too-soon");
    return finding.worst->place.at == finding.first.at;
  };
  EXPECT_TRUE(worst_is_first(200ns));
  EXPECT_FALSE(worst_is_first(200ns - Time(1)));
}

TEST(Reads, OneThatMayComeLaterIsUndecided) {
  const auto verdict = [](Time delay) {
    Rig rig = key_read({delay});
    rig.facts.slack = [](Time /*from*/, Time /*to*/) { return 100ns; };
    return rig.run().verdict;
  };
  EXPECT_EQ(verdict(200ns), Verdict::kUndecided);
  EXPECT_EQ(verdict(200ns - Time(1)), Verdict::kFail);
}

TEST(Reads, TheMessageNamesTheWireOnlyIfItIsSlow) {
  Rig rig = key_read({0ns});
  EXPECT_THAT(finding_of(rig.run(), "read-too-soon").message, testing::EndsWith("to put it out."));
  rig.facts.data_rise = Time(1);
  EXPECT_THAT(finding_of(rig.run(), "read-too-soon").message, testing::EndsWith("to rise."));
}

// The command ends in a 0, and a slow line may not have risen from it yet.
TEST(Reads, ALowIsHeldOnlyIfItOutlastsTheRise) {
  Rig rig = key_read({}, 8, Level::kLow);
  const auto last_high = std::find_if(rig.stimuli.rbegin(), rig.stimuli.rend(), [](auto& one) {
    return one.levels[Line::kDin] == Level::kHigh;
  });
  rig.facts.data_rise = rig.bus.now() - last_high.base()->at;
  EXPECT_EQ(rules_of(rig.run()), RuleIds{});
  rig.facts.data_rise -= Time(1);
  EXPECT_EQ(rules_of(rig.run()), RuleIds{"reply-held"});
}

TEST(Reads, AKeyByteWithNoChipSelectedIsFromAnAbsentOne) {
  const auto errors = [](std::uint8_t command, const Delays& delays, int bits, Level data) {
    Rig rig("tm1638");
    rig.facts.is_firmware = true;
    rig.send("C0 06 / 8F").bus.send_bits(command, 8);
    for (int bit = 0; bit < bits; ++bit) clock_reply(rig, delays, data);
    return rules_of(rig.run());
  };
  EXPECT_EQ(errors(0x42, {1us}, 8, Level::kReleased), RuleIds{"absent-chip"});
  EXPECT_EQ(errors(0x42, {1us}, 7, Level::kReleased), RuleIds{});
  EXPECT_EQ(errors(0x42, {}, 8, Level::kReleased), RuleIds{});
  EXPECT_EQ(errors(0x42, {1us}, 8, Level::kHigh), RuleIds{});
  EXPECT_EQ(errors(0x40, {1us}, 8, Level::kReleased), RuleIds{});
}

// Says in a note what each read found.
class ReadingHost : public ListSource {
 public:
  using ListSource::ListSource;

  void probe(const ProbeView& testbench) override {
    found_ += testbench.host_reads_low() ? '0' : '1';
  }

  SourceFacts facts() const override {
    SourceFacts facts;
    facts.notes = {found_};
    return facts;
  }

 private:
  std::string found_;
};

TEST(Reads, TheReplyArrivesAfterItsDelayInBothTestbenches) {
  Rig rig("tm1638");
  rig.bus.hold_keys(key_bit(2, 1));  // The reply begins 0, 1, 0.
  rig.bus.wait(10ms);
  rig.send("42 ~");
  for (int bit = 0; bit < 3; ++bit) clock_reply(rig, {99ns, 100ns, 299ns, 300ns});
  clock_reply(rig, {0ns});
  rig.run();

  const auto open = [&] { return std::make_unique<ReadingHost>(rig.stimuli); };
  const Report report = run_plain(rig.setup, *open());
  EXPECT_THAT(report.notes, testing::ElementsAre("1000"
                                                 "0001"
                                                 "1000"
                                                 "0"));
  EXPECT_TRUE(report.findings.has(Rule::kReadTooSoon));
  EXPECT_EQ(json_under_systemc(rig.setup, open), json_report(report));
}

}  // namespace
}  // namespace tm16sim
