// A virtual platform: a model of an MCU drives a TM1640, and a probe counts the pulses on GRID1.

#include <tm16sim/sc_chip.h>

#include <iostream>
#include <vector>

using namespace sc_core;

class Mcu : public sc_module {
 public:
  explicit Mcu(const sc_module_name& name) : sc_module(name) { SC_THREAD(run); }

  sc_out<bool> clk{"clk"};
  sc_out<bool> din{"din"};

 private:
  SC_HAS_PROCESS(Mcu);

  void run() {
    wait(1, SC_MS);
    send({0x40});
    send({0xC0, 0x5B, 0x3F, 0x66, 0x7F});
    send({0x8A});
  }

  void send(const std::vector<int>& bytes) {
    set(din, false);
    for (const int byte : bytes) {
      for (int bit = 0; bit < 8; ++bit) clock((byte >> bit & 1) != 0);
    }
    clock(false);
    set(din, true);
  }

  void clock(bool bit) {
    set(clk, false);
    set(din, bit);
    set(clk, true);
  }

  void set(sc_out<bool>& pin, bool high) {
    pin.write(high);
    wait(500, SC_NS);
  }
};

class Platform : public sc_module {
 public:
  explicit Platform(const sc_module_name& name) : sc_module(name) {
    mcu_.clk(clk_);
    mcu_.din(din_);
    display.clk(clk_);
    display.din(din_);
    display.sink(sink_);

    SC_METHOD(count_pulses);
    sensitive << sink_;
  }

  tm16sim::ScChip<> display{"display", {{"panel", "seg7x4"}}};
  int grid1_pulses = 0;

 private:
  SC_HAS_PROCESS(Platform);
  static constexpr std::uint32_t kGrid1 = 1U << 8;  // After SEG1 to SEG8.

  void count_pulses() { grid1_pulses += sink_.read() == kGrid1 ? 1 : 0; }

  Mcu mcu_{"mcu"};
  sc_signal<bool> clk_{"clk", true};
  sc_signal<bool> din_{"din", true};
  sc_signal<std::uint32_t> sink_{"sink"};
};

int sc_main(int /*argc*/, char* /*argv*/[]) {
  sc_set_time_resolution(1, SC_NS);
  Platform platform("platform");
  sc_start(100, SC_MS);

  const tm16sim::Board& board = platform.display.board();
  std::cout << board.report() << "GRID1 was pulsed " << platform.grid1_pulses << " times\n";
  // A frame takes 7.96 ms, and the display was still off at the start of the first.
  return board.shows("2048") && board.passes() && platform.grid1_pulses == 12 ? 0 : 1;
}
