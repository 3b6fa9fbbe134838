#include "display.h"

#include <tm16sim/matchers.h>

using namespace std::chrono_literals;
using tm16sim::Board;
using tm16sim::Pin;

// All the glue that the driver needs.
struct SimulatedPins {
  void set_clk(bool high) { board.write(Pin::kClk, high); }
  void set_din(bool high) { board.write(Pin::kDin, high); }
  void delay_ns(int time) { board.wait(std::chrono::nanoseconds(time)); }

  Board& board;
};

TEST(Display, ShowsANumber) {
  Board board({{"panel", "seg7x4"}, {"write-cost", "125ns"}});
  Display(SimulatedPins{board}).show(128, 2);

  EXPECT_THAT(board, tm16sim::Shows(" 128"));
  EXPECT_THAT(board, tm16sim::HasBrightness(2));
  EXPECT_THAT(board, tm16sim::Passes());
  board.save_vcd("display.vcd");
}

TEST(Display, IsTooFastForAFasterMcu) {
  Board board({{"panel", "seg7x4"}, {"write-cost", "50ns"}});
  Display(SimulatedPins{board}).show(128, 2);

  EXPECT_THAT(board, tm16sim::HasFinding("clk-period"));
  EXPECT_EQ(board.smallest_write_cost(), 100ns);  // (1 µs − 700 ns) / 3
}
