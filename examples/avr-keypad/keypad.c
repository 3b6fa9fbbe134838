// Shows the number of the key that is down on a TM1637, from 1 to 16, or "--" for none.
// CLK is on PD2, and DIO on PD3. Both are open drain: the module's pull-ups make the highs.

#include <avr/io.h>
#include <stdbool.h>
#include <stdint.h>
#include <util/delay.h>

enum { kClk = 1 << PD2, kDio = 1 << PD3 };
enum { kWrite = 0x40, kReadKeys = 0x42, kFirstAddress = 0xC0, kDisplayOn = 0x88, kMinus = 0x40 };

static void pull(uint8_t line) {
  DDRD |= line;
  _delay_us(5);
}

static void release(uint8_t line) {
  DDRD &= ~line;
  _delay_us(5);
}

// One clock, which ends low. Sending a 1 leaves DIO free for the chip, whose bit is returned.
static bool exchange_bit(bool bit) {
  (bit ? release : pull)(kDio);
  release(kClk);
  const bool seen = PIND & kDio;
  pull(kClk);
  return seen;
}

// Stops for good if the chip does not acknowledge.
static uint8_t exchange(uint8_t byte) {
  for (uint8_t bit = 0; bit < 8; ++bit) byte = byte >> 1 | exchange_bit(byte & 1) << 7;
  release(kDio);
  loop_until_bit_is_clear(PIND, PD3);
  exchange_bit(true);
  return byte;
}

static void start(uint8_t command) {
  pull(kDio);
  pull(kClk);
  exchange(command);
}

static void stop(void) {
  pull(kDio);
  release(kClk);
  release(kDio);
}

// K1 with SEG1-8 are keys 1-8, and K2 with them 9-16. 0 is none.
static uint8_t read_key(void) {
  start(kReadKeys);
  const uint8_t code = exchange(0xFF);
  stop();
  if (code == 0xFF) return 0;
  return 8 - (code & 7) + (code & 0x08 ? 8 : 0);
}

static void show(uint8_t key) {
  static const uint8_t kFont[] = {0x3F, 0x06, 0x5B, 0x4F, 0x66, 0x6D, 0x7D, 0x07, 0x7F, 0x6F};

  start(kWrite);
  stop();
  start(kFirstAddress);
  exchange(key ? kFont[key / 10] : kMinus);
  exchange(key ? kFont[key % 10] : kMinus);
  for (uint8_t grid = 2; grid < 6; ++grid) exchange(0);
  stop();
  start(kDisplayOn | 2);
  stop();
}

int main(void) {
  for (;;) {
    _delay_ms(20);
    show(read_key());
  }
}
