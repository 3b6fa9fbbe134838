#include "LedAndKey.h"

static const uint8_t kFont[] PROGMEM = {0x3F, 0x06, 0x5B, 0x4F, 0x66, 0x6D, 0x7D, 0x07, 0x7F, 0x6F};

void LedAndKey::begin() {
  pinMode(stb_, INPUT_PULLUP);  // So that it comes up high.
  pinMode(stb_, OUTPUT);
  pinMode(clk_, OUTPUT);
  pinMode(dio_, OUTPUT);
  for (uint8_t address = 0; address < 16; ++address) store(address, 0);
  open(0x8A);
  close();
}

size_t LedAndKey::write(uint8_t character) {
  if (cursor_ == 8) return 0;
  uint8_t shape = character == '-' ? B01000000 : 0;
  if (isdigit(character)) shape = pgm_read_byte(&kFont[character - '0']);
  store(static_cast<uint8_t>(2 * cursor_++), shape);
  return 1;
}

void LedAndKey::light(uint8_t led, bool on) { store(static_cast<uint8_t>(2 * led + 1), on); }

uint8_t LedAndKey::keys() {
  uint8_t down = 0;
  open(0x42);
  pinMode(dio_, INPUT_PULLUP);
  delayMicroseconds(2);
  for (uint8_t i = 0; i < 4; ++i) {
    down |= static_cast<uint8_t>((shiftIn(dio_, clk_, LSBFIRST) & 0x11) << i);
  }
  close();
  pinMode(dio_, OUTPUT);
  return down;
}

void LedAndKey::store(uint8_t address, uint8_t value) {
  open(0x44);
  close();
  open(0xC0 | address);
  send(value);
  close();
}

void LedAndKey::send(uint8_t value) { shiftOut(dio_, clk_, LSBFIRST, value); }

void LedAndKey::open(uint8_t command) {
  digitalWrite(stb_, LOW);
  send(command);
}

void LedAndKey::close() { digitalWrite(stb_, HIGH); }
