#include "sim/inputs/firmware/avr/helper/peripherals/ports.h"

#include <algorithm>
#include <utility>

namespace tm16sim::avr {
namespace {

constexpr Address direction_register(Address inputs) { return static_cast<Address>(inputs + 1); }
constexpr Address output_register(Address inputs) { return static_cast<Address>(inputs + 2); }

/// This many edges with no read between them start a new exchange, as a command byte does.
constexpr int kEdgesBetweenExchanges = 8;

/// More reads than this after one edge are a polling loop, which needs to know how long to poll.
constexpr int kMostGuessesAfterEdge = 4;

}  // namespace

Ports::Ports(Core& core, const PortsLayout& layout)
    : core_(&core),
      layout_(&layout),
      alarm_(core.clock.add_alarm([this](Tick now) { ask_about_awaited(now); })) {
  Registers& registers = core.registers;
  for (int index = 0; index < kPorts; ++index) {
    const Address address = ports_[index].address = layout.inputs[index];
    if (address == 0) continue;
    const auto follow = [this, index](Tick now, std::uint8_t) { update(now, index, std::nullopt); };
    registers.on_write(direction_register(address), follow);
    registers.on_write(output_register(address), follow);
    registers.on_write(layout.pull_ups_off.address, follow);
    registers.make_flags({address, 0xFF});  // So that SBI writes only its own bit.
    registers.on_write(
        address, [this, index](Tick now, std::uint8_t value) { write_toggles(now, index, value); });
    registers.on_read(address, [this, index](Tick now) { read(now, index); });
  }
  for (Pin pin = 0; pin < kPins; ++pin) {
    if (has_pin(core.job.inputs, pin)) inputs_.push_back({pin});
  }
  core.on_reset([this](Tick now) { reset(now); });
}

void Ports::reset(Tick now) {
  for (Input& input : inputs_) input.awaiting = 0;
  for (EdgeListener& listener : listeners_) listener.awaited = false;
  for (int index = 0; index < kPorts; ++index) {
    Port& port = ports_[index];
    port.overridden = port.open_drain = port.taken = port.sunk = 0;
    // The peripherals are about to be reset too, and must not hear of these edges.
    const std::uint8_t listened = std::exchange(port.listened, 0);
    if (port.address != 0) update(now, index, 0);
    port.listened = listened;
  }
}

void Ports::set_use(Pin pin, PinUse use) {
  Port& port = ports_[port_of(pin)];
  const auto set = [&](std::uint8_t& bits, bool on) {
    bits = blend(mask_of(pin), on ? 0xFF : 0, bits);
  };
  set(port.overridden, use == PinUse::kLow || use == PinUse::kHigh || use == PinUse::kOpenDrainLow);
  set(port.override_high, use == PinUse::kHigh);
  set(port.open_drain, use == PinUse::kOpenDrain || use == PinUse::kOpenDrainLow);
  set(port.taken, use == PinUse::kTaken);
}

void Ports::publish(Tick now, Pin pin, SiteId site) { update(now, port_of(pin), site); }

void Ports::take(Tick now, Pin pin, bool taken, const std::string& peripheral) {
  // A search for the bus must see the pins that the firmware means to use.
  if (core_->job.guessed_level != Drive::kNone) return;
  if (taken == ((ports_[port_of(pin)].taken & mask_of(pin)) != 0)) return;
  set_use(pin, taken ? PinUse::kTaken : PinUse::kPort);
  update(now, port_of(pin), std::nullopt);
  if (taken && has_pin(core_->job.watched, pin)) {
    core_->say_once(now, Event::kTakesPin, peripheral, pin);
  }
}

void Ports::sink(Tick now, Pin pin, bool low, SiteId site) {
  std::uint8_t& sunk = ports_[port_of(pin)].sunk;
  if (low == ((sunk & mask_of(pin)) != 0)) return;
  sunk ^= mask_of(pin);
  update(now, port_of(pin), site);
}

void Ports::toggle(Tick now, Pin pin) { write_toggles(now, port_of(pin), mask_of(pin)); }

bool Ports::output_level(Pin pin) const {
  return (output_levels(ports_[port_of(pin)]) & mask_of(pin)) != 0;
}

bool Ports::is_output(Pin pin) const {
  return (driven_pins(ports_[port_of(pin)]) & mask_of(pin)) != 0;
}

bool Ports::sample(Tick now, Pin pin, SiteId site) {
  Input* input = find_input(pin);
  if (input != nullptr && input->is_stale(now, site != 0)) ask(*input, now, site);
  return known_level(pin);
}

bool Ports::is_held_low(Tick now, Pin pin, SiteId site) {
  sample(now, pin, site);
  return (ports_[port_of(pin)].outside_low & mask_of(pin)) != 0;
}

Ports::Listener Ports::listen(Pin pin, std::function<void(Tick, bool)> on_edge) {
  ports_[port_of(pin)].listened |= mask_of(pin);
  listeners_.push_back({pin, std::move(on_edge)});
  return listeners_.size() - 1;
}

void Ports::await_edges(Tick now, Listener listener, bool awaited) {
  if (std::exchange(listeners_[listener].awaited, awaited) == awaited) return;
  Input* input = find_input(listeners_[listener].pin);
  if (input == nullptr) return;
  input->awaiting += awaited ? 1 : -1;
  if (awaited) sample(now, input->pin);
  schedule(now);
}

void Ports::write_toggles(Tick now, int index, std::uint8_t value) {
  if (!layout_->toggles) return;
  core_->registers[output_register(ports_[index].address)] ^= value;
  update(now, index, std::nullopt);
}

void Ports::read(Tick now, int index) {
  const Engine& engine = core_->engine;
  if (is_sbi_or_cbi(engine.opcode())) return;
  const std::optional<std::uint8_t> tested = engine.tested_bits();
  for (Input& input : inputs_) {
    if (port_of(input.pin) != index) continue;
    const bool is_read = (tested.value_or(0xFF) & mask_of(input.pin)) != 0;
    if (!is_read && is_sbis_or_sbic(engine.opcode())) continue;
    if (input.is_stale(now, is_read)) ask(input, now, is_read ? core_->site() : 0);
  }

  const Port& port = ports_[index];
  core_->registers[port.address] = port.levels;
  for (unsigned polled = tested.value_or(0) & ~driven_pins(port) & 0xFFU; polled != 0;
       polled &= polled - 1) {
    const auto pin = static_cast<Pin>(8 * index + __builtin_ctz(polled));
    core_->polls.note(pin, now, known_level(pin), engine.pc());
  }
  if (is_sbis_or_sbic(engine.opcode()) && engine.next_opcode() == kJumpBackOne) {
    skip_waiting(now, static_cast<Pin>(8 * index + (engine.opcode() & 7)));
  }
}

// A loop of one test and one jump does nothing until its pin can change, so those turns are
// skipped.
void Ports::skip_waiting(Tick now, Pin pin) {
  constexpr std::uint64_t kCyclesPerTurn = 3;

  Engine& engine = core_->engine;
  if (known_level(pin) == skips_if_set(engine.opcode())) return;
  if (engine.interrupts_enabled() && core_->interrupts.due() != nullptr) return;
  const Input* input = find_input(pin);
  const Tick until = std::min(
      {core_->clock.next_alarm(), core_->job.end, input != nullptr ? input->read_until : kNever});
  if (until <= now) return;
  const std::uint64_t turns = (core_->clock.cycles_until(until) - 1) / kCyclesPerTurn;
  if (turns == 0) return;
  engine.stall(turns * kCyclesPerTurn);
  if (!is_output(pin)) core_->polls.note(pin, core_->clock.now(), known_level(pin), engine.pc());
}

std::uint8_t Ports::output_levels(const Port& port) const {
  const std::uint8_t written = core_->registers[output_register(port.address)];
  return blend(port.sunk, 0, blend(port.overridden, port.override_high, written));
}

std::uint8_t Ports::meant_outputs(const Port& port) const {
  const int released = port.open_drain & output_levels(port);
  return blend(released, 0, core_->registers[direction_register(port.address)]);
}

std::uint8_t Ports::driven_pins(const Port& port) const {
  return blend(port.taken, 0, meant_outputs(port)) | port.sunk;
}

void Ports::update(Tick now, int index, std::optional<SiteId> site) {
  Port& port = ports_[index];
  const std::uint8_t watched = core_->job.watched[index];
  const std::uint8_t others = (meant_outputs(port) | port.sunk) & ~watched;
  if (port.unwatched.sees_first_pulse(others, output_levels(port))) {
    core_->uplink.send({now, Event::kOtherPulse});
  }
  const std::uint8_t driven = driven_pins(port) & watched;
  const std::uint8_t high = output_levels(port) & driven;
  const std::uint8_t moved = (driven ^ port.reported_driven) | (high ^ port.reported_high);
  if (moved != 0) {
    port.reported_driven = driven;
    port.reported_high = high;
    port.ever_driven |= driven;
    core_->uplink.send({now, Event::kPort, site ? *site : core_->site(),
                        static_cast<Pin>(8 * index), driven, high});
    disturb_followers(now, index, moved);
  }
  settle_levels(now, index);
}

void Ports::disturb_followers(Tick now, int index, std::uint8_t moved) {
  for (Input& input : inputs_) {
    if ((core_->job.follows[input.pin][index] & moved) == 0) continue;
    input.known_until = input.read_until = 0;
    input.questions_since_edge = 0;
    if (++input.edges_since_question == kEdgesBetweenExchanges) input.context = input.pin;
    if (input.awaiting > 0) schedule(now);
  }
}

// A pin that nothing drives or pulls keeps its last level.
void Ports::settle_levels(Tick now, int index) {
  const Job& job = core_->job;
  Port& port = ports_[index];
  std::uint8_t levels = port.levels;
  if (!core_->registers.is_set(layout_->pull_ups_off)) {
    levels |= blend(port.open_drain, 0, core_->registers[output_register(port.address)]);
  }
  if (job.guessed_level != Drive::kNone) {
    levels = blend(port.ever_driven & ~job.inputs[index],
                   job.guessed_level == Drive::kHigh ? 0xFF : 0, levels);
  }
  levels = static_cast<std::uint8_t>(levels | job.pulled_up[index] | port.outside_high);
  levels = blend(port.outside_low, 0, blend(driven_pins(port), output_levels(port), levels));

  const std::uint8_t edges = (levels ^ std::exchange(port.levels, levels)) & port.listened;
  if (edges == 0) return;
  for (const EdgeListener& listener : listeners_) {
    if (port_of(listener.pin) == index && (edges & mask_of(listener.pin)) != 0) {
      listener.on_edge(now, (levels & mask_of(listener.pin)) != 0);
    }
  }
}

Ports::Input* Ports::find_input(Pin pin) {
  const auto found = std::find_if(inputs_.begin(), inputs_.end(),
                                  [&](const Input& input) { return input.pin == pin; });
  return found == inputs_.end() ? nullptr : &*found;
}

void Ports::ask(Input& input, Tick now, SiteId site) {
  input.edges_since_question = 0;
  input.context = extend(input.context, site);
  const bool may_guess = input.awaiting == 0 && input.questions_since_edge < kMostGuessesAfterEdge;
  if (may_guess) ++input.questions_since_edge;
  const Answer answer =
      core_->uplink.ask({now, site != 0 ? Event::kReadsPin : Event::kSensesPin, site, input.pin},
                        may_guess ? std::optional(input.context) : std::nullopt);
  input.context = extend(input.context, answer.value);
  input.known_until = std::max(answer.until, now + 1);
  input.read_until = site != 0 ? input.known_until : std::min(input.read_until, input.known_until);

  Port& port = ports_[port_of(input.pin)];
  const auto drive = static_cast<Drive>(answer.value);
  port.outside_low = blend(mask_of(input.pin), drive == Drive::kLow ? 0xFF : 0, port.outside_low);
  port.outside_high =
      blend(mask_of(input.pin), drive == Drive::kHigh ? 0xFF : 0, port.outside_high);
  if (input.awaiting > 0) schedule(now);
  settle_levels(now, port_of(input.pin));
}

void Ports::ask_about_awaited(Tick now) {
  for (Input& input : inputs_) {
    if (input.awaiting > 0 && input.is_stale(now, false)) ask(input, now, 0);
  }
  schedule(now);
}

void Ports::schedule(Tick now) {
  Tick next = kNever;
  for (const Input& input : inputs_) {
    if (input.awaiting > 0) next = std::min(next, input.known_until);
  }
  core_->clock.set_alarm(alarm_, std::max(next, now));
}

}  // namespace tm16sim::avr
