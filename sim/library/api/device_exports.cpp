// The C functions of libtm16sim for a board's devices. Their contracts are in <tm16sim/tm16sim.h>.

#include <map>
#include <tuple>

#include "sim/library/api/calls.h"
#include "sim/library/pins/pin_names.h"

using namespace tm16sim;

namespace {

// Nine clocks at 400 kHz. A faster bus gives a display's driver less of a pause, so a pass holds.
constexpr Time kI2cByteTime = 22'500ns;
constexpr std::size_t kMostI2cBytes = 1 << 20;

template <typename Transfer>
tm16sim_status use_i2c(tm16sim_board* board, int address, const void* bytes, std::size_t count,
                       Transfer transfer) {
  return act(board, [&](HostBoard& host) {
    if (count > kMostI2cBytes) throw InputError("a transfer is over the limit of 1 MiB");
    if (count > 0) given(bytes);
    const bool answered = transfer(board->state().devices());
    // Even with no answer, so that boards on one MCU keep in step.
    if (board->state().keeps_time() && !host.is_by_unit()) {
      host.wait(kI2cByteTime * static_cast<std::int64_t>(count + 1));
    }
    if (!answered)
      board->state().answer_no(fmt::format("no device answers at I²C address {:02X}H", address));
  });
}

int checked_port(unsigned port) {
  if (port >= kStandInPorts) throw InputError(fmt::format("{} is no port", port));
  return static_cast<int>(port);
}

std::uint16_t pins_that(bool (HostDevices::*test)(int) const, const HostDevices& devices,
                        unsigned port) {
  unsigned bits = 0;
  for (int bit = 0; bit < kPinsPerPort; ++bit) {
    if ((devices.*test)(checked_port(port) * kPinsPerPort + bit)) bits |= 1U << bit;
  }
  return static_cast<std::uint16_t>(bits);
}

}  // namespace

tm16sim_status tm16sim_set_input(tm16sim_board* board, const char* target, const char* value) {
  return act(board, [&](HostBoard&) { board->state().devices().set(given(target), given(value)); });
}

tm16sim_status tm16sim_write_pin(tm16sim_board* board, const char* pin, int level) {
  return tm16sim_write_pins(board, &pin, &level, 1);
}

tm16sim_status tm16sim_write_pins(tm16sim_board* board, const char* const* pins, const int* levels,
                                  size_t count) {
  return act(board, [&](HostBoard& host) {
    std::map<int, int> by_number;  // Devices take one pin at a time.
    for (std::size_t i = 0; i < count; ++i) {
      by_number[parse_mcu_pin(given(given(pins)[i]))] = given(levels)[i];
    }
    // Even one that moves none of the displays' pins counts for the write cost.
    bool counts = board->state().keeps_time();
    for (const auto& [number, level] : by_number) {
      const std::optional<HostNets::Place> place = host.nets().line_on(number);
      if (!place) continue;
      stage_level(host, place->display, place->line, level);
      counts = true;
    }
    if (counts) host.write();
    for (const auto& [number, level] : by_number) {
      board->state().devices().write(number, level_of(level), level == TM16SIM_PULLED_DOWN);
    }
  });
}

tm16sim_status tm16sim_read_pin(tm16sim_board* board, const char* pin, int* high) {
  return ask(board, [&](HostBoard& host) {
    const int number = parse_mcu_pin(given(pin));
    const std::optional<HostNets::Place> place = host.nets().line_on(number);
    const bool is_high = place ? host.read(place->display, place->line) &&
                                     !board->state().devices().pulls_low(number)
                               : board->state().devices().is_high(number);
    *given(high) = is_high ? 1 : 0;
  });
}

tm16sim_status tm16sim_read_volts(tm16sim_board* board, const char* pin, double* volts) {
  return ask(board, [&](HostBoard&) {
    *given(volts) = board->state().devices().volts(parse_mcu_pin(given(pin)));
  });
}

tm16sim_status tm16sim_i2c_write(tm16sim_board* board, int address, const uint8_t* bytes,
                                 size_t count) {
  return use_i2c(board, address, bytes, count,
                 [&](HostDevices& devices) { return devices.i2c_write(address, bytes, count); });
}

tm16sim_status tm16sim_i2c_read(tm16sim_board* board, int address, uint8_t* bytes, size_t count) {
  return use_i2c(board, address, bytes, count,
                 [&](HostDevices& devices) { return devices.i2c_read(address, bytes, count); });
}

tm16sim_status tm16sim_read_serial(tm16sim_board* board, int* byte) {
  return ask(board, [&](HostBoard&) {
    given(byte);
    const std::optional<std::uint8_t> typed = board->state().devices().take_serial_byte();
    *byte = typed ? *typed : -1;
  });
}

tm16sim_status tm16sim_write_port(tm16sim_board* board, unsigned port, uint16_t driven,
                                  uint16_t high) {
  return act(board, [&](HostBoard&) {
    board->state().devices().write_port(checked_port(port), driven, high);
  });
}

tm16sim_status tm16sim_read_port(tm16sim_board* board, unsigned port, uint16_t* wired,
                                 uint16_t* low) {
  return ask(board, [&](HostBoard&) {
    const HostDevices& devices = board->state().devices();
    const std::uint16_t wired_bits = pins_that(&HostDevices::is_wired, devices, port);
    const std::uint16_t low_bits = pins_that(&HostDevices::pulls_low, devices, port);
    std::tie(*given(wired), *given(low)) = std::tuple(wired_bits, low_bits);
  });
}

tm16sim_status tm16sim_read_port_highs(tm16sim_board* board, unsigned port, uint16_t* high) {
  return ask(board, [&](HostBoard&) {
    *given(high) = pins_that(&HostDevices::pulls_up, board->state().devices(), port);
  });
}
