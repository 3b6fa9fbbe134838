#include "sim/library/mcu/mcu.h"

#include <fmt/core.h>

#include <algorithm>
#include <string>

#include "models/base/error.h"
#include "models/base/text.h"
#include "sim/library/mcu/stm32_registers.h"

namespace tm16sim {
namespace {

static_assert(kStandInPorts == TM16SIM_MCU_PORTS);

// A driver may read its display's reply a few times over, and that must not count as a delay.
constexpr int kLooksThatTakeNoTime = 3;

// Longer than any pause inside a transaction.
constexpr std::int64_t kPauseBetweenUpdates = 2 * TM16SIM_MS;
constexpr std::int64_t kLongestOverrun = 1000 * TM16SIM_MS;

constexpr const char* kLoopsTakeNoTime =
    "Empty loops and other code take no time through a stand-in, so this may be a false alarm if "
    "they make the driver's delays. For an AVR, STM32 or 8051, run the binary: tm16sim check "
    "app.hex --mcu PART.";

constexpr const char* kTypesAreWider =
    "Here an int has 32 bits and a long 64, so code that relies on the MCU's sizes gives other "
    "numbers; `tm16sim check` runs a binary with the real ones.";

std::uint16_t driven_pins(const tm16sim_gpio& gpio) {
  return static_cast<std::uint16_t>(gpio.output & ~(gpio.open_drain & gpio.high));
}

bool has_device(tm16sim_board* board, unsigned pin) {
  std::uint16_t wired = 0;
  std::uint16_t low = 0;
  tm16sim_read_port(board, pin / kPinsPerPort, &wired, &low);
  return (wired >> pin % kPinsPerPort & 1) != 0;
}

std::int64_t time_of(tm16sim_board* board, std::int64_t otherwise) {
  tm16sim_now(board, &otherwise);
  return otherwise;
}

}  // namespace

StandInMcu& StandInMcu::instance() {
  static StandInMcu* const mcu = new StandInMcu;
  return *mcu;
}

std::vector<StandInMcu::WiredDisplay> StandInMcu::displays_of(tm16sim_board* board,
                                                              std::string_view pins) {
  const char* text = "";
  tm16sim_display_names(board, &text);
  const std::string names = text;
  if (!pins.empty() && names.find(',') != std::string::npos) {
    throw InputError("each of several displays has its own pins, so give none here");
  }
  std::vector<WiredDisplay> displays;
  for (const std::string_view each :
       names.empty() ? std::vector{std::string_view()} : split(names, ',')) {
    const std::string name(each);
    tm16sim_board* handle = nullptr;
    tm16sim_display(board, name.c_str(), &handle);
    tm16sim_display_pins(handle, &text);
    const auto parse = [&] { return parse_mcu_pins(pins.empty() ? text : pins); };
    displays.push_back({handle, pins.empty() && !name.empty() ? at_place(name, parse) : parse()});
  }
  return displays;
}

void StandInMcu::wire(tm16sim_board* board, std::string_view pins) {
  if (tm16sim_power_on(board) != TM16SIM_OK) throw InputError(tm16sim_message(board));
  const auto is_this = [&](const Connection& connection) { return connection.board == board; };
  if (std::any_of(connections_.begin(), connections_.end(), is_this)) {
    throw InputError("the board is wired already");
  }
  commit_stm32_registers();
  const Connection connection{board, displays_of(board, pins), time_of(board, 0)};
  if (tm16sim_set_hook(board, on_board_call, this) != TM16SIM_OK) {
    throw InputError("wire the whole board, and not one of its displays");
  }
  connections_.push_back(connection);
  tm16sim_add_caveat(board, TM16SIM_IF_TOO_FAST, kLoopsTakeNoTime);
  note(kTypesAreWider);
  const auto is_driven = [&](std::optional<int> pin) {
    return level(pin) != TM16SIM_RELEASED && level(pin) != TM16SIM_PULLED_UP;
  };
  const auto has_driven = [&](const WiredDisplay& display) {
    return std::any_of(display.pins.values.begin(), display.pins.values.end(), is_driven);
  };
  if (std::any_of(connection.displays.begin(), connection.displays.end(), has_driven)) {
    drive(connection);
  }
  for (unsigned port = 0; port < ports_.size(); ++port) drive_devices(connection, port);
}

void StandInMcu::on_board_call(tm16sim_board* board, int freeing, void* context) {
  commit_stm32_registers();
  if (freeing != 0) static_cast<StandInMcu*>(context)->unwire(board);
}

void StandInMcu::unwire(tm16sim_board* board) {
  const auto is_this = [&](const Connection& connection) { return connection.board == board; };
  connections_.erase(std::remove_if(connections_.begin(), connections_.end(), is_this),
                     connections_.end());
  if (!connections_.empty()) return;
  *this = StandInMcu();
  reset_stm32_registers();
}

tm16sim_gpio StandInMcu::gpio(unsigned port) {
  commit_stm32_registers();
  return port < ports_.size() ? ports_[port] : tm16sim_gpio{};
}

void StandInMcu::set_gpios(unsigned first, const tm16sim_gpio* gpios, unsigned count) {
  commit_stm32_registers();
  const std::size_t end = std::min(ports_.size(), std::size_t{first} + count);
  for (unsigned port = first; port < end; ++port) ports_[port] = gpios[port - first];
  looks_ = 0;
  pause_ = 0;
  for (const Connection& connection : connections_) {
    drive(connection);
    for (unsigned port = first; port < end; ++port) drive_devices(connection, port);
  }
}

tm16sim_pulls StandInMcu::pulls(unsigned port) const {
  return pulls_ && port < ports_.size() ? (*pulls_)[port] : tm16sim_pulls{};
}

void StandInMcu::set_pulls(unsigned port, tm16sim_pulls pulls) {
  if (!pulls_) pulls_.emplace();
  if (port < ports_.size()) (*pulls_)[port] = pulls;
}

void StandInMcu::set_by_unit(bool by_unit) {
  commit_stm32_registers();
  by_unit_ = by_unit;
  for (const Connection& connection : connections_) {
    tm16sim_set_by_unit(connection.board, by_unit ? 1 : 0);
  }
}

bool StandInMcu::is_wired(unsigned pin) const {
  return std::any_of(connections_.begin(), connections_.end(), [&](const Connection& connection) {
    const auto is_on_pin = [&](const WiredDisplay& display) {
      const auto& pins = display.pins.values;
      return std::count(pins.begin(), pins.end(), static_cast<int>(pin)) != 0;
    };
    return has_device(connection.board, pin) ||
           std::any_of(connection.displays.begin(), connection.displays.end(), is_on_pin);
  });
}

unsigned StandInMcu::read_displays(const Connection& connection, unsigned port, unsigned& low) {
  unsigned asked = 0;  // A second read of a shared pin would count as a wait for the reply.
  for (const WiredDisplay& display : connection.displays) {
    for (const Line line : kLines) {
      const std::optional<int> pin = display.pins[line];
      if (!pin || static_cast<unsigned>(*pin) / kPinsPerPort != port) continue;
      const unsigned mask = 1U << *pin % kPinsPerPort;
      int high = 1;
      if ((asked & mask) == 0) tm16sim_read(display.handle, static_cast<int>(line), &high);
      asked |= mask;
      if (high == 0) low |= mask;
    }
  }
  return asked;
}

std::uint16_t StandInMcu::read(unsigned port) {
  const tm16sim_gpio own = gpio(port);
  unsigned low = own.output & ~own.high;
  unsigned settled = driven_pins(own);  // By something stronger than the MCU's resistors.
  unsigned devices = 0;
  for (const Connection& connection : connections_) {
    std::uint16_t wired = 0;
    std::uint16_t pulled_low = 0;
    std::uint16_t pulled_high = 0;
    tm16sim_read_port(connection.board, port, &wired, &pulled_low);
    if (wired != 0) tm16sim_read_port_highs(connection.board, port, &pulled_high);
    devices |= wired;
    low |= pulled_low;
    settled |= pulled_low | pulled_high;

    settled |= read_displays(connection, port, low);
  }
  if (pulls_ && port < ports_.size()) {
    const tm16sim_pulls resistors = pulls(port);
    const unsigned floating = devices & ~settled & ~resistors.up & ~resistors.down;
    note_floating(port, floating);
    low |= (resistors.down & ~resistors.up & ~settled) | (last_low_[port] & floating);
  }
  if (port < ports_.size()) last_low_[port] = low;
  if (devices != 0 && !by_unit_) count_look();
  return static_cast<std::uint16_t>(~low);
}

void StandInMcu::note_floating(unsigned port, unsigned pins) const {
  for (unsigned bit = 0; pins >> bit != 0; ++bit) {
    if ((pins >> bit & 1) == 0) continue;
    note(fmt::format("Pin {} (bit {} of port {}) floats while it is read, and is taken to keep its "
                     "level. It needs a pull-up or a pull-down.",
                     port * kPinsPerPort + bit, bit, port)
             .c_str());
  }
}

void StandInMcu::note(const char* text) const {
  for (const Connection& connection : connections_) {
    tm16sim_add_caveat(connection.board, TM16SIM_IN_EVERY_REPORT | TM16SIM_IF_WRONG_SCREEN, text);
  }
}

void StandInMcu::refuse(const char* reason) const {
  for (const Connection& connection : connections_) tm16sim_refuse(connection.board, reason);
}

double StandInMcu::read_volts(unsigned pin) {
  commit_stm32_registers();
  double volts = 0;
  for (const Connection& connection : connections_) {
    if (!has_device(connection.board, pin)) continue;
    tm16sim_read_volts(connection.board, std::to_string(pin).c_str(), &volts);
    count_look();
  }
  return volts;
}

bool StandInMcu::transfer(const std::function<tm16sim_status(tm16sim_board*)>& on_board) {
  bool answered = false;
  for (const Connection& connection : connections_) {
    answered = on_board(connection.board) == TM16SIM_OK || answered;
  }
  return answered;
}

std::deque<int>& StandInMcu::serial_input() {
  for (const Connection& connection : connections_) {
    for (int byte = 0; tm16sim_read_serial(connection.board, &byte) == TM16SIM_OK && byte >= 0;) {
      serial_input_.push_back(byte);
    }
  }
  if (serial_input_.empty()) count_look();
  return serial_input_;
}

void StandInMcu::count_look() {
  if (++looks_ <= kLooksThatTakeNoTime) return;
  wait(TM16SIM_US);
  looks_ = kLooksThatTakeNoTime;
}

int StandInMcu::level(std::optional<int> pin) const {
  if (!pin) return TM16SIM_RELEASED;
  const auto port = static_cast<unsigned>(*pin / kPinsPerPort);
  const tm16sim_gpio& gpio = ports_.at(port);
  const unsigned mask = 1U << *pin % kPinsPerPort;
  if ((driven_pins(gpio) & mask) != 0) return (gpio.high & mask) != 0 ? TM16SIM_HIGH : TM16SIM_LOW;
  if (!pulls_ || (pulls(port).up & mask) != 0) return TM16SIM_PULLED_UP;
  if ((pulls(port).down & mask) != 0) return TM16SIM_PULLED_DOWN;
  return TM16SIM_RELEASED;
}

void StandInMcu::drive(const Connection& connection) {
  levels_.clear();
  for (const WiredDisplay& display : connection.displays) {
    for (const Line line : kLines) levels_.push_back(level(display.pins[line]));
  }
  tm16sim_write_displays(connection.board, levels_.data(), levels_.size());
}

void StandInMcu::drive_devices(const Connection& connection, unsigned port) const {
  tm16sim_write_port(connection.board, port, driven_pins(ports_[port]), ports_[port].high);
}

// Time also passes on a board through its write cost, and when a test waits or looks at it.
std::int64_t StandInMcu::now() {
  std::int64_t passed = 0;
  for (Connection& connection : connections_) {
    const std::int64_t time = time_of(connection.board, connection.seen);
    passed = std::max(passed, time - connection.seen);
    connection.seen = time;
  }
  if (__builtin_add_overflow(now_, passed, &now_)) now_ = INT64_MAX;
  return now_;
}

void StandInMcu::wait(std::int64_t picoseconds) {
  commit_stm32_registers();
  if (picoseconds > 0) {
    looks_ = 0;
    pause_ += std::min(picoseconds, kPauseBetweenUpdates - pause_);
  }
  const std::int64_t before = now();
  for (const Connection& connection : connections_) tm16sim_wait(connection.board, picoseconds);
  // With no working board, a driver's loop on a timer must still end.
  if (now() == before && picoseconds > 0) now_ += std::min(picoseconds, INT64_MAX - now_);
}

void StandInMcu::spend_cycles(std::uint32_t cycles) {
  __extension__ using Wide = unsigned __int128;
  const Wide total = Wide{cycles} * (1000 * TM16SIM_MS) + cycle_remainder_;
  cycle_remainder_ = static_cast<std::uint64_t>(total % hertz_);
  wait(static_cast<std::int64_t>(std::min<Wide>(total / hertz_, INT64_MAX)));
}

std::int64_t StandInMcu::poll_time(std::int64_t step) {
  if (now() == last_poll_) wait(step);
  last_poll_ = now_;
  return now_;
}

void StandInMcu::limit_run(std::jmp_buf* exit, std::int64_t duration) {
  exit_ = exit;
  deadline_ = now();
  deadline_ += std::clamp<std::int64_t>(duration, 0, INT64_MAX - deadline_);
}

void StandInMcu::leave_if_time_is_up() {
  if (exit_ == nullptr || by_unit_) return;
  const std::int64_t overrun = now() - deadline_;
  if (overrun >= (pause_ == kPauseBetweenUpdates ? 0 : kLongestOverrun)) std::longjmp(*exit_, 1);
}

void StandInMcu::set_clock(std::uint32_t hertz) {
  if (hertz == 0) throw InputError("the clock must be above 0 Hz");
  hertz_ = hertz;
  cycle_remainder_ = 0;
}

}  // namespace tm16sim
