#include <gmock/gmock.h>

#include <random>

#include "models/base/text.h"
#include "tests/rig/rig.h"
#include "tests/support/errors.h"

namespace tm16sim {
namespace {

using Sentences = std::vector<std::string>;

Sentences unmet_screens_of_count(const Sentences& texts) {
  Rig rig;
  for (const char* update : {"C0 06 / 8F", "C0 5B", "C0 4F"}) rig.send(update).bus.wait(50ms);
  Expectations expected;
  expected.screens = texts;
  return unmet(expected, rig.run());
}

TEST(Expectations, SequenceCatchesAWrongScreenAnywhere) {
  const auto says = [](const char* text) { return testing::ElementsAre(testing::HasSubstr(text)); };
  EXPECT_EQ(unmet_screens_of_count({"1", "2", "3"}), Sentences{});
  EXPECT_THAT(unmet_screens_of_count({"1", "3"}), says("is \"2\"; expected \"3\""));
  EXPECT_THAT(unmet_screens_of_count({"1", "2"}), says("expected no more"));
  EXPECT_THAT(unmet_screens_of_count({"1", "2", "3", "4"}), says("Screen 4 never came"));
}

TEST(Expectations, AScreenThatWasNotSeenIsToldByTheFirstOfTheNearest) {
  const auto says = [](const std::vector<const char*>& updates, std::uint64_t omitted) {
    Rig rig;
    rig.with_panel("seg7x2").send("C0 00 00 / 8F");
    for (const char* update : updates) rig.send(update).bus.wait(20ms);
    Report report = rig.run();
    report.screens.omitted = omitted;
    Expectations expected;
    expected.seen = {"12"};
    return join(unmet(expected, report), " ");
  };
  using testing::HasSubstr;
  EXPECT_EQ(says({"C0 06 5B", "C0 4F"}, 0), "");
  EXPECT_THAT(says({"C0 4F 4F", "C0 4F 5B", "C0 06 4F"}, 0), HasSubstr("nearest is \"32\""));
  EXPECT_THAT(says({"C0 4F 4F"}, 1), HasSubstr("nearest of those listed is \"33\""));
  EXPECT_THAT(says({}, 0), HasSubstr("Nothing was ever shown"));
}

TEST(Expectations, SequenceIgnoresLampsAndFailsIfScreensWereLeftOut) {
  Rig rig("tm1638");
  rig.with_panel("led-and-key").send("C0 06" + std::string(30, '0') + " / 8F").bus.wait(20ms);
  Report report = rig.send("C1 01").run();
  Expectations expected;
  expected.screens = {"1"};
  EXPECT_EQ(unmet(expected, report), Sentences{});
  report.screens.omitted = 1;
  EXPECT_EQ(unmet(expected, report), Sentences{"There are too many screens to compare."});
}

// The chip is the judge: sent to it, the right bytes must make the run pass.
TEST(Expectations, TheRightBytesMendTheScreenOnEveryWiring) {
  std::mt19937 random(1);
  for (const auto& [chip, panel] : {std::pair("tm1640", "seg7x8-anode"),
                                    {"tm1638", "qyf"},
                                    {"tm1638", "led-and-key"},
                                    {"tm1637", "tm1637-6digit"},
                                    {"tm1637", "tm1637-clock"},
                                    {"tm1640", "default"}}) {
    for (int round = 0; round < 5; ++round) {
      Rig rig(chip);
      rig.with_panel(panel).setup.expected.text = std::to_string(random() % 10'000);
      Bytes garbage{0xC0};
      while (garbage.size() < 2 + random() % 5)
        garbage.push_back(static_cast<std::uint8_t>(random()));
      rig.bus.transaction(garbage);
      const WrongScreen wrong = finding_of(rig.send("8F").run(), "expect").wrong_screens.at(0);

      Bytes write = wrong.right_bytes();
      write.insert(write.begin(), static_cast<std::uint8_t>(0xC0 + wrong.bytes.at(0).address));
      rig.bus.transaction(write);
      EXPECT_EQ(rig.run().verdict, Verdict::kPass) << panel << ": " << format_hex_bytes(write);
    }
  }
}

TEST(Expectations, BrightnessNeedsADisplayThatIsOnAndKnown) {
  const auto verdict = [](const char* traffic, bool warm) {
    Rig rig;
    rig.setup.config.warm = warm;
    rig.setup.expected.brightness = 7;
    return rig.send(traffic).run().verdict;
  };
  EXPECT_EQ(verdict("8F", false), Verdict::kPass);
  EXPECT_EQ(verdict("8E", false), Verdict::kFail);
  EXPECT_EQ(verdict("87", false), Verdict::kFail);
  EXPECT_EQ(verdict("C0 06", true), Verdict::kFail);
}

TEST(Expectations, ThatCouldNeverFailAreRefused) {
  Rig rig;
  rig.with_panel("matrix8x8").setup.panel.parts[0].kind = Part::Kind::kBar;
  rig.setup.expected.text = "";
  EXPECT_REFUSED(rig.run(), "the panel has no digits");
  rig.setup.expected = {};
  rig.setup.expected.parts = {{"tare", "on"}};
  EXPECT_REFUSED(rig.run(), "unknown part");
}

TEST(RulePolicy, AllowsAndDenies) {
  Rig rig;
  rig.send("41 / 8F");
  EXPECT_EQ(rig.run().verdict, Verdict::kPass);
  rig.setup.policy.deny("warnings");
  EXPECT_EQ(rig.run().verdict, Verdict::kFail);
  rig.setup.policy.allow("reserved-bits");
  EXPECT_EQ(rules_of(rig.run()), RuleIds{});
  EXPECT_REFUSED(rig.setup.policy.deny("reserved-bits"), "both allowed and denied");
  EXPECT_REFUSED(rig.setup.policy.allow("clk-hi"), "did you mean clk-high?");
  EXPECT_REFUSED(rig.setup.policy.deny("warning"), "did you mean warnings?");
  rig.setup.policy.deny("overcurrent");
  EXPECT_REFUSED(rig.run(), "overcurrent is checked only if the panel states");
}

TEST(RulePolicy, DeniesOnlyWhatItNamesAndWhatIsChecked) {
  const auto run_denying = [](const char* rule, const char* traffic) {
    Rig rig;
    rig.setup.policy.deny(rule);
    return rig.send(traffic).run().verdict;
  };
  EXPECT_EQ(run_denying("warnings", "8F ~"), Verdict::kPass);
  EXPECT_EQ(run_denying("unclosed-transaction", "8F ~"), Verdict::kFail);
  EXPECT_REFUSED(run_denying("overpower", "8F"), "only if the panel states");
  EXPECT_REFUSED(run_denying("input-overvoltage", "8F"), "only with \"mcu-vdd\"");
}

}  // namespace
}  // namespace tm16sim
