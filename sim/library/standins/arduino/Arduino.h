/* Stands in for the Arduino core on the host, as far as display drivers use it. As on an AVR, a pin
 * is an input until pinMode() says otherwise, and then drives what was last written. */

#ifndef TM16SIM_ARDUINO_H
#define TM16SIM_ARDUINO_H

#include <avr/pgmspace.h>
#include <avr_numbers.h>
#include <binary.h>
#include <ctype.h>
#include <math.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <tm16sim/standin.h>

/* NOLINTBEGIN: Arduino sets these names. */

/* Drivers choose their delays by it, so define it to ask about another board. */
#ifndef F_CPU
#define F_CPU 16000000L
#endif

typedef uint8_t byte;
typedef uint16_t word;
typedef bool boolean;
typedef uint8_t BitOrder;

#define LOW 0
#define HIGH 1
#define INPUT 0
#define OUTPUT 1
#define INPUT_PULLUP 2
#define OUTPUT_OPEN_DRAIN 3
#define INPUT_PULLDOWN 4
#define LSBFIRST 0
#define MSBFIRST 1
#define LED_BUILTIN 13
enum { A0 = 14, A1, A2, A3, A4, A5, A6, A7 };
enum { SS = 10, MOSI, MISO, SCK, SDA = A4, SCL }; /* An Uno's. */

#define PI 3.14159265358979323846
#define HALF_PI (PI / 2)
#define TWO_PI (PI * 2)
#define DEG_TO_RAD (PI / 180)
#define RAD_TO_DEG (180 / PI)

#define _BV(n) (1 << (n))
#define bit(n) (1UL << (n))
#define bitRead(value, n) (((value) >> (n)) & 1)
#define bitSet(value, n) ((value) |= bit(n))
#define bitClear(value, n) ((value) &= ~bit(n))
#define bitToggle(value, n) ((value) ^= bit(n))
#define bitWrite(value, n, set) ((set) ? bitSet(value, n) : bitClear(value, n))
#define lowByte(w) ((uint8_t)(w))
#define highByte(w) ((uint8_t)((w) >> 8))
#define constrain(x, low, high) ((x) < (low) ? (low) : (x) > (high) ? (high) : (x))
#define sq(x) ((x) * (x))
#define radians(angle) ((angle)*DEG_TO_RAD)
#define degrees(angle) ((angle)*RAD_TO_DEG)
#define round(...) lround(__VA_ARGS__) /* The AVR core's gives a long. */
#define clockCyclesPerMicrosecond() (F_CPU / 1000000L)
#define clockCyclesToMicroseconds(cycles) ((cycles) / clockCyclesPerMicrosecond())
#define microsecondsToClockCycles(us) ((us)*clockCyclesPerMicrosecond())
#define interrupts() ((void)0)
#define noInterrupts() ((void)0)
#define sei() ((void)0)
#define cli() ((void)0)
#define _NOP() tm16sim_mcu_spend_cycles(1)

/* ---- Pins. Each pinMode() and digitalWrite() takes the board's write cost. ---- */

static inline uint16_t tm16sim_arduino_with(uint16_t bits, uint8_t pin, bool set) {
  return (uint16_t)(set ? bits | 1U << pin % 16 : bits & ~(1U << pin % 16));
}

static inline void tm16sim_arduino_pull(uint8_t pin, bool up, bool down) {
  tm16sim_pulls pulls = tm16sim_mcu_pulls(pin / 16U);
  pulls.up = tm16sim_arduino_with(pulls.up, pin, up);
  pulls.down = tm16sim_arduino_with(pulls.down, pin, down);
  tm16sim_mcu_set_pulls(pin / 16U, pulls);
}

/* As on an AVR, SPI sets the level of a pin that it holds, and Wire its direction too. The
 * program's own settings are kept aside until the unit lets go. */
enum { TM16SIM_HELD_BY_SPI = 1, TM16SIM_HELD_BY_WIRE = 2 };
enum { TM16SIM_KEPT_HIGH = 4, TM16SIM_KEPT_OUTPUT = 8, TM16SIM_KEPT_OPEN_DRAIN = 16 };

static inline uint8_t* tm16sim_arduino_held(uint8_t pin) {
  return (uint8_t*)(tm16sim_mcu_words() + TM16SIM_WORD_ARDUINO_HELD) + pin;
}

