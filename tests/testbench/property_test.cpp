// Seeded random traffic. The scoreboard and the scan monitor throw if the RTL ever leaves the
// reference model, so each run is a comparison of the two.

#include <gtest/gtest.h>

#include "sim/outputs/report/json_report.h"
#include "tests/forked/forked_systemc.h"
#include "tests/rig/random_traffic.h"
#include "tests/rig/rig.h"

namespace tm16sim {
namespace {

constexpr int kSteps = 60;

Report play(const RandomRun& run) {
  ListSource source(run.stimuli);
  return run_plain(run.setup, source);
}

class RandomTraffic : public testing::TestWithParam<const ChipProfile*> {
 protected:
  const ChipProfile& chip() const { return *GetParam(); }
};

TEST_P(RandomTraffic, LegalTrafficPassesUnderEveryReading) {
  for (std::uint32_t seed = 0; seed < 40; ++seed) {
    const Report report = play(legal_run(chip(), seed, kSteps));
    EXPECT_EQ(rules_of(report, Severity::kError), RuleIds{}) << "seed " << seed;
    // The one exception is a sheet that can be read both ways on repeating a mode.
    if (chip().depends_on(Reading::kSameMode)) continue;
    EXPECT_FALSE(report.findings.has(Rule::kReadingMatters)) << "seed " << seed;
  }
}

TEST_P(RandomTraffic, RtlFollowsTheReferenceThroughIllegalTraffic) {
  int failed_runs = 0;
  for (std::uint32_t seed = 0; seed < 150; ++seed) {
    EXPECT_NO_THROW(failed_runs +=
                    play(illegal_run(chip(), seed, kSteps)).verdict == Verdict::kFail)
        << "seed " << seed;
  }
  EXPECT_GT(failed_runs, 100);
}

TEST_P(RandomTraffic, SkippingIdleFramesChangesNothing) {
  std::uint64_t slots_saved = 0;
  for (std::uint32_t seed = 0; seed < 40; ++seed) {
    RandomRun run = (seed % 2 == 0 ? legal_run : illegal_run)(chip(), seed, kSteps);
    const Report skipping = play(run);
    run.setup.simulation.every_cycle = true;
    Report every_cycle = play(run);
    slots_saved += every_cycle.scan.slots_checked - skipping.scan.slots_checked;
    every_cycle.scan.slots_checked = skipping.scan.slots_checked;
    EXPECT_EQ(json_report(skipping), json_report(every_cycle)) << "seed " << seed;
  }
  EXPECT_GT(slots_saved, 500U);
}

TEST_P(RandomTraffic, SystemCGivesTheSameReport) {
  for (std::uint32_t seed = 0; seed < 25; ++seed) {
    RandomRun run = illegal_run(chip(), seed, kSteps);
    run.setup.keep_transactions = true;
    const auto open = [&] { return std::make_unique<ListSource>(run.stimuli); };
    EXPECT_EQ(json_under_systemc(run.setup, open), json_report(play(run))) << "seed " << seed;
  }
}

// The clock is so fast that the driver meets the oscillator's edge while it runs ahead.
TEST(SystemC, AnOscillatorEdgeComesBeforeAClockAtTheSameTime) {
  for (int cycles_early = 0; cycles_early <= kCrossingCycles + 1; ++cycles_early) {
    Rig rig;
    rig.send("40 / C0 06");
    rig.bus.start();
    rig.bus.send_bits(0x8A, 6);
    const Cycle frame_start = Cycle{16} * rig.setup.chip().cycles_per_slot;
    const Time edge = rig.setup.config.oscillator().time_of(frame_start - cycles_early);
    rig.bus.wait(edge - rig.bus.timing.period() - rig.bus.timing.low() - rig.bus.now());
    rig.bus.send_bit(false);
    rig.bus.send_bit(true);
    ASSERT_EQ(rig.bus.now(), edge);
    rig.bus.end();

    const Report plain = rig.run();
    const auto open = [&] { return std::make_unique<ListSource>(rig.stimuli); };
    EXPECT_EQ(json_under_systemc(rig.setup, open), json_report(plain)) << cycles_early;
  }
}

std::vector<const ChipProfile*> every_chip() {
  std::vector<const ChipProfile*> chips;
  for (const ChipProfile& chip : all_chips()) chips.push_back(&chip);
  return chips;
}

INSTANTIATE_TEST_SUITE_P(Chips, RandomTraffic, testing::ValuesIn(every_chip()),
                         [](const auto& test) {
                           return test.param->name == "tm1640-hxy" ? "tm1640_hxy"
                                                                   : test.param->name;
                         });

}  // namespace
}  // namespace tm16sim
