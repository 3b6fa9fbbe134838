// Counts tenths of a second on a TM1640 with four digits. CLK is on PB0, and DIN on PB1.

#include <avr/io.h>
#include <stdbool.h>
#include <stdint.h>
#include <util/delay.h>

enum { kClk = 1 << PB0, kDin = 1 << PB1 };
enum { kAutoIncrement = 0x40, kFirstAddress = 0xC0, kDisplayOn = 0x88, kDot = 0x80 };

static const uint8_t kDigits[] = {0x3F, 0x06, 0x5B, 0x4F, 0x66, 0x6D, 0x7D, 0x07, 0x7F, 0x6F};

// Holding every level for 1 us meets each of the chip's limits, at any CPU clock.
static void set(uint8_t pin, bool high) {
  PORTB = high ? PORTB | pin : PORTB & ~pin;
  _delay_us(1);
}

static void send_byte(uint8_t byte) {
  for (uint8_t bit = 0; bit < 8; ++bit, byte >>= 1) {
    set(kClk, false);
    set(kDin, byte & 1);
    set(kClk, true);
  }
}

static void send(uint8_t command, const uint8_t* data, uint8_t size) {
  set(kDin, false);  // START
  send_byte(command);
  while (size-- > 0) send_byte(*data++);
  set(kClk, false);
  set(kDin, false);
  set(kClk, true);
  set(kDin, true);  // END
}

static void show(uint16_t tenths) {
  uint8_t grids[16] = {0};
  for (int8_t grid = 3; grid >= 0; --grid, tenths /= 10) grids[grid] = kDigits[tenths % 10];
  grids[2] |= kDot;
  send(kAutoIncrement, 0, 0);
  send(kFirstAddress, grids, sizeof grids);
  send(kDisplayOn | 2, 0, 0);
}

int main(void) {
  PORTB = kClk | kDin;  // High first, so that becoming outputs makes no edge.
  DDRB = kClk | kDin;
  for (uint16_t tenths = 0;; ++tenths) {
    show(tenths);
    _delay_ms(100);
  }
}
