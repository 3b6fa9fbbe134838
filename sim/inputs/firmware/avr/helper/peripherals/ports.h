#pragma once

#include <array>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "sim/inputs/firmware/avr/helper/core/core.h"
#include "sim/inputs/firmware/cpu/pulse_watch.h"

namespace tm16sim::avr {

struct PortsLayout {
  /// The address of PINx for each port from A, or 0. DDRx and PORTx follow it.
  std::array<Address, kPorts> inputs{};
  Bits pull_ups_off;
  bool toggles = true;  ///< Whether writing a 1 to PINx toggles that bit of PORTx.
};

/// What a peripheral does to a pin. All but kTaken leave the direction to DDR.
enum class PinUse : std::uint8_t {
  kPort,
  kLow,
  kHigh,
  kOpenDrain,     ///< Low if PORT says so, and otherwise released.
  kOpenDrainLow,  ///< Low whatever PORT says.
  kTaken,         ///< Released, whatever DDR and PORT say.
};

constexpr PinUse use_for_level(bool high) { return high ? PinUse::kHigh : PinUse::kLow; }

/// The MCU's pins: reports what it puts on the watched ones, and works out what it reads.
///
/// An input's level is asked for when the firmware reads it. Only while a peripheral waits for its
/// edges is it kept up to date.
class Ports {
 public:
  using Listener = std::size_t;

  Ports(Core& core, const PortsLayout& layout);

  /// It shows at the next publish().
  void set_use(Pin pin, PinUse use);
  /// Acts on whatever has changed on the port of `pin`.
  void publish(Tick now, Pin pin, SiteId site);

  /// Gives a pin to a peripheral, which leaves it released, or gives it back.
  void take(Tick now, Pin pin, bool taken, const std::string& peripheral);

  /// Pulls a pin low for such a peripheral, whatever DDR and PORT say, or lets it go.
  void sink(Tick now, Pin pin, bool low, SiteId site);

  /// Inverts the pin's bit of PORTx.
  void toggle(Tick now, Pin pin);

  /// What the pin would put out, were it an output.
  bool output_level(Pin pin) const;
  bool is_output(Pin pin) const;

  /// The level on the pin. A `site` makes it a read by that code.
  bool sample(Tick now, Pin pin, SiteId site = 0);
  /// Whether something outside the MCU pulls the pin low.
  bool is_held_low(Tick now, Pin pin, SiteId site);
  /// The level as it was last known, which is exact while it is awaited.
  bool known_level(Pin pin) const { return (ports_[port_of(pin)].levels & mask_of(pin)) != 0; }

  /// `on_edge` is given the new level. Edges from outside may come late, unless they are awaited.
  Listener listen(Pin pin, std::function<void(Tick, bool)> on_edge);
  /// An edge that was not yet known of is told first.
  void await_edges(Tick now, Listener listener, bool awaited);

 private:
  struct Port {
    Address address = 0;
    std::uint8_t overridden = 0;
    std::uint8_t override_high = 0;
    std::uint8_t open_drain = 0;
    std::uint8_t taken = 0;
    std::uint8_t sunk = 0;
    std::uint8_t outside_low = 0;
    std::uint8_t outside_high = 0;
    std::uint8_t ever_driven = 0;
    std::uint8_t listened = 0;
    std::uint8_t levels = 0;
    std::uint8_t reported_driven = 0;
    std::uint8_t reported_high = 0;
    PulseWatch unwatched;
  };

  struct Input {
    bool is_stale(Tick now, bool is_read) const {
      return now >= (is_read ? read_until : known_until);
    }

    Pin pin = kNoPin;
    int awaiting = 0;
    Tick known_until = 0;
    Tick read_until = 0;  ///< tm16sim judges reads, so it hears of them even if the level is known.
    Context context = 0;
    int edges_since_question = 0;
    int questions_since_edge = 0;
  };

  struct EdgeListener {
    Pin pin;
    std::function<void(Tick, bool)> on_edge;
    bool awaited = false;
  };

  void reset(Tick now);
  void write_toggles(Tick now, int index, std::uint8_t value);
  void read(Tick now, int index);
  void skip_waiting(Tick now, Pin pin);
  std::uint8_t output_levels(const Port& port) const;
  /// Those that a peripheral has taken too.
  std::uint8_t meant_outputs(const Port& port) const;
  std::uint8_t driven_pins(const Port& port) const;
  /// Finds the site only if it is needed, when `site` is empty.
  void update(Tick now, int index, std::optional<SiteId> site);
  void disturb_followers(Tick now, int index, std::uint8_t moved);
  void settle_levels(Tick now, int index);
  Input* find_input(Pin pin);
  void ask(Input& input, Tick now, SiteId site);
  void ask_about_awaited(Tick now);
  void schedule(Tick now);

  Core* core_;
  const PortsLayout* layout_;
  std::array<Port, kPorts> ports_;
  std::vector<Input> inputs_;
  std::vector<EdgeListener> listeners_;
  Clock::Alarm alarm_;
};

}  // namespace tm16sim::avr
