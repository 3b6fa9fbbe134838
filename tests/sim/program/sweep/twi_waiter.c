// Refreshes a TM1650 through the TWI every 50 ms, and halts if its address is not acknowledged.

#include <avr/io.h>
#include <util/delay.h>
#include <util/twi.h>

static void step(uint8_t action, uint8_t byte) {
  TWDR = byte;
  TWCR = 1 << TWINT | 1 << TWEN | action;
  loop_until_bit_is_set(TWCR, TWINT);
}

static void send(uint8_t address, uint8_t byte) {
  step(1 << TWSTA, 0);
  step(0, address);
  while (TW_STATUS != TW_MT_SLA_ACK) {
  }
  step(0, byte);
  TWCR = 1 << TWINT | 1 << TWEN | 1 << TWSTO;
  loop_until_bit_is_clear(TWCR, TWSTO);
}

int main(void) {
  TWBR = 72;  // 100 kHz.
  for (;;) {
    for (uint8_t address = 0x68; address <= 0x6E; address += 2) send(address, 0x06);
    send(0x48, 0x21);
    _delay_ms(50);
  }
}