static inline void tm16sim_arduino_keep(uint8_t pin, int unit, tm16sim_gpio gpio) {
  *tm16sim_arduino_held(pin) =
      (uint8_t)(unit | (gpio.high >> pin % 16 & 1) * TM16SIM_KEPT_HIGH |
                (gpio.output >> pin % 16 & 1) * TM16SIM_KEPT_OUTPUT |
                (gpio.open_drain >> pin % 16 & 1) * TM16SIM_KEPT_OPEN_DRAIN);
}

/* The pin's port, with that pin as the program has set it. */
static inline tm16sim_gpio tm16sim_arduino_gpio(uint8_t pin) {
  tm16sim_gpio gpio = tm16sim_mcu_gpio(pin / 16U);
  const uint8_t held = *tm16sim_arduino_held(pin);
  if (held == 0) return gpio;
  gpio.high = tm16sim_arduino_with(gpio.high, pin, held & TM16SIM_KEPT_HIGH);
  gpio.output = tm16sim_arduino_with(gpio.output, pin, held & TM16SIM_KEPT_OUTPUT);
  gpio.open_drain = tm16sim_arduino_with(gpio.open_drain, pin, held & TM16SIM_KEPT_OPEN_DRAIN);
  return gpio;
}

static inline void tm16sim_arduino_set_gpio(uint8_t pin, tm16sim_gpio gpio) {
  const uint8_t before = *tm16sim_arduino_held(pin);
  if (before != 0) {
    const bool by_spi = before & TM16SIM_HELD_BY_SPI;
    tm16sim_arduino_keep(pin, by_spi ? TM16SIM_HELD_BY_SPI : TM16SIM_HELD_BY_WIRE, gpio);
    const uint8_t after = *tm16sim_arduino_held(pin);
    const int changed = before ^ after;
    if ((after & TM16SIM_KEPT_OUTPUT) && (by_spi ? changed & TM16SIM_KEPT_HIGH : changed)) {
      char text[160];
      snprintf(text, sizeof text,
               "Pin %d was written while %s held it, which moves nothing on an Uno until end(). "
               "Other boards may use other pins, or give it back at pinMode().",
               pin, by_spi ? "SPI" : "Wire");
      tm16sim_mcu_note(text);
    }
    const tm16sim_gpio unit = tm16sim_mcu_gpio(pin / 16U);
    gpio.high = unit.high;
    if (!by_spi) gpio = unit;
  }
  tm16sim_mcu_set_gpio(pin / 16U, gpio);
}

static inline void tm16sim_arduino_hold(uint8_t pin, int unit) {
  tm16sim_arduino_keep(pin, unit, tm16sim_arduino_gpio(pin));
}

static inline void tm16sim_arduino_let_go(uint8_t pin) {
  if (*tm16sim_arduino_held(pin) == 0) return;
  const tm16sim_gpio gpio = tm16sim_arduino_gpio(pin);
  *tm16sim_arduino_held(pin) = 0;
  tm16sim_mcu_set_gpio(pin / 16U, gpio);
}

static inline void pinMode(uint8_t pin, uint8_t mode) {
  tm16sim_gpio gpio = tm16sim_arduino_gpio(pin);
  const bool output = mode == OUTPUT || mode == OUTPUT_OPEN_DRAIN;
  gpio.output = tm16sim_arduino_with(gpio.output, pin, output);
  gpio.open_drain = tm16sim_arduino_with(gpio.open_drain, pin, mode == OUTPUT_OPEN_DRAIN);
  if (!output) gpio.high = tm16sim_arduino_with(gpio.high, pin, mode == INPUT_PULLUP);
  tm16sim_arduino_pull(pin, mode == INPUT_PULLUP, mode == INPUT_PULLDOWN);
  tm16sim_arduino_set_gpio(pin, gpio);
}

static inline void digitalWrite(uint8_t pin, uint8_t level) {
  tm16sim_gpio gpio = tm16sim_arduino_gpio(pin);
  gpio.high = tm16sim_arduino_with(gpio.high, pin, level != LOW);
  /* An input's latch switches its pull-up. */
  if (((gpio.output | tm16sim_mcu_pulls(pin / 16U).down) >> pin % 16 & 1) == 0) {
    tm16sim_arduino_pull(pin, level != LOW, false);
  }
  tm16sim_arduino_set_gpio(pin, gpio);
}

static inline int digitalRead(uint8_t pin) { return tm16sim_read_mcu_pin(pin); }

static inline void shiftOut(uint8_t data_pin, uint8_t clock_pin, uint8_t order, uint8_t value) {
  for (int i = 0; i < 8; ++i) {
    digitalWrite(data_pin, (uint8_t)(value >> (order == LSBFIRST ? i : 7 - i) & 1));
    digitalWrite(clock_pin, HIGH);
    digitalWrite(clock_pin, LOW);
  }
}

