/* What several stand-ins share. A test does not need it. */

#ifndef TM16SIM_STANDIN_H
#define TM16SIM_STANDIN_H

#include <tm16sim/mcu.h>

/* NOLINTBEGIN(readability-identifier-naming): these are C names. */

/* Stops the compiler at a use of something that no stand-in can imitate truthfully. */
/* clang-format off */
#define TM16SIM_LACKS(what) TM16SIM_COMPILE_ERROR(                                                 \
    The stand-in has no what. Run the binary: tm16sim check app.hex --mcu PART)
/* clang-format on */
#define TM16SIM_COMPILE_ERROR(text) TM16SIM_PRAGMA(GCC error #text)
#define TM16SIM_PRAGMA(text) _Pragma(#text)

/* Indices into tm16sim_mcu_words(). */
enum {
  TM16SIM_WORD_ARDUINO_SPI,
  TM16SIM_WORD_ESP_INPUTS,
  TM16SIM_WORD_MCS51_POLLS,
  TM16SIM_WORD_PICO_OUTPUTS,
  TM16SIM_WORD_PICO_SIO,
  TM16SIM_WORD_ARDUINO_WIRE,
  TM16SIM_WORD_ARDUINO_HELD /* The first of 32: a byte for each pin. */
};

/* Pins 0 to 63, for the MCUs that number them all in one row. */
typedef struct tm16sim_pins {
  uint64_t output, high, open_drain, up, down;
} tm16sim_pins;

static inline uint64_t tm16sim_with_bits(uint64_t bits, uint64_t mask, int set) {
  return set ? bits | mask : bits & ~mask;
}

static inline tm16sim_pins tm16sim_get_pins(void) {
  tm16sim_pins pins = {0, 0, 0, 0, 0};
  for (unsigned port = 0; port < 4; ++port) {
    const tm16sim_gpio gpio = tm16sim_mcu_gpio(port);
    const tm16sim_pulls pulls = tm16sim_mcu_pulls(port);
    pins.output |= (uint64_t)gpio.output << 16 * port;
    pins.high |= (uint64_t)gpio.high << 16 * port;
    pins.open_drain |= (uint64_t)gpio.open_drain << 16 * port;
    pins.up |= (uint64_t)pulls.up << 16 * port;
    pins.down |= (uint64_t)pulls.down << 16 * port;
  }
  return pins;
}

/* One pin write. */
static inline void tm16sim_set_pins(tm16sim_pins pins) {
  tm16sim_gpio ports[4];
  for (unsigned port = 0; port < 4; ++port) {
    const unsigned first = 16 * port;
    const tm16sim_pulls pulls = {(uint16_t)(pins.up >> first), (uint16_t)(pins.down >> first)};
    tm16sim_mcu_set_pulls(port, pulls);
    ports[port].output = (uint16_t)(pins.output >> first);
    ports[port].high = (uint16_t)(pins.high >> first);
    ports[port].open_drain = (uint16_t)(pins.open_drain >> first);
  }
  tm16sim_mcu_set_gpios(0, ports, 4);
}

static inline int tm16sim_read_mcu_pin(unsigned pin) {
  return tm16sim_mcu_read(pin / 16) >> pin % 16 & 1;
}

/* The time since reset, for a delay that ends at a given time. */
static inline int64_t tm16sim_mcu_now(void) { return tm16sim_mcu_poll_time(0); }

/* NOLINTEND(readability-identifier-naming) */

#endif
