#include "sim/inputs/firmware/mcs51/machine/peripherals/ports.h"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

namespace tm16sim::mcs51 {
namespace {

constexpr std::array<Address, 8> kPortAddresses{0x80, 0x90, 0xA0, 0xB0, 0xC0, 0xC8, 0xE8, 0xF8};
constexpr Address kStc89P4 = 0xE8;

/// Of PnM1. PnM0 follows it.
constexpr std::array<Address, 8> kModeAddresses{0x93, 0x91, 0x95, 0xB1, 0xB3, 0xC9, 0xCB, 0xE1};
constexpr Address kP0pu = 0xFE10;

constexpr PinMask with_pins(PinMask bits, PinMask pins, bool set) {
  return set ? bits | pins : bits & ~pins;
}

}  // namespace

Ports::Ports(Core& core)
    : core_(&core),
      alarm_(core.clock.add_alarm([this] { ask_about_awaited(); })),
      watched_(mask_for(core.wiring.watched)),
      pulled_up_(mask_for(core.wiring.pulled_up)),
      mode0_(core.part.series->open_drain),
      mode1_(core.part.series->open_drain | core.part.series->reset_inputs) {
  // Firmware often sets up ports that its package lacks.
  const int ports = core.part.series->is_single_cycle() ? 8 : 4;
  for (int port = 0; port < ports; ++port) add_port(port, kPortAddresses[port]);
  if (core.family == Family::kStc89) add_port(4, kStc89P4);

  for_each_pin(core.part.series->pins, [&](Pin pin) {
    for (const InputPin& input : core.wiring.inputs) {
      if (input.pin != core.part.channel_of(pin)) continue;
      inputs_ |= mask_of(pin);
      input_states_[pin].follows |= mask_for(input.follows);
    }
  });
  update(0);
}

void Ports::add_port(int port, Address address) {
  addresses_[port] = address;
  add_register(address, port, latch_);
  if (!core_->part.series->is_single_cycle()) return;
  add_register(kModeAddresses[port], port, mode1_);
  add_register(static_cast<Address>(kModeAddresses[port] + 1), port, mode0_);
  if (core_->family == Family::kStc8) {
    add_register(static_cast<Address>(kP0pu + port), port, resistors_on_);
  }
}

void Ports::add_register(Address address, int port, PinMask& bits) {
  core_->registers.add(address, static_cast<Byte>(bits >> 8 * port));
  core_->registers.on_write({address}, [this, address, port, &bits](Byte old) {
    const PinMask changed = PinMask{static_cast<Byte>(old ^ core_->registers[address])} << 8 * port;
    if (changed == 0) return;
    bits ^= changed;
    if (&bits == &latch_) note_idle_writes(changed & mode1_ & ~mode0_ & watched_);
    update(std::nullopt);
  });
}

PinMask Ports::mask_for(const PinSet& channels) const {
  PinMask mask = 0;
  for_each_pin(core_->part.series->pins, [&](Pin pin) {
    if (channels[core_->part.channel_of(pin)]) mask |= mask_of(pin);
  });
  return mask;
}

PinMask Ports::pins_at(Byte sfr) const {
  const auto port = std::find(addresses_.begin(), addresses_.end(), sfr) - addresses_.begin();
  return port < 8 ? PinMask{0xFF} << 8 * port : 0;
}

Byte Ports::levels_at(Byte sfr) const {
  return static_cast<Byte>(levels_ >> __builtin_ctzll(pins_at(sfr)));
}

bool Ports::ask_about(PinMask needed, PinMask read) {
  for_each_pin(needed & inputs_, [&](Pin pin) {
    const bool is_read = (read & mask_of(pin)) != 0;
    const Input& input = input_states_[pin];
    if (core_->clock.time() < (is_read ? input.read_until : input.known_until)) return;
    ask(pin, is_read ? core_->calls.site(core_->processor.pc) : 0);
  });
  return core_->outbox.awaits_answer();
}

void Ports::note_test(PinMask tested) {
  tested &= core_->part.series->pins & ~driven_;
  for_each_pin(tested, [&](Pin pin) {
    core_->polls.note(pin, core_->clock.time().count(), is_high(pin), core_->processor.pc);
  });
  const PinMask floating = tested & ~(high_ | pulled_up_ | inputs_ | noted_floating_);
  noted_floating_ |= floating;
  for_each_pin(floating, [&](Pin pin) {
    core_->assume(fmt::format("reads {}, which nothing drives or pulls up. It is taken to be high",
                              pin_name(pin)));
  });
}

Time Ports::known_until(PinMask read) const {
  Time until = kForever;
  for_each_pin(read & inputs_,
               [&](Pin pin) { until = std::min(until, input_states_[pin].read_until); });
  return until;
}

void Ports::drive(Pin pin, std::optional<bool> high, SiteId site) {
  overridden_ = with_pins(overridden_, mask_of(pin), high.has_value());
  override_high_ = with_pins(override_high_, mask_of(pin), high.value_or(false));
  update(site);
}

void Ports::sample(Pin pin, SiteId site, const OnLevel& on_level) {
  if (is_input(pin)) return ask(pin, site, on_level);
  on_level(is_high(pin));
}

void Ports::note_unmodelled_output(PinMask pins, std::string_view what) {
  if (core_->wiring.guessed_level) return;  // All pins are watched, and none is known to be wired.
  if ((pins & watched_) == 0) return;
  const auto first = static_cast<Pin>(__builtin_ctzll(pins & watched_));
  core_->refuse(fmt::format("puts {} on {}", what, pin_name(first)));
}

Ports::Listener Ports::listen(Pin pin, OnLevel on_edge) {
  listeners_.push_back({pin, std::move(on_edge)});
  return listeners_.size() - 1;
}

void Ports::await_edges(Listener listener, bool awaited) {
  if (std::exchange(listeners_[listener].awaited, awaited) == awaited) return;
  awaited_ = 0;
  for (const EdgeListener& each : listeners_) {
    if (each.awaited) awaited_ |= mask_of(each.pin) & inputs_;
  }
  schedule();
}

// PnM1 and PnM0 are 00 for quasi-bidirectional, 01 push-pull, 10 input and 11 open-drain.
void Ports::update(std::optional<SiteId> site) {
  const PinMask output = (latch_ & ~overridden_) | override_high_;
  driven_ = (~output & (mode0_ | ~mode1_)) | (mode0_ & ~mode1_);
  high_ = (output & ~mode1_) | (resistors_on_ & ~driven_);
  ever_driven_ |= driven_;

  if (unwatched_.sees_first_pulse(driven_ & ~watched_, high_)) {
    core_->outbox.send(Outbox::Kind::kOtherPulse);
  }
  if (const PinMask moved = core_->outbox.moved(driven_ & watched_, high_ & watched_)) {
    core_->outbox.send_pins(driven_ & watched_, high_ & watched_, site ? *site : core_->site());
    for_each_pin(inputs_, [&](Pin pin) {
      Input& input = input_states_[pin];
      if ((input.follows & moved) != 0) input.known_until = input.read_until = Time::zero();
    });
    if (awaited_ != 0) schedule();
  }
  settle_levels();
}

// A write or two may only prepare the latch.
void Ports::note_idle_writes(PinMask written) {
  constexpr int kWritesOfAnOutput = 4;
  for_each_pin(written, [&](Pin pin) {
    if (idle_writes_[pin] == kWritesOfAnOutput) return;
    if (++idle_writes_[pin] < kWritesOfAnOutput) return;
    core_->assume(
        fmt::format("keeps writing to {0}, which is a high-impedance input, so the pin does not "
                    "move. P{1}M1 and P{1}M0 make it an output",
                    pin_name(pin), pin / 8));
  });
}

void Ports::settle_levels() {
  PinMask low = outside_low_ | (driven_ & ~high_);
  if (core_->wiring.guessed_level == false) low |= ever_driven_ & ~driven_ & ~inputs_;
  const PinMask edges = std::exchange(levels_, ~low) ^ ~low;
  for (const EdgeListener& listener : listeners_) {
    if ((edges & mask_of(listener.pin)) != 0) listener.on_edge(is_high(listener.pin));
  }
}

void Ports::ask(Pin pin, SiteId site, OnLevel then) {
  const auto kind = site != 0 ? Outbox::Kind::kReadsPin : Outbox::Kind::kSensesPin;
  core_->outbox.ask(kind, site, pin, [=, then = std::move(then)](const CpuAnswer& answer) {
    Input& input = input_states_[pin];
    input.known_until = std::max(answer.until, core_->clock.time() + Time(1));
    input.read_until = std::min(site != 0 ? kForever : input.read_until, input.known_until);
    outside_low_ = with_pins(outside_low_, mask_of(pin), answer.level == Level::kLow);
    if (awaited_ != 0) schedule();
    settle_levels();
    if (then) then(is_high(pin));
  });
}

void Ports::ask_about_awaited() {
  if (!ask_about(awaited_, 0)) schedule();
}

void Ports::schedule() {
  Time next = kForever;
  for_each_pin(awaited_, [&](Pin pin) { next = std::min(next, input_states_[pin].known_until); });
  core_->clock.set_alarm(alarm_, next);
}

}  // namespace tm16sim::mcs51
