// An Arduino library for the TM1638 LED&KEY module.

#pragma once

#include <Arduino.h>

class LedAndKey : public Print {
 public:
  LedAndKey(uint8_t clk, uint8_t dio, uint8_t stb) : clk_(clk), dio_(dio), stb_(stb) {}

  void begin();

  /// Makes print() start again from the left.
  void home() { cursor_ = 0; }

  /// Shows 0 to 9 and a minus. Anything else is a blank.
  size_t write(uint8_t character) override;

  void light(uint8_t led, bool on);

  /// Bit 0 is S1.
  uint8_t keys();

 private:
  void send(uint8_t value);
  void open(uint8_t command);
  void close();
  void store(uint8_t address, uint8_t value);

  uint8_t clk_, dio_, stb_;
  uint8_t cursor_ = 0;
};
