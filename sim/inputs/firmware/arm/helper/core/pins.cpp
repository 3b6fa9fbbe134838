#include "sim/inputs/firmware/arm/helper/core/pins.h"

#include <string>
#include <utility>

namespace tm16sim::arm {
namespace {

using link::Drive;

/// The link counts a port as two.
Word port_mask(const link::PortMasks& masks, int port) {
  return masks[2 * port] | masks[2 * port + 1] << 8;
}

Pin pin_at(int port, Word mask) { return static_cast<Pin>(port * kPortWidth + lowest_bit(mask)); }

}  // namespace

Pins::Pins(Core& core)
    : core_(&core),
      alarm_(core.clock.add_alarm(Clock::Reach::kInterrupts, [this] { ask_about_awaited(); })) {
  for (int index = 0; index < kPorts; ++index) {
    Port& port = ports_[index];
    port.watched = port_mask(core.job.watched, index);
    port.levels = port.board_pull_ups = port_mask(core.job.pulled_up, index);
    port.inputs = port_mask(core.job.inputs, index);
    for (Word rest = port.inputs; rest != 0; rest &= rest - 1) {
      inputs_.push_back({pin_at(index, rest)});
    }
  }
  voltages_.fill({0, 0, 0});
}

void Pins::set_up(int port, const PortSetup& setup) {
  const Word written = setup.data ^ ports_[port].setup.data;
  ports_[port].setup = setup;
  note_taken_pins(port, written);
  update(port, std::nullopt);
}

void Pins::note_taken_pins(int index, Word written) {
  const Port& port = ports_[index];
  const Word taken = port.setup.alternate | (port.debug & port.setup.outputs);
  for (Word rest = written & taken & port.watched; rest != 0; rest &= rest - 1) {
    const bool is_debug = has_bit(port.debug, lowest_bit(rest));
    core_->say_once(
        Event::kTakesPin,
        is_debug ? "the debug port, until AFIO_MAPR frees it," : "an alternate function",
        pin_at(index, rest));
  }
}

Word Pins::read(int port, Word tested) {
  for (Input& input : inputs_) {
    if (input.pin / kPortWidth != port) continue;
    refresh(input, tested == 0 || has_bit(tested, input.pin % kPortWidth));
  }
  const Port& state = ports_[port];
  if (is_one_bit(tested) && (tested & ~state.driven & 0xFFFF) != 0) {
    core_->polls.note(pin_at(port, tested), core_->clock.time(), (state.levels & tested) != 0,
                      core_->pc);
  }
  return state.levels & ~state.setup.analog;
}

void Pins::set_remap(Word remap, const std::vector<Pin>& debug_pins) {
  remap_ = remap;
  for (Port& port : ports_) port.debug = 0;
  // A search for the bus must see the pins that the firmware means to use.
  if (core_->job.guessed_level == Drive::kNone) {
    for (const Pin pin : debug_pins) ports_[pin / kPortWidth].debug |= bit(pin % kPortWidth);
  }
  for (int index = 0; index < kPorts; ++index) update(index, std::nullopt);
}

Pins::Signal Pins::add_signal(std::string_view routes, Remap remap) {
  Routes& added = signals_.emplace_back();
  added.remap = remap;
  while (!routes.empty()) {
    const std::string route(routes.substr(0, routes.find(' ')));
    routes.remove_prefix(std::min(routes.size(), route.size() + 1));
    const std::size_t colon = route.find(':');
    added.routes.push_back({link::expand_pins(route.substr(0, colon), kPortWidth).front(),
                            static_cast<Word>(std::stoi(route.substr(colon + 1)))});
  }
  return signals_.size() - 1;
}

Pin Pins::pin_of(Signal signal) const {
  const Routes& routes = signals_[signal];
  for (const Route& route : routes.routes) {
    const PortSetup& setup = ports_[route.pin / kPortWidth].setup;
    const int number = route.pin % kPortWidth;
    if (core_->mcu.line->series == Series::kF1) {
      if (field(remap_, routes.remap.lowest, routes.remap.width) == route.choice) return route.pin;
    } else if (has_bit(setup.alternate, number) &&
               (setup.functions >> 4 * number & 15) == route.choice) {
      return route.pin;
    }
  }
  return kNoPin;
}

void Pins::publish(Cause cause) {
  for (int index = 0; index < kPorts; ++index) {
    if (ports_[index].setup.alternate != 0) update(index, cause);
  }
}

bool Pins::sample(Pin pin, SiteId site) {
  if (pin == kNoPin) return false;
  if (Input* input = find_input(pin)) refresh(*input, site != 0, site);
  return level_of(pin);
}

bool Pins::is_pulled_low_from_outside(Pin pin, SiteId site) {
  if (pin == kNoPin) return false;
  sample(pin, site);
  return has_bit(ports_[pin / kPortWidth].outside_low, pin % kPortWidth);
}

double Pins::volts(Pin pin) {
  Answer& known = voltages_[pin];
  if (core_->clock.time() >= known.until) known = core_->ask({0, Event::kVoltage, 0, pin});
  if (known.value != 0) return known.volts;
  return sample(pin, 0) ? supply_volts() : 0;
}

// A board with no devices does not say.
double Pins::supply_volts() const { return std::min(core_->job.supply_volts, kSupplyVolts); }

void Pins::await_edges(const std::array<Word, kPorts>& awaited) {
  // The level must be known first, or learning it would count as an edge.
  for (Input& input : inputs_) {
    if (has_bit(awaited[input.pin / kPortWidth], input.pin % kPortWidth)) refresh(input, false);
  }
  for (int index = 0; index < kPorts; ++index) ports_[index].awaited = awaited[index];
  schedule();
}

void Pins::update(int index, std::optional<Cause> cause) {
  Port& port = ports_[index];
  const PortSetup& setup = port.setup;
  Word driven = setup.outputs;
  Word high = setup.data;
  for (Signal signal = 0; setup.alternate != 0 && signal < signals_.size(); ++signal) {
    const std::optional<bool> level = signals_[signal].level;
    if (!level) continue;
    const Pin pin = pin_of(signal);
    if (pin / kPortWidth != index || !is_alternate(pin)) continue;
    driven |= bit(pin % kPortWidth);
    high = with_bit(high, pin % kPortWidth, *level);
  }
  driven &= ~(setup.open_drain & high);
  if (port.unwatched.sees_first_pulse(driven & ~port.watched, high)) {
    core_->send({0, Event::kOtherPulse});
  }
  driven &= ~port.debug;
  high &= driven;

  const Word moved = ((driven ^ port.driven) | (high ^ port.high)) & port.watched;
  port.driven = driven;
  port.high = high;
  port.ever_driven |= driven | setup.outputs;
  if (moved != 0) report(index, moved, cause);
  settle_levels(index);
}

void Pins::report(int index, Word moved, std::optional<Cause> cause) {
  before_report();
  const Port& port = ports_[index];
  Record record{0, Event::kPort, cause ? cause->site : core_->site()};
  record.slack_ns = core_->take_slack_ns();
  if (cause && cause->is_timed_by_unit) record.slack_ns = 0;
  for (const int lowest : {0, 8}) {
    if (field(moved, lowest, 8) == 0) continue;
    record.event = moved >> (lowest + 8) != 0 ? Event::kHalfPort : Event::kPort;
    record.pin = static_cast<Pin>(index * kPortWidth + lowest);
    record.byte = static_cast<std::uint8_t>((port.driven & port.watched) >> lowest);
    record.high = static_cast<std::uint8_t>((port.high & port.watched) >> lowest);
    core_->send(record);
  }
  for (Input& input : inputs_) {
    if ((port_mask(core_->job.follows[input.pin], index) & moved) == 0) continue;
    input.known_until = input.read_until = voltages_[input.pin].until = 0;
    if (has_bit(ports_[input.pin / kPortWidth].awaited, input.pin % kPortWidth)) schedule();
  }
}

// A pin that nothing drives or pulls keeps its last level.
void Pins::settle_levels(int index) {
  Port& port = ports_[index];
  Word levels = (port.levels | port.setup.pulled_up) & ~port.setup.pulled_down;
  const Word guessed = port.ever_driven & ~port.inputs;
  const Drive guess = core_->job.guessed_level;
  if (guess == Drive::kHigh) levels |= guessed;
  levels |= port.board_pull_ups | port.outside_high;
  levels = with_bits(levels, port.driven, port.high) & ~port.outside_low;
  // Drivers for these MCUs often wait for an ACK with the pin still driven high.
  if (guess == Drive::kLow) levels &= ~guessed;

  const Word edges = (levels ^ std::exchange(port.levels, levels)) & port.awaited;
  for (Word rest = edges; rest != 0; rest &= rest - 1) {
    on_edge(pin_at(index, rest), has_bit(levels, lowest_bit(rest)));
  }
}

Pins::Input* Pins::find_input(Pin pin) {
  for (Input& input : inputs_) {
    if (input.pin == pin) return &input;
  }
  return nullptr;
}

void Pins::refresh(Input& input, bool is_read, SiteId site) {
  const Tick now = core_->clock.time();
  const Tick& until = is_read ? input.read_until : input.known_until;
  if (now >= until) {
    Record question{0, Event::kSensesPin, 0, input.pin};
    if (is_read) {
      question.event = Event::kReadsPin;
      question.site = site != 0 ? site : core_->site();
      question.slack_ns = core_->take_slack_ns();
      if (site != 0) question.slack_ns = 0;
    }
    const Answer answer = core_->ask(question);
    input.known_until = std::max(answer.until, now + 1);
    input.read_until = is_read ? input.known_until : std::min(input.read_until, input.known_until);

    Port& port = ports_[input.pin / kPortWidth];
    const int number = input.pin % kPortWidth;
    const auto drive = static_cast<Drive>(answer.value);
    port.outside_low = with_bit(port.outside_low, number, drive == Drive::kLow);
    port.outside_high = with_bit(port.outside_high, number, drive == Drive::kHigh);
    if (has_bit(port.awaited, number)) schedule();
    settle_levels(input.pin / kPortWidth);
  }
  core_->holds_until(core_->clock.first_cycle_from(until));
}

void Pins::ask_about_awaited() {
  for (Input& input : inputs_) {
    if (has_bit(ports_[input.pin / kPortWidth].awaited, input.pin % kPortWidth)) {
      refresh(input, false);
    }
  }
  schedule();
}

void Pins::schedule() {
  Tick next = kNever;
  for (const Input& input : inputs_) {
    if (!has_bit(ports_[input.pin / kPortWidth].awaited, input.pin % kPortWidth)) continue;
    next = std::min(next, input.known_until);
  }
  core_->clock.set_alarm_at_time(alarm_, next);
}

}  // namespace tm16sim::arm
