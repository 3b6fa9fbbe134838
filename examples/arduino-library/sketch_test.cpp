#include <tm16sim/board.h>

#include <iostream>

#include "keys.ino"

int main() {
  // An Uno's digitalWrite() takes a few microseconds.
  tm16sim::Board board({{"chip", "tm1638"}, {"panel", "led-and-key"}, {"write-cost", "3us"}});
  tm16sim_mcu_wire(board.handle(), "CLK=3,DIO=2,STB=4");

  setup();
  board.press("S2");
  board.press("S5");
  while (millis() < 150) loop();

  std::cout << board.report();
  board.save_vcd("keys.vcd");
  return board.shows("-18-") && board.shows("led5", "on") && board.passes() ? 0 : 1;
}
