// A table whose times have too few digits can give both edges of a pulse the same time.

#include <fmt/core.h>
#include <gmock/gmock.h>

#include "reports.h"
#include "tests/support/files.h"

namespace tm16sim {
namespace {

using testing::Contains;
using testing::ElementsAre;
using testing::IsEmpty;

class RoundedTimes : public testing::Test {
 protected:
  // Each pair is CLK and DIN, 10 µs after the last, or after "=" at the same time.
  nlohmann::json check(const std::vector<std::string>& pairs) const {
    std::string table = "Time [s],CLK,DIN\n";
    int microseconds = 0;
    for (const std::string& pair : pairs) {
      if (pair[0] != '=') microseconds += 10;
      table += fmt::format("0.{:06},{},{}\n", microseconds, pair[pair.size() - 2], pair.back());
    }
    return report_for({"check", folder_.write("bus.csv", table), "--warm", "--sample-rate", "1MHz",
                       "--expect-text", "1", "--panel", "seg7x1"});
  }

  // C0H and 06H, with `first_clock` for the first bit, which is 0.
  nlohmann::json check_write(const std::vector<std::string>& first_clock) const {
    std::vector<std::string> pairs{"11", "10", "00"};
    pairs.insert(pairs.end(), first_clock.begin(), first_clock.end());
    for (const char bit : std::string("0000011"
                                      "01100000")) {
      pairs.insert(pairs.end(), {{'0', bit}, {'1', bit}, {'0', bit}});
    }
    pairs.insert(pairs.end(), {"10", "11"});
    return check(pairs);
  }

  ScratchFolder folder_;
};

TEST_F(RoundedTimes, ASpikeOnDinWhileClkIsLowChangesNothing) {
  EXPECT_EQ(check_write({"10", "00"})["verdict"], "pass");
  EXPECT_EQ(check_write({"01", "=00", "10", "00"})["verdict"], "pass");
}

TEST_F(RoundedTimes, APulseThatTheChipMayHaveSeenIsNoPass) {
  EXPECT_THAT(rules_in(check_write({"10", "=00", "10", "00"}), "undecided"),
              ElementsAre("timing-undecidable"));
  EXPECT_THAT(rules_in(check_write({"10", "11", "=10", "00"}), "undecided"),
              ElementsAre("timing-undecidable"));
}

TEST_F(RoundedTimes, LeaveAScenarioThatReplaysThemUndecidedToo) {
  const std::string scenario = folder_.write(
      "a.yaml", "version: 1\nwarm: yes\nsteps: [{replay: {file: bus.csv, sample-rate: 1MHz}}]");
  check_write({"10", "00"});
  EXPECT_EQ(report_for({"check", scenario})["verdict"], "pass");
  check_write({"10", "=00", "10", "00"});
  EXPECT_EQ(report_for({"check", scenario})["verdict"], "undecided");
}

TEST_F(RoundedTimes, ABitThatIsLostSoIsNoFailure) {
  const nlohmann::json report = check_write({"10", "=00"});
  EXPECT_THAT(rules_in(report, "error"), IsEmpty());
  EXPECT_THAT(rules_in(report, "undecided"), Contains("timing-undecidable"));
  EXPECT_EQ(check_write({})["verdict"], "fail");
}

}  // namespace
}  // namespace tm16sim
