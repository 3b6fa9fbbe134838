/* The C interface of libtm16sim: a simulated display board whose pins a driver writes.
 *
 * Boards share nothing, so each thread may have its own. Whatever can fail returns a
 * tm16sim_status, and tm16sim_message() then says why. If an option, a write, a wait or a key is
 * refused, the run is no longer the one that was meant: every later call gives that same error, so
 * a driver that ignores a status cannot pass. A call that does not give TM16SIM_OK leaves what its
 * pointers point to unchanged.
 *
 * Text is UTF-8. Text that a board gives out lasts until the next call on that board. */

#ifndef TM16SIM_TM16SIM_H
#define TM16SIM_TM16SIM_H

#include <stddef.h>
#include <stdint.h>

#define TM16SIM_API __attribute__((visibility("default")))

/* On a question that reads like an assertion: the answer is only in its status. */
#define TM16SIM_MUST_USE __attribute__((warn_unused_result))

#ifdef __cplusplus
extern "C" {
#endif

/* NOLINTBEGIN(readability-identifier-naming): these are C names. */

typedef struct tm16sim_board tm16sim_board;

/* The same numbers as the program's exit status. */
typedef int tm16sim_status;
enum {
  TM16SIM_OK = 0,
  TM16SIM_FAILED = 1,   /* The call was sound, and the answer is no. */
  TM16SIM_BAD_CALL = 2, /* An argument could not be used. */
  TM16SIM_FAULT = 3     /* A fault in tm16sim itself, or no memory. */
};

/* The pins. DIN is DIO on the chips that answer. Two-wire chips ignore STB. */
enum { TM16SIM_CLK = 0, TM16SIM_DIN = 1, TM16SIM_STB = 2 };

/* What the MCU does to a pin. Every pin is released at power-on, and the board pulls it up. */
enum { TM16SIM_LOW = 0, TM16SIM_HIGH = 1, TM16SIM_RELEASED = 2, TM16SIM_UNKNOWN = 3 };

/* A pin that is released to the MCU's own resistor. See the option pull-ups. */
enum { TM16SIM_PULLED_UP = 5, TM16SIM_PULLED_DOWN = 6 };

/* Times are in picoseconds: write 5 * TM16SIM_US. */
#define TM16SIM_NS INT64_C(1000)
#define TM16SIM_US INT64_C(1000000)
#define TM16SIM_MS INT64_C(1000000000)

/* Such as "1.0.0". */
TM16SIM_API const char* tm16sim_version(void);

/* ---- Making a board ---- */

/* A TM1640 with the default panel. NULL if there is no memory; other calls refuse NULL. */
TM16SIM_API tm16sim_board* tm16sim_new(void);
TM16SIM_API void tm16sim_free(tm16sim_board* board);

/* Sets an option before power-on. These are as on the command line: chip, panel, osc, vdd, mcu-vdd,
 * warm (yes or no), board, and, as often as needed, assume, allow, deny, device and input. The
 * library adds:
 *
 *   display       Adds a display, such as "left,chip=tm1638,CLK=4,DIO=5,STB=6". It takes the keys
 *                 of a board file's. Lines of several displays that name one pin are joined.
 *   write-cost    The time that each pin write takes, such as "50ns". The default is 0.
 *   pull-ups      "yes" or "no": whether the board has resistors on the bus. By default it has,
 *                 except on a line that the MCU pulls down. A line that floats is low.
 *   record-limit  How many pin changes are kept, at 16 bytes each. The default is 2000000.
 *   cosim         "yes" if another simulator keeps the time. Only tm16sim_wait() then lets time
 *                 pass, and the first write, if at time 0, gives the levels at power-on. */
TM16SIM_API tm16sim_status tm16sim_set_option(tm16sim_board* board, const char* name,
                                              const char* value);

/* Checks the options together. Every call below does so too, if it has not been done. */
TM16SIM_API tm16sim_status tm16sim_power_on(tm16sim_board* board);

/* Why the latest call did not give TM16SIM_OK. Never NULL. */
TM16SIM_API const char* tm16sim_message(const tm16sim_board* board);

/* ---- Several displays. A call that writes, reads or looks inside one needs that display's handle,
 * unless it takes a name such as "right.S1", "left.weight" or "left.text". A verdict, a finding, a
 * report or a record of the whole board is of them all. ---- */

/* Gives a handle that serves as a board of this display alone, and lasts until the whole board is
 * freed. The time, the devices, any error and the text that is given out are the whole board's. */
TM16SIM_API tm16sim_status tm16sim_display(tm16sim_board* board, const char* name,
                                           tm16sim_board** display);

/* Their names, with a comma between them. An only display's may be empty. */
TM16SIM_API tm16sim_status tm16sim_display_names(tm16sim_board* board, const char** names);

/* ---- Driving it ---- */

/* Lets the write cost pass, and then sets one pin, or all three at the same instant. */
TM16SIM_API tm16sim_status tm16sim_write(tm16sim_board* board, int pin, int level);
TM16SIM_API tm16sim_status tm16sim_write_all(tm16sim_board* board, int clk, int din, int stb);

/* The level on the wire, 0 or 1: it is 0 if the MCU or the chip pulls it low. Takes no time.
 * Without cosim, it samples one write cost later, and a reply that has not arrived by then is
 * `read-too-soon`. */
TM16SIM_API tm16sim_status tm16sim_read(tm16sim_board* board, int pin, int* high);

TM16SIM_API tm16sim_status tm16sim_wait(tm16sim_board* board, int64_t picoseconds);
TM16SIM_API tm16sim_status tm16sim_now(tm16sim_board* board, int64_t* picoseconds);

/* `key` is one of the panel's, such as "S1", or a place such as "K1:SEG3". The chip must scan the
 * change first, so wait 10 ms before reading it, or 50 ms on a TM1650. */
TM16SIM_API tm16sim_status tm16sim_set_key(tm16sim_board* board, const char* key, int down);

/* ---- Its devices. Their MCU pins have names such as "4", "A0", "PB6" or "P1.0". ---- */

/* Changes a pin, a device or a setting now, as the option `input` does at a time: "3" to "0", "A0"
 * to "2.5V", "scale" to "1000", "clock.time" to "12:34", or "serial" to some text. */
TM16SIM_API tm16sim_status tm16sim_set_input(tm16sim_board* board, const char* target,
                                             const char* value);

/* Lets the write cost pass, and then sets a pin, and any display's line that is on it. */
TM16SIM_API tm16sim_status tm16sim_write_pin(tm16sim_board* board, const char* pin, int level);

/* The same for `count` pins at one instant, in whatever order they are given. */
TM16SIM_API tm16sim_status tm16sim_write_pins(tm16sim_board* board, const char* const* pins,
                                              const int* levels, size_t count);

/* These take no time, so a loop that waits for a device must call tm16sim_wait(). A pin that
 * nothing pulls low reads 1, and one with no voltage of its own is at 0 V or the MCU's supply. */
TM16SIM_API tm16sim_status tm16sim_read_pin(tm16sim_board* board, const char* pin, int* high);
TM16SIM_API tm16sim_status tm16sim_read_volts(tm16sim_board* board, const char* pin, double* volts);

/* One transfer by the MCU's I2C unit, at 400 kHz. It reaches the devices that were given no SCL and
 * SDA. `address` has 7 bits. TM16SIM_FAILED if no device answers. */
TM16SIM_API tm16sim_status tm16sim_i2c_write(tm16sim_board* board, int address,
                                             const uint8_t* bytes, size_t count);
TM16SIM_API tm16sim_status tm16sim_i2c_read(tm16sim_board* board, int address, uint8_t* bytes,
                                            size_t count);

/* Takes the next byte that has been typed for the serial port, or gives -1. */
TM16SIM_API tm16sim_status tm16sim_read_serial(tm16sim_board* board, int* byte);

/* ---- Looking inside. These take no time. ---- */

/* The byte at `address`, or -1 if it was never written. */
TM16SIM_API tm16sim_status tm16sim_ram(tm16sim_board* board, int address, int* byte);

/* 0 to 7, or -1 while the display is off or, on a warm board, until the brightness is set. */
TM16SIM_API tm16sim_status tm16sim_brightness(tm16sim_board* board, int* brightness);

/* The output pins that source and that sink now, and the first instant at which they may change.
 * From bit 0, the pins are SEG1 up and then GRID1 up; on the TM1643, DA0 to DA8 and DB0 to DB8. */
TM16SIM_API tm16sim_status tm16sim_outputs(tm16sim_board* board, uint32_t* source, uint32_t* sink,
                                           int64_t* until);

/* ---- Looking at it. These first wait, at most 25 ms at the typical oscillator, until a whole
 * frame has shown the latest picture. ---- */

/* What a named part of the panel shows or, with NULL, all its digits. */
TM16SIM_API tm16sim_status tm16sim_text(tm16sim_board* board, const char* part, const char** text);

/* TM16SIM_FAILED unless it shows `text`. Compares segments, so "5" and "S" are equal. The answer
 * has no part in tm16sim_check(). The message names the wrong digits and the writes that set them.
 */
TM16SIM_API TM16SIM_MUST_USE tm16sim_status tm16sim_expect(tm16sim_board* board, const char* part,
                                                           const char* text);

/* The share of a frame, 0 to 1, in which the LED between SEGseg and GRIDgrid is lit. */
TM16SIM_API tm16sim_status tm16sim_light(tm16sim_board* board, int seg, int grid, double* share);

/* TM16SIM_FAILED, with the report as the message, unless the run so far passes. A board that has
 * had no traffic never passes. */
TM16SIM_API TM16SIM_MUST_USE tm16sim_status tm16sim_check(tm16sim_board* board);

/* The ids of the rules that were broken, gravest first, with a space between them. */
TM16SIM_API tm16sim_status tm16sim_findings(tm16sim_board* board, const char** rules);

/* How often one rule was broken. */
TM16SIM_API tm16sim_status tm16sim_count(tm16sim_board* board, const char* rule, uint64_t* count);

/* `format` is "text", "verbose" or "json" for the report, or "panel" for the display alone. */
TM16SIM_API tm16sim_status tm16sim_report(tm16sim_board* board, const char* format,
                                          const char** report);

/* ---- The record. Both are refused once the run has outgrown record-limit. ---- */

/* The smallest write cost, in whole nanoseconds, with which the same writes and waits would keep
 * every timing limit. TM16SIM_FAILED if there is none, or no byte was sent. */
TM16SIM_API tm16sim_status tm16sim_smallest_write_cost(tm16sim_board* board, int64_t* picoseconds);

/* Saves the MCU's side of the bus, for `tm16sim check`, `sweep` and `lab`. With several
 * displays, "run.vcd" stands for "run-left.vcd" and so on. */
TM16SIM_API tm16sim_status tm16sim_save_vcd(tm16sim_board* board, const char* path);

/* ---- For stand-ins ---- */

/* The pins that a display was given, such as "CLK=4,DIN=5". */
TM16SIM_API tm16sim_status tm16sim_display_pins(tm16sim_board* display, const char** pins);

/* As tm16sim_write_all(), with CLK, DIN and STB of each of the board's displays in turn. */
TM16SIM_API tm16sim_status tm16sim_write_displays(tm16sim_board* board, const int* levels,
                                                  size_t count);

/* The devices' side of sixteen pins at once, from pin 16 * port. These take no time. `wired` has
 * the pins that a device is on, and `low` those that it pulls low. */
TM16SIM_API tm16sim_status tm16sim_write_port(tm16sim_board* board, unsigned port, uint16_t driven,
                                              uint16_t high);
TM16SIM_API tm16sim_status tm16sim_read_port(tm16sim_board* board, unsigned port, uint16_t* wired,
                                             uint16_t* low);

/* The pins that a device drives or pulls high. */
TM16SIM_API tm16sim_status tm16sim_read_port_highs(tm16sim_board* board, unsigned port,
                                                   uint16_t* high);

/* While `by_unit` is 1, a hardware unit such as SPI works the pins. The write cost does not apply,
 * and an I2C transfer takes no time of its own. */
TM16SIM_API tm16sim_status tm16sim_set_by_unit(tm16sim_board* board, int by_unit);

/* Has a sentence shown on any of these occasions. The first 32 different ones are kept. */
enum { TM16SIM_IN_EVERY_REPORT = 1, TM16SIM_IF_TOO_FAST = 2, TM16SIM_IF_WRONG_SCREEN = 4 };
TM16SIM_API tm16sim_status tm16sim_add_caveat(tm16sim_board* board, unsigned occasions,
                                              const char* text);

/* For a driver that has done what no real run would get past. This call and every later one give
 * TM16SIM_BAD_CALL, with `reason` as the message. */
TM16SIM_API tm16sim_status tm16sim_refuse(tm16sim_board* board, const char* reason);

/* Called before each call on the board acts, and with `freeing` set before the board goes. A whole
 * board has one hook, and NULL removes it. tm16sim_mcu_wire() takes it, so leave a wired board's
 * alone.
 */
typedef void (*tm16sim_hook)(tm16sim_board* board, int freeing, void* context);
TM16SIM_API tm16sim_status tm16sim_set_hook(tm16sim_board* board, tm16sim_hook hook, void* context);

/* NOLINTEND(readability-identifier-naming) */

#ifdef __cplusplus
}
#endif

#endif
