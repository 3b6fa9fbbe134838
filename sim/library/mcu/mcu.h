#pragma once

#include <tm16sim/mcu.h>

#include <array>
#include <csetjmp>
#include <cstdint>
#include <deque>
#include <functional>
#include <optional>
#include <string_view>
#include <vector>

#include "sim/library/pins/pin_names.h"

namespace tm16sim {

/// GPIO ports and a clock, with boards wired to them. A board that refuses a write or a wait
/// remembers that, and never passes; so those errors are not looked at here.
class StandInMcu {
 public:
  /// The process's one MCU. It is never destroyed, as global drivers and boards may outlast it.
  static StandInMcu& instance();

  /// With no `pins`, each display has its own. Throws InputError.
  void wire(tm16sim_board* board, std::string_view pins);

  tm16sim_gpio gpio(unsigned port);
  void set_gpio(unsigned port, tm16sim_gpio gpio) { set_gpios(port, &gpio, 1); }
  void set_gpios(unsigned first, const tm16sim_gpio* gpios, unsigned count);
  tm16sim_pulls pulls(unsigned port) const;
  void set_pulls(unsigned port, tm16sim_pulls pulls);
  void set_by_unit(bool by_unit);
  bool is_wired(unsigned pin) const;
  std::uint16_t read(unsigned port);
  double read_volts(unsigned pin);

  /// Makes an I²C transfer on each board. Returns whether a device answered.
  bool transfer(const std::function<tm16sim_status(tm16sim_board*)>& on_board);

  /// What has been typed so far, and not taken.
  std::deque<int>& serial_input();

  void wait(std::int64_t picoseconds);
  void spend_cycles(std::uint32_t cycles);
  std::int64_t poll_time(std::int64_t step);

  std::uint32_t clock() const { return hertz_; }
  void set_clock(std::uint32_t hertz);

  void note(const char* text) const;
  void refuse(const char* reason) const;
  std::uint64_t* words() { return words_.data(); }

  /// Has leave_if_time_is_up() jump to `exit`, once `duration` has passed. Null ends that.
  void limit_run(std::jmp_buf* exit, std::int64_t duration);

  /// The frames that it jumps over must have nothing of the library's to destroy.
  void leave_if_time_is_up();

 private:
  struct WiredDisplay {
    tm16sim_board* handle;
    McuPins pins;
  };

  struct Connection {
    tm16sim_board* board;
    std::vector<WiredDisplay> displays;
    std::int64_t seen;  // The board's time when the MCU's was last brought up to it.
  };

  static void on_board_call(tm16sim_board* board, int freeing, void* context);

  static std::vector<WiredDisplay> displays_of(tm16sim_board* board, std::string_view pins);

  void unwire(tm16sim_board* board);
  int level(std::optional<int> pin) const;
  /// Adds the pins that read low to `low`, and returns all that are a display's.
  static unsigned read_displays(const Connection& connection, unsigned port, unsigned& low);
  void note_floating(unsigned port, unsigned pins) const;
  void drive(const Connection& connection);
  void drive_devices(const Connection& connection, unsigned port) const;
  void count_look();
  std::int64_t now();

  std::vector<Connection> connections_;
  std::array<tm16sim_gpio, TM16SIM_MCU_PORTS> ports_{};
  std::optional<std::array<tm16sim_pulls, TM16SIM_MCU_PORTS>> pulls_;
  std::array<unsigned, TM16SIM_MCU_PORTS> last_low_{};  // What a floating pin keeps.
  std::array<std::uint64_t, TM16SIM_MCU_WORDS> words_{};
  std::vector<int> levels_;  // Room for one write.
  bool by_unit_ = false;
  std::jmp_buf* exit_ = nullptr;
  std::int64_t deadline_ = 0;
  std::int64_t pause_ = 0;  // The waits since the last write.
  std::uint32_t hertz_ = 1'000'000'000;
  std::uint64_t cycle_remainder_ = 0;  // In 1/hertz_ of a picosecond.
  std::int64_t now_ = 0;
  std::int64_t last_poll_ = -1;
  int looks_ = 0;  // At devices, since the last write or wait.
  std::deque<int> serial_input_;
};

}  // namespace tm16sim
