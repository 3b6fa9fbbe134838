// The driver under test: a number on a TM1640. It reaches the hardware through `Pins`, which needs
// set_clk(bool), set_din(bool) and delay_ns(int).

#pragma once

#include <array>
#include <cstdint>

template <typename Pins>
class Display {
 public:
  static constexpr int kDigits = 4;

  explicit Display(Pins pins) : pins_(pins) {}

  /// Right-aligned, with no leading zeros.
  void show(unsigned number, int brightness) {
    constexpr std::array<std::uint8_t, 10> kFont{0x3F, 0x06, 0x5B, 0x4F, 0x66,
                                                 0x6D, 0x7D, 0x07, 0x7F, 0x6F};
    std::array<std::uint8_t, 1 + kDigits> write{0xC0};
    for (int digit = kDigits; digit > 0 && (number > 0 || digit == kDigits); --digit) {
      write[digit] = kFont[number % 10];
      number /= 10;
    }
    send(std::array{0x40});
    send(write);
    send(std::array{0x88 | brightness});
  }

 private:
  template <typename Bytes>
  void send(const Bytes& bytes) {
    pins_.set_din(false);  // START
    for (const int byte : bytes) {
      for (int bit = 0; bit < 8; ++bit) clock((byte >> bit & 1) != 0);
    }
    clock(false);
    pins_.set_din(true);  // END
  }

  // The delays make 700 ns. The rest of the 1 µs period is left to the three writes.
  void clock(bool bit) {
    pins_.set_clk(false);
    pins_.set_din(bit);
    pins_.delay_ns(300);
    pins_.set_clk(true);
    pins_.delay_ns(400);
  }

  Pins pins_;
};
