// Stands in for Arduino's Print.

#ifndef TM16SIM_PRINT_H
#define TM16SIM_PRINT_H

#include <WString.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

#include <cmath>

// NOLINTBEGIN: Arduino sets these names.

#define BIN 2
#define OCT 8
#define DEC 10
#define HEX 16

class Print {
 public:
  virtual ~Print() = default;

  virtual size_t write(uint8_t c) = 0;
  virtual size_t write(const uint8_t* bytes, size_t count) {
    size_t written = 0;
    while (written < count && write(bytes[written]) != 0) ++written;
    return written;
  }
  size_t write(const char* text, size_t count) {
    return write(reinterpret_cast<const uint8_t*>(text), count);
  }
  size_t write(const char* text) { return text != nullptr ? write(text, strlen(text)) : 0; }
  virtual void flush() {}

  size_t print(const String& text) { return write(text.c_str(), text.length()); }
  size_t print(const char* text) { return write(text); }
  size_t print(const __FlashStringHelper* text) { return print(String(text)); }
  size_t print(char c) { return write(static_cast<uint8_t>(c)); }
  size_t print(unsigned char value, int base = DEC) { return print_integer(value, base); }
  size_t print(int value, int base = DEC) { return print_integer(value, base); }
  size_t print(unsigned value, int base = DEC) { return print_integer(value, base); }
  size_t print(long value, int base = DEC) { return print_integer(value, base); }
  size_t print(unsigned long value, int base = DEC) { return print_integer(value, base); }

  /// Works in floats, digit by digit, so that the last digit is an AVR's.
  size_t print(double value, int places = 2) {
    if (std::isnan(value)) return print("nan");
    if (std::isinf(value)) return print("inf");
    float rest = std::fabs(static_cast<float>(value));
    if (rest > 4294967040.0F) return print("ovf");

    float half = 0.5F;
    for (int place = 0; place < places; ++place) half /= 10;
    rest += half;
    String text(value < 0 ? "-" : "");
    for (int place = 0; place <= places; ++place) {
      const float whole = std::floor(rest);
      if (place == 1) text += '.';
      text += static_cast<unsigned long>(whole);
      rest = (rest - whole) * 10;
    }
    return print(text);
  }

  size_t println() { return write("\r\n"); }
  template <typename... Arguments>
  size_t println(Arguments... arguments) {
    const size_t written = print(arguments...);
    return written + println();
  }

 private:
  template <typename Integer>
  size_t print_integer(Integer value, int base) {
    String text(value, base);
    text.toUpperCase();
    return print(text);
  }
};

// NOLINTEND

#endif
