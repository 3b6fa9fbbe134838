#pragma once

#include <array>
#include <functional>
#include <optional>
#include <string_view>
#include <vector>

#include "sim/inputs/firmware/arm/helper/core/core.h"
#include "sim/inputs/firmware/cpu/pulse_watch.h"

namespace tm16sim::arm {

inline constexpr int kPorts = link::kPins / kPortWidth;

/// What a port's registers say of its pins. All but the last are masks.
struct PortSetup {
  Word data = 0;
  Word outputs = 0;
  Word alternate = 0;  ///< They belong to a unit.
  Word open_drain = 0;
  Word pulled_up = 0;
  Word pulled_down = 0;
  Word analog = 0;
  std::uint64_t functions = 0;  ///< Four bits for each pin.
};

/// The bits of the F1's AFIO_MAPR that choose a unit's pins.
struct Remap {
  int lowest = 0;
  int width = 0;
};

/// The MCU's pins: reports what it puts on the watched ones, and works out what it reads.
///
/// An input's level is asked for when the firmware reads it. Only while an interrupt waits for its
/// edges is it kept up to date.
class Pins {
 public:
  /// One of a unit's lines, such as SPI1's SCK.
  using Signal = std::size_t;

  /// Where an edge comes from. The time since a unit's own last edge does not depend on the CPU.
  struct Cause {
    SiteId site = 0;
    bool is_timed_by_unit = false;
  };

  explicit Pins(Core& core);
  Pins(const Pins&) = delete;
  Pins& operator=(const Pins&) = delete;

  void set_up(int port, const PortSetup& setup);

  /// The input register, for code that tests the bits `tested`, or any if that is 0.
  Word read(int port, Word tested);

  /// For the F1: AFIO_MAPR, and the pins that it leaves to the debug port.
  void set_remap(Word remap, const std::vector<Pin>& debug_pins);

  /// `routes` is such as "A5:0 B3:1": each pin, with the function or the remap that chooses it.
  Signal add_signal(std::string_view routes, Remap remap);

  /// kNoPin if it reaches none.
  Pin pin_of(Signal signal) const;

  bool is_alternate(Pin pin) const {
    return pin != kNoPin && has_bit(ports_[pin / kPortWidth].setup.alternate, pin % kPortWidth);
  }

  /// Nothing lets go of the pin. The change shows at the next publish().
  void drive(Signal signal, std::optional<bool> high) { signals_[signal].level = high; }
  void publish(Cause cause);

  /// The level on a pin. A site makes it a read by that code.
  bool sample(Pin pin, SiteId site);
  bool is_pulled_low_from_outside(Pin pin, SiteId site);
  double volts(Pin pin);
  double supply_volts() const;

  /// `on_edge` is told of the pins that are awaited.
  void await_edges(const std::array<Word, kPorts>& awaited);
  std::function<void(Pin, bool high)> on_edge;

  /// Called before an edge is reported.
  std::function<void()> before_report = [] {};

 private:
  struct Port {
    PortSetup setup;
    Word watched = 0;
    Word board_pull_ups = 0;
    Word inputs = 0;
    Word debug = 0;
    Word awaited = 0;
    Word driven = 0;
    Word high = 0;
    Word ever_driven = 0;
    Word outside_low = 0;
    Word outside_high = 0;
    Word levels = 0;
    PulseWatch unwatched;
  };

  struct Input {
    Pin pin = kNoPin;
    Tick known_until = 0;
    Tick read_until = 0;  ///< tm16sim judges reads, so it hears of them even if the level is known.
  };

  struct Route {
    Pin pin;
    Word choice;
  };

  struct Routes {
    std::vector<Route> routes;
    Remap remap;
    std::optional<bool> level;
  };

  void note_taken_pins(int index, Word written);
  void update(int index, std::optional<Cause> cause);
  void report(int index, Word moved, std::optional<Cause> cause);
  void settle_levels(int index);
  Input* find_input(Pin pin);
  void refresh(Input& input, bool is_read, SiteId site = 0);
  void ask_about_awaited();
  void schedule();
  bool level_of(Pin pin) const {
    return has_bit(ports_[pin / kPortWidth].levels, pin % kPortWidth);
  }

  Core* core_;
  std::array<Port, kPorts> ports_;
  std::vector<Input> inputs_;
  std::vector<Routes> signals_;
  std::array<Answer, link::kPins> voltages_;
  Word remap_ = 0;
  Clock::Alarm alarm_;
};

}  // namespace tm16sim::arm
