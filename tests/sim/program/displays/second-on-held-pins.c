// A TM1638, and later a TM1640 on the pins of the USART, or with ON_I2C on those of the TWI.
#include "../board/faults/bus.h"

#ifdef ON_I2C
#define DIRECTIONS DDRC
enum { kClk = 1 << PC5, kDin = 1 << PC4 };
#else
#define DIRECTIONS DDRD
enum { kClk = 1 << PD0, kDin = 1 << PD1 };
#endif

static void open_drain(uint8_t pin, uint8_t high) {
  DIRECTIONS = high ? DIRECTIONS & ~pin : DIRECTIONS | pin;
  _delay_us(5);
}

static void send(const char* bytes, uint8_t count) {
  open_drain(kDin, 0);
  for (uint8_t bit = 0; bit <= 8 * count; ++bit) {
    open_drain(kClk, 0);
    open_drain(kDin, bit < 8 * count && (bytes[bit / 8] >> bit % 8 & 1));
    open_drain(kClk, 1);
  }
  open_drain(kDin, 1);
}

int main(void) {
  UCSR0B = 1 << RXEN0 | 1 << TXEN0;
  outputs(CLK | DIO | STB_A);
  show_hex(STB_A, 0x12);
  _delay_ms(200);
  send("\x40", 1);
  send("\xC0\x06\x5B\x4F\x66", 5);
  send("\x8A", 1);
}
