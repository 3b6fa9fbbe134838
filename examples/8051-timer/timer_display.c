/* An oven timer's four digits on a TM1620, written as appliance firmware for an 8051 is. */

#include <intrins.h>
#include <reg52.h>

sbit CLK = P1 ^ 0;
sbit DIN = P1 ^ 1;
sbit STB = P1 ^ 2;

static unsigned char code font[10] = {0x3F, 0x06, 0x5B, 0x4F, 0x66, 0x6D, 0x7D, 0x07, 0x7F, 0x6F};

static void write_byte(unsigned char value) {
  unsigned char i;
  for (i = 0; i < 8; i++) {
    CLK = 0;
    DIN = value & 1;
    _nop_();
    CLK = 1;
    _nop_();
    value >>= 1;
  }
}

static void begin(unsigned char command) {
  STB = 0;
  write_byte(command);
}

static void finish(void) {
  _nop_();
  STB = 1;
  _nop_();
  _nop_();
}

static void write_digit(unsigned char digit, bit dot) {
  write_byte(dot ? font[digit] | 0x80 : font[digit]);
  write_byte(0);
}

void timer_show(unsigned char minutes, unsigned char seconds) {
  begin(0x00); /* Four grids. */
  finish();
  begin(0x40);
  finish();
  begin(0xC0);
  write_digit(minutes / 10, 0);
  write_digit(minutes % 10, 1);
  write_digit(seconds / 10, 0);
  write_digit(seconds % 10, 0);
  finish();
  begin(0x8C);
  finish();
}
