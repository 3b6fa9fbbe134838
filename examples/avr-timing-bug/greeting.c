// Shows "HELLO" on a TM1640, with a timing bug: it is right at 1 MHz, and too fast at 16 MHz.
// CLK is on PD4, and DIN on PD5.

#include <avr/io.h>
#include <stdint.h>
#include <util/delay.h>

static inline void clk_high(void) { PORTD |= 1 << PD4; }
static inline void clk_low(void) { PORTD &= ~(1 << PD4); }
static inline void din_high(void) { PORTD |= 1 << PD5; }
static inline void din_low(void) { PORTD &= ~(1 << PD5); }

static void begin(void) {
  din_low();
  _delay_us(1);
  clk_low();
}

static void write_byte(uint8_t byte) {
  for (uint8_t mask = 1; mask != 0; mask <<= 1) {
    if (byte & mask) {
      din_high();
    } else {
      din_low();
    }
    _delay_us(1);
    clk_high();
    clk_low();  // The bug: CLK must stay high for 400 ns, so a delay is missing before this line.
  }
}

static void finish(void) {
  din_low();
  _delay_us(1);
  clk_high();
  _delay_us(1);
  din_high();
  _delay_us(1);
}

static void command(uint8_t byte) {
  begin();
  write_byte(byte);
  finish();
}

int main(void) {
  static const uint8_t kGreeting[16] = {0x76, 0x79, 0x38, 0x38, 0x3F};

  PORTD = 1 << PD4 | 1 << PD5;
  DDRD = PORTD;
  _delay_ms(1);
  command(0x40);
  begin();
  write_byte(0xC0);
  for (uint8_t grid = 0; grid < sizeof kGreeting; ++grid) write_byte(kGreeting[grid]);
  finish();
  command(0x8A);
}
