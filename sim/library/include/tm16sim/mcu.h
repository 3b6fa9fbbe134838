/* The pretend MCU behind the stand-ins: libtm16sim-mcu.
 *
 * A driver names its pins and no board, so a process has one MCU, for one thread at a time. Wire
 * any number of boards to it. Each write and each delay takes time on all of them. */

#ifndef TM16SIM_MCU_H
#define TM16SIM_MCU_H

#include <tm16sim/tm16sim.h>

#ifdef __cplusplus
extern "C" {
#endif

/* NOLINTBEGIN(readability-identifier-naming): these are C names. */

/* ---- For tests ---- */

/* Wires a board to pins named as in "CLK=4,DIN=5" (Arduino, ESP32, Pico), "CLK=PB6,DIN=PB7" (STM32)
 * or "CLK=P1.0,DIN=P1.1,STB=P1.2" (8051). It stays wired until it is freed; when the last board
 * goes, the MCU is reset. Traffic from before the wiring is lost, so wire before making a driver.
 *
 * With NULL for `pins`, each of the board's displays is wired to the pins that it was given. */
TM16SIM_API tm16sim_status tm16sim_mcu_wire(tm16sim_board* board, const char* pins);

/* The CPU's clock, which times NOPs and cycle counters. For an 8051, give machine cycles: 1000000
 * for a classic one at 12 MHz. After a reset it is 1 GHz, which is faster than any MCU. */
TM16SIM_API tm16sim_status tm16sim_mcu_set_clock(uint32_t hertz);

/* Why one of those two was refused, which the report says too. Never NULL. */
TM16SIM_API const char* tm16sim_mcu_message(void);

/* Calls `firmware`, which need not return. Once `picoseconds` have passed, it is left at its next
 * pause of 2 ms, or else a second later, and no destructors run. A loop that touches nothing of the
 * MCU's takes no time, and so is never left. */
TM16SIM_API void tm16sim_mcu_run(void (*firmware)(void), int64_t picoseconds);

/* ---- For stand-ins ---- */

/* Tells every report of something in which this run differs from the real MCU's. */
TM16SIM_API void tm16sim_mcu_note(const char* text);

/* As tm16sim_refuse(), on every board. */
TM16SIM_API void tm16sim_mcu_refuse(const char* reason);

/* Words that are 0 after a reset, for what a stand-in must keep between calls. They are indexed by
 * an 8051's addresses from 80H; the other stand-ins use those below. */
enum { TM16SIM_MCU_WORDS = 256 };
TM16SIM_API uint64_t* tm16sim_mcu_words(void);

/* Pin n is bit n % 16 of port n / 16. */
enum { TM16SIM_MCU_PORTS = 16 };

/* A bit for each pin of a port. All are 0 after a reset. */
typedef struct tm16sim_gpio {
  uint16_t output;     /* Otherwise the pin is an input. */
  uint16_t high;       /* The output latch. */
  uint16_t open_drain; /* A high latch releases the pin. */
} tm16sim_gpio;

TM16SIM_API tm16sim_gpio tm16sim_mcu_gpio(unsigned port);

/* One pin write, however many pins change, and even if none does. */
TM16SIM_API void tm16sim_mcu_set_gpio(unsigned port, tm16sim_gpio gpio);

/* The same for `count` ports at one instant. */
TM16SIM_API void tm16sim_mcu_set_gpios(unsigned first, const tm16sim_gpio* gpios, unsigned count);

/* The MCU's own resistors. They reach the pins with the next write. Until they are first set, every
 * pin is pulled up. */
typedef struct tm16sim_pulls {
  uint16_t up;
  uint16_t down;
} tm16sim_pulls;

TM16SIM_API tm16sim_pulls tm16sim_mcu_pulls(unsigned port);
TM16SIM_API void tm16sim_mcu_set_pulls(unsigned port, tm16sim_pulls pulls);

/* As tm16sim_set_by_unit(), on every board. */
TM16SIM_API void tm16sim_mcu_set_by_unit(int by_unit);

/* The levels on a port's wires. A device's pin that floats keeps its level, high at first, and the
 * report notes it. Any other pin that nothing pulls low reads 1.
 *
 * So that a loop which waits for a device ends, the fourth look in a row at a port with a device on
 * it, or at the serial port, then lets 1 us pass, and so does each look after that. */
TM16SIM_API uint16_t tm16sim_mcu_read(unsigned port);

/* The voltage that a device puts on a pin, or 0. */
TM16SIM_API double tm16sim_mcu_read_volts(unsigned pin);

/* As tm16sim_i2c_write() and tm16sim_i2c_read(), on every board. 1 if a device answered. */
TM16SIM_API int tm16sim_mcu_i2c_write(int address, const uint8_t* bytes, size_t count);
TM16SIM_API int tm16sim_mcu_i2c_read(int address, uint8_t* bytes, size_t count);

/* An I2C controller on two pins. */
typedef struct tm16sim_i2c {
  unsigned scl;
  unsigned sda;
  uint32_t hertz;
} tm16sim_i2c;

/* One transfer, which reaches the devices that were given no SCL and SDA. If anything is wired to
 * the unit's pins, it moves those too. `first` is the address and the read bit. Gives how many
 * bytes were acknowledged, counting `first`; all that are read count. */
TM16SIM_API size_t tm16sim_mcu_i2c_transfer(tm16sim_i2c unit, uint8_t first, uint8_t* bytes,
                                            size_t count, int ends_with_stop);

/* How many bytes wait in the serial port; and the first, or -1, which is removed if `take` is 1. */
TM16SIM_API size_t tm16sim_mcu_serial_available(void);
TM16SIM_API int tm16sim_mcu_serial_read(int take);

TM16SIM_API void tm16sim_mcu_wait(int64_t picoseconds);
TM16SIM_API void tm16sim_mcu_spend_cycles(uint32_t cycles);
TM16SIM_API uint32_t tm16sim_mcu_clock(void);

/* The picoseconds since reset. If none have passed since the last poll, `step` passes first, so
 * that a loop which waits on a timer ends. */
TM16SIM_API int64_t tm16sim_mcu_poll_time(int64_t step);

/* NOLINTEND(readability-identifier-naming) */

#ifdef __cplusplus
}
#endif

#endif
