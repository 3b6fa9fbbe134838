// Refreshes a TM1637 every 50 ms, with CLK on PB0 and DIO on PB1. What it does without an ACK is
// chosen when it is built: it waits for ever, sends the transaction again, goes on, or halts later.

#include <avr/io.h>
#include <util/delay.h>

enum { kClk = 1 << PB0, kDio = 1 << PB1 };
enum { kWaits, kRetries, kGoesOn, kHaltsUnlessBooting, kHaltsAtHealthCheck, kHaltsAnyway };

static uint8_t has_missed_ack;

static void put(uint8_t line, uint8_t high) {
  DDRB = high ? DDRB & ~line : DDRB | line;
  _delay_us(5);
}

static uint8_t try_to_send(const char* bytes, uint8_t count) {
  uint8_t missed = 0;
  put(kDio, 0);
  for (uint8_t clock = 0; clock < 9 * count; ++clock) {
    put(kClk, 0);
    put(kDio, clock % 9 == 8 || (bytes[clock / 9] >> clock % 9 & 1));
    if (clock % 9 == 8) {
      while (WITHOUT_ACK == kWaits && (PINB & kDio)) {
      }
      missed |= PINB & kDio;
    }
    put(kClk, 1);
  }
  put(kClk, 0);
  put(kDio, 0);
  put(kClk, 1);
  put(kDio, 1);
  has_missed_ack |= missed;
  return !missed;
}

static void send(const char* bytes, uint8_t count) {
  while (!try_to_send(bytes, count) && WITHOUT_ACK == kRetries) {
  }
}

int main(void) {
  for (uint8_t frame = 0;; ++frame) {
    send("\x40", 1);
    send("\xC0\x06\x5B\0\0\0\0", 7);
    send("\x8A", 1);
    if (WITHOUT_ACK == kHaltsUnlessBooting && frame == 0) has_missed_ack = 0;
    const uint8_t looks =
        WITHOUT_ACK == kHaltsUnlessBooting || (WITHOUT_ACK == kHaltsAtHealthCheck && frame == 7);
    if (looks && has_missed_ack) return 1;
    if (WITHOUT_ACK == kHaltsAnyway && frame == 3) return 0;
    _delay_ms(50);
  }
}
