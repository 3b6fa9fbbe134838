#pragma once

#include <tm16sim/matchers.h>

#include <vector>

namespace tm16sim {

using namespace std::chrono_literals;
using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::IsEmpty;
using ::testing::Not;

#define EXPECT_BAD_CALL(statement, text) \
  EXPECT_THAT([&] { (void)(statement); }, ::testing::ThrowsMessage<Error>(HasSubstr(text)))

/// A two-wire driver. Each bit takes three writes and two waits:
/// CLK low, DIN, wait `low`, CLK high, wait `high`.
struct BitBanger {
  bool clock(bool bit) {
    board.write(Pin::kClk, false);
    if (bit && open_drain) {
      board.release(Pin::kDin);
    } else {
      board.write(Pin::kDin, bit);
    }
    board.wait(low);
    board.write(Pin::kClk, true);
    board.wait(high);
    return board.read(Pin::kDin);
  }

  void start() { board.write(Pin::kDin, false); }

  /// Returns what was on the wire.
  int byte(int value) {
    int seen = 0;
    for (int bit = 0; bit < 8; ++bit) seen |= (clock((value >> bit & 1) != 0) ? 1 : 0) << bit;
    return seen;
  }

  void end() {
    clock(false);
    board.write(Pin::kDin, true);
  }

  void send(const std::vector<int>& bytes) {
    start();
    for (const int value : bytes) byte(value);
    end();
  }

  /// "12" at brightness 2.
  void show_twelve() {
    send({0x40});
    send({0xC0, 0x06, 0x5B});
    send({0x8A});
  }

  Board& board;
  Picoseconds low = 500ns;
  Picoseconds high = 500ns;
  bool open_drain = false;
};

}  // namespace tm16sim
