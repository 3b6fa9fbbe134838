#include "bit_banger.h"

namespace tm16sim {
namespace {

Board twelve_at(const std::string& cost, Picoseconds low, Picoseconds high) {
  Board board({{"write-cost", cost}});
  BitBanger{board, low, high}.show_twelve();
  return board;
}

// High lasts one write and its wait; low, two and its wait; the period, three and both.
TEST(WriteCost, TheSmallestIsTheLastThatPasses) {
  const struct {
    Picoseconds low, high;
    int smallest_ns;
  } cases[] = {{0ns, 0ns, 400}, {0ns, 1us, 200}, {300ns, 300ns, 134}, {1us, 399ns, 1}};

  for (const auto& [low, high, smallest_ns] : cases) {
    for (const char* assumed : {"0", "77ns", "5us"}) {
      EXPECT_EQ(twelve_at(assumed, low, high).smallest_write_cost(), smallest_ns * 1ns);
    }
    EXPECT_TRUE(twelve_at(std::to_string(smallest_ns) + "ns", low, high).passes());
    EXPECT_FALSE(twelve_at(std::to_string(smallest_ns - 1) + "ns", low, high).passes());
  }
}

TEST(WriteCost, TheReportCallsTheTimingAssumed) {
  EXPECT_THAT(twelve_at("50ns", 0ns, 0ns).report(),
              HasSubstr("The timing is assumed: a pin write takes 50 ns (write-cost). The timing "
                        "limits are kept if it takes 400 ns or more.\n"));
  EXPECT_THAT(twelve_at("50ns", 1us, 1us).report(), HasSubstr("kept at any cost"));
}

TEST(WriteCost, NoneHelpsIfOneWriteMovesBothPins) {
  Board board({{"write-cost", "1ms"}});
  board.write(Pin::kDin, false);
  for (int bit = 0; bit < 8; ++bit) {
    board.write(Pin::kClk, false);
    tm16sim_write_all(board.handle(), TM16SIM_HIGH, 0x8A >> bit & 1, TM16SIM_RELEASED);
  }
  EXPECT_THAT(board, HasFinding("setup"));
  EXPECT_EQ(board.smallest_write_cost(), std::nullopt);
  EXPECT_THAT(board.report(), HasSubstr("No cost would keep the timing limits"));
}

TEST(WriteCost, IsNotOfferedAsACureForOtherErrors) {
  Board board;
  EXPECT_EQ(board.smallest_write_cost(), std::nullopt);
  BitBanger{board}.send({0x48});
  EXPECT_THAT(board.report(), HasSubstr("errors that are not of timing"));
}

TEST(WriteCost, LeavesOutTheRulesThatAreAllowed) {
  Board board({{"allow", "clk-high"}});
  BitBanger{board, 0ns, 0ns}.show_twelve();
  EXPECT_EQ(board.smallest_write_cost(), 334ns);
}

}  // namespace
}  // namespace tm16sim
