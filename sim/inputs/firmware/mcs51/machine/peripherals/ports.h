#pragma once

#include <array>
#include <functional>
#include <optional>
#include <string_view>
#include <vector>

#include "sim/inputs/firmware/cpu/pulse_watch.h"
#include "sim/inputs/firmware/mcs51/machine/core.h"

namespace tm16sim::mcs51 {

/// The MCU's pins: reports what it puts on the watched ones, and works out what it reads.
///
/// A quasi-bidirectional pin is driven low, and released to its weak pull-up. The strong pull-up
/// that starts each rise is left out. A pin that nothing drives or pulls reads high.
///
/// An input's level is asked for when the firmware reads it. Only while a peripheral awaits its
/// edges is it kept up to date.
class Ports {
 public:
  using OnLevel = std::function<void(bool high)>;

  explicit Ports(Core& core);

  /// The pins of the port at `sfr`. None, if it is no port.
  PinMask pins_at(Byte sfr) const;
  Byte levels_at(Byte sfr) const;
  bool is_high(Pin pin) const { return (levels_ & mask_of(pin)) != 0; }
  bool is_input(Pin pin) const { return (inputs_ & mask_of(pin)) != 0; }

  /// Asks for those levels among `needed` that are not known, of which the next instruction is
  /// after `read`. Returns whether it asked.
  bool ask_about(PinMask needed, PinMask read);
  /// The next instruction tests these pins.
  void note_test(PinMask tested);
  /// Until then, they need not be asked about.
  Time known_until(PinMask read) const;

  /// A peripheral takes the place of a pin's latch, or with nothing gives it back.
  void drive(Pin pin, std::optional<bool> high, SiteId site);
  /// A peripheral reads a pin for the code at `site`. `on_level` may be called later.
  void sample(Pin pin, SiteId site, const OnLevel& on_level);
  /// A peripheral moves pins in a way that is not simulated, which matters if they are wired.
  void note_unmodelled_output(PinMask pins, std::string_view what);

  /// Edges from outside may come late, unless they are awaited.
  using Listener = std::size_t;
  Listener listen(Pin pin, OnLevel on_edge);
  void await_edges(Listener listener, bool awaited);

 private:
  struct Input {
    PinMask follows = 0;
    Time known_until{};
    Time read_until{};  ///< Reads are judged, so they are reported even if the level is known.
  };

  struct EdgeListener {
    Pin pin;
    OnLevel on_edge;
    bool awaited = false;
  };

  void add_port(int port, Address address);
  /// Keeps the port's byte of `bits` in a register.
  void add_register(Address address, int port, PinMask& bits);
  PinMask mask_for(const PinSet& channels) const;
  void update(std::optional<SiteId> site);
  void note_idle_writes(PinMask written);
  void settle_levels();
  void ask(Pin pin, SiteId site, OnLevel then = nullptr);
  void ask_about_awaited();
  void schedule();

  Core* core_;
  Clock::Alarm alarm_;
  std::array<Address, 8> addresses_{};
  PinMask watched_;
  PinMask pulled_up_;
  PinMask inputs_ = 0;
  std::array<Input, kPins> input_states_{};
  std::vector<EdgeListener> listeners_;
  PinMask awaited_ = 0;

  PinMask latch_ = ~PinMask{0};
  PinMask mode0_;
  PinMask mode1_;
  PinMask resistors_on_ = 0;
  PinMask overridden_ = 0;
  PinMask override_high_ = 0;

  PinMask driven_ = 0;
  PinMask high_ = 0;  // Driven high, or pulled up by the MCU.
  PinMask ever_driven_ = 0;
  PulseWatch unwatched_;
  PinMask outside_low_ = 0;
  PinMask levels_ = ~PinMask{0};
  PinMask noted_floating_ = 0;
  std::array<int, kPins> idle_writes_{};
};

}  // namespace tm16sim::mcs51
