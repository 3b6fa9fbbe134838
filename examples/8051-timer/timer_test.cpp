#include <tm16sim/board.h>
#include <tm16sim/mcu.h>

#include <iostream>

void timer_show(unsigned char minutes, unsigned char seconds);

static bool works_at(std::uint32_t cycles_per_second, const char* one_cycle) {
  tm16sim::Board board({{"chip", "tm1620"}, {"panel", "seg7x4"}, {"write-cost", one_cycle}});
  tm16sim_mcu_wire(board.handle(), "CLK=P1.0,DIN=P1.1,STB=P1.2");
  tm16sim_mcu_set_clock(cycles_per_second);
  timer_show(12, 30);
  std::cout << board.report() << '\n';
  return board.shows("12.30") && board.passes();
}

// The same source is right on a classic 8051, and too fast on a single-cycle part.
int main() { return works_at(1'000'000, "1us") && !works_at(12'000'000, "83ns") ? 0 : 1; }