static inline uint8_t shiftIn(uint8_t data_pin, uint8_t clock_pin, uint8_t order) {
  int value = 0;
  for (int i = 0; i < 8; ++i) {
    digitalWrite(clock_pin, HIGH);
    value |= digitalRead(data_pin) << (order == LSBFIRST ? i : 7 - i);
    digitalWrite(clock_pin, LOW);
  }
  return (uint8_t)value;
}

/* Ten bits, against 5 V. */
static inline int analogRead(uint8_t pin) {
  const int steps = (int)(tm16sim_mcu_read_volts(pin < A0 ? pin + A0 : pin) * 1024 / 5);
  return steps < 1023 ? steps : 1023;
}

/* ---- Time ---- */

static inline void delay(unsigned long ms) { tm16sim_mcu_wait((uint32_t)ms * TM16SIM_MS); }
static inline void delayMicroseconds(unsigned us) { tm16sim_mcu_wait(us * TM16SIM_US); }
static inline void yield(void) {}

static inline unsigned long millis(void) {
  return (unsigned long)(tm16sim_mcu_poll_time(TM16SIM_US) / TM16SIM_MS);
}

static inline unsigned long micros(void) {
  return (unsigned long)(tm16sim_mcu_poll_time(100 * TM16SIM_NS) / TM16SIM_US);
}

/* ---- Numbers ---- */

static inline long map(long x, long from_low, long from_high, long to_low, long to_high) {
  return (x - from_low) * (to_high - to_low) / (from_high - from_low) + to_low;
}

#ifdef __cplusplus

#include <Stream.h>
#include <WString.h>

#include <type_traits>

template <typename A, typename B>
constexpr typename std::common_type<A, B>::type min(A a, B b) {
  return a < b ? a : b;
}

template <typename A, typename B>
constexpr typename std::common_type<A, B>::type max(A a, B b) {
  return a > b ? a : b;
}

/* Libraries ask whether these are macros. As real ones they would break the standard headers. */
#define min min
#define max max

/* The core's abs() is a macro, so it takes any type. */
inline unsigned abs(unsigned value) { return value; }
inline unsigned long abs(unsigned long value) { return value; }

inline word makeWord(uint8_t high, uint8_t low) { return static_cast<word>(high << 8 | low); }
inline word makeWord(word value) { return value; }
#define word(...) makeWord(__VA_ARGS__)

inline bool isAlpha(int c) { return isalpha(c) != 0; }
inline bool isAlphaNumeric(int c) { return isalnum(c) != 0; }
inline bool isDigit(int c) { return isdigit(c) != 0; }
inline bool isLowerCase(int c) { return islower(c) != 0; }
inline bool isSpace(int c) { return isspace(c) != 0; }
inline bool isUpperCase(int c) { return isupper(c) != 0; }

inline long random(long below) { return below > 0 ? ::random() % below : 0; }
inline long random(long from, long below) { return from + random(below - from); }
inline void randomSeed(unsigned long seed) { srandom(static_cast<unsigned>(seed)); }

/* Waits for a pulse to begin, and gives its length in microseconds, or 0 after `timeout` of them.
 */
inline unsigned long pulseIn(uint8_t pin, uint8_t level, unsigned long timeout = 1000000) {
  unsigned long waited = 0;
  unsigned long began = 0;
  for (int phase = 0; phase < 3; ++phase) {
    began = waited;
    while ((digitalRead(pin) == (level != LOW)) == (phase != 1)) {
      if (waited++ == timeout) return 0;
      delayMicroseconds(1);
    }
  }
  return waited - began;
}

/* Writes to standard output, and reads what is typed with the input "serial". */
class HardwareSerial : public Stream {
 public:
  using Print::write;
  size_t write(uint8_t c) override { return putchar(c) == EOF ? 0 : 1; }
  void begin(unsigned long) {}
  int available() override { return static_cast<int>(tm16sim_mcu_serial_available()); }
  int peek() override { return tm16sim_mcu_serial_read(0); }
  int read() override { return tm16sim_mcu_serial_read(1); }
  explicit operator bool() const { return true; }
};

static HardwareSerial Serial __attribute__((unused));

#else
#define abs(x) ((x) > 0 ? (x) : -(x))
#define min(a, b) ((a) < (b) ? (a) : (b))
#define max(a, b) ((a) > (b) ? (a) : (b))
#endif

/* NOLINTEND */

#endif
