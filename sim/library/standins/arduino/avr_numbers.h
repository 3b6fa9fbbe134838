/* Stands in for avr-libc's conversions from numbers to text. */

#ifndef TM16SIM_AVR_NUMBERS_H
#define TM16SIM_AVR_NUMBERS_H

#include <stdint.h>
#include <stdio.h>

static inline char* ultoa(unsigned long value, char* text, int base) {
  int length = 1;
  for (unsigned long rest = value; rest >= (unsigned)base; rest /= (unsigned)base) ++length;
  for (text[length] = '\0'; length-- > 0; value /= (unsigned)base) {
    text[length] = "0123456789abcdefghijklmnopqrstuvwxyz"[value % (unsigned)base];
  }
  return text;
}

/* Only decimal has a sign. Other bases show the 32 bits of an MCU's long. */
static inline char* ltoa(long value, char* text, int base) {
  if (value >= 0) return ultoa((unsigned long)value, text, base);
  if (base != 10) return ultoa((uint32_t)value, text, base);
  *text = '-';
  return ultoa(0 - (unsigned long)value, text + 1, base) - 1;
}

static inline char* utoa(unsigned value, char* text, int base) { return ultoa(value, text, base); }
static inline char* itoa(int value, char* text, int base) { return ltoa(value, text, base); }

/* An AVR's double is a float. A half is rounded away from zero, which printf would round to even.
 */
static inline char* dtostrf(double value, signed char width, unsigned char places, char* text) {
  sprintf(text, "%*.*F", width, places, (float)value * (1 + 1e-15));
  return text;
}

#endif
