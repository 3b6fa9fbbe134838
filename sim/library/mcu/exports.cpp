// The C functions of libtm16sim-mcu.

#include <csetjmp>
#include <deque>
#include <exception>
#include <string>

#include "models/base/error.h"
#include "sim/library/mcu/i2c_unit.h"
#include "sim/library/mcu/mcu.h"

namespace {

using tm16sim::StandInMcu;

std::string& last_message() {
  static auto* const message = new std::string;
  return *message;
}

// A test may ignore the status, so `note` puts a refusal in the report too.
template <typename Action, typename Note>
tm16sim_status guard_mcu(const char* call, Action&& action, Note&& note) noexcept {
  try {
    try {
      action();
      return TM16SIM_OK;
    } catch (const tm16sim::InputError& error) {
      last_message() = error.what();
      note((std::string(call) + "() was refused: " + last_message() + ".").c_str());
      return TM16SIM_BAD_CALL;
    }
  } catch (const std::exception&) {
    return TM16SIM_FAULT;
  }
}

// For each call that firmware may make in an endless loop.
StandInMcu& running_mcu() {
  StandInMcu::instance().leave_if_time_is_up();
  return StandInMcu::instance();
}

}  // namespace

tm16sim_status tm16sim_mcu_wire(tm16sim_board* board, const char* pins) {
  return guard_mcu(
      "tm16sim_mcu_wire", [&] { StandInMcu::instance().wire(board, pins != nullptr ? pins : ""); },
      [&](const char* text) {
        tm16sim_add_caveat(board, TM16SIM_IN_EVERY_REPORT | TM16SIM_IF_WRONG_SCREEN, text);
      });
}

tm16sim_status tm16sim_mcu_set_clock(uint32_t hertz) {
  return guard_mcu(
      "tm16sim_mcu_set_clock", [&] { StandInMcu::instance().set_clock(hertz); }, tm16sim_mcu_note);
}

const char* tm16sim_mcu_message() { return last_message().c_str(); }

void tm16sim_mcu_run(void (*firmware)(), int64_t picoseconds) {
  // An exception would not get past a C file without unwind tables, or a driver's catch (...).
  std::jmp_buf exit;
  StandInMcu::instance().limit_run(&exit, picoseconds);
  if (setjmp(exit) == 0 && firmware != nullptr) {
    try {
      firmware();
    } catch (...) {
      StandInMcu::instance().limit_run(nullptr, 0);
      throw;
    }
  }
  StandInMcu::instance().limit_run(nullptr, 0);
}

void tm16sim_mcu_note(const char* text) { StandInMcu::instance().note(text); }
void tm16sim_mcu_refuse(const char* reason) { StandInMcu::instance().refuse(reason); }
uint64_t* tm16sim_mcu_words() { return StandInMcu::instance().words(); }

tm16sim_pulls tm16sim_mcu_pulls(unsigned port) { return StandInMcu::instance().pulls(port); }
void tm16sim_mcu_set_pulls(unsigned port, tm16sim_pulls pulls) {
  StandInMcu::instance().set_pulls(port, pulls);
}
void tm16sim_mcu_set_by_unit(int by_unit) { StandInMcu::instance().set_by_unit(by_unit != 0); }

tm16sim_gpio tm16sim_mcu_gpio(unsigned port) { return StandInMcu::instance().gpio(port); }
void tm16sim_mcu_set_gpio(unsigned port, tm16sim_gpio gpio) { running_mcu().set_gpio(port, gpio); }
void tm16sim_mcu_set_gpios(unsigned first, const tm16sim_gpio* gpios, unsigned count) {
  running_mcu().set_gpios(first, gpios, count);
}
uint16_t tm16sim_mcu_read(unsigned port) { return running_mcu().read(port); }
double tm16sim_mcu_read_volts(unsigned pin) { return running_mcu().read_volts(pin); }

int tm16sim_mcu_i2c_write(int address, const uint8_t* bytes, size_t count) {
  return StandInMcu::instance().transfer(
      [=](tm16sim_board* board) { return tm16sim_i2c_write(board, address, bytes, count); });
}

int tm16sim_mcu_i2c_read(int address, uint8_t* bytes, size_t count) {
  return StandInMcu::instance().transfer(
      [=](tm16sim_board* board) { return tm16sim_i2c_read(board, address, bytes, count); });
}

size_t tm16sim_mcu_i2c_transfer(tm16sim_i2c unit, uint8_t first, uint8_t* bytes, size_t count,
                                int ends_with_stop) {
  return tm16sim::I2cUnit(running_mcu(), unit).transfer(first, bytes, count, ends_with_stop != 0);
}

size_t tm16sim_mcu_serial_available() { return running_mcu().serial_input().size(); }

int tm16sim_mcu_serial_read(int take) {
  std::deque<int>& bytes = running_mcu().serial_input();
  if (bytes.empty()) return -1;
  const int first = bytes.front();
  if (take != 0) bytes.pop_front();
  return first;
}

void tm16sim_mcu_wait(int64_t picoseconds) {
  StandInMcu::instance().wait(picoseconds);
  StandInMcu::instance().leave_if_time_is_up();
}
void tm16sim_mcu_spend_cycles(uint32_t cycles) { running_mcu().spend_cycles(cycles); }
uint32_t tm16sim_mcu_clock() { return StandInMcu::instance().clock(); }
int64_t tm16sim_mcu_poll_time(int64_t step) { return running_mcu().poll_time(step); }
