#include "sim/inputs/firmware/run.h"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "models/base/error.h"
#include "models/base/text.h"

namespace tm16sim {

FirmwareRun::FirmwareRun(const FirmwareSetup& setup, const CpuWiring& display)
    : program_(&setup.program->facts()),
      surroundings_(setup.surroundings ? setup.surroundings(*program_)
                                       : std::make_unique<Surroundings>()),
      searching_(display.guessed_level.has_value()),
      cpu_(setup.program->start(connect(display), setup.duration)),
      account_(*program_, *cpu_, searching_ ? device_inputs_ : device_inputs_ | display_pins_) {
  // The devices' pins are watched, and a display may share their I²C bus.
  if (program_->i2c && device_watched_[program_->i2c->scl]) account_.note_other_pulse();
  for (Channel pin = 0; pin < kMostMcuPins && !searching_; ++pin) {
    if (display_pins_[pin] && device_inputs_[pin]) shared_pins_.push_back(pin);
  }
}

CpuWiring FirmwareRun::connect(const CpuWiring& display) {
  CpuWiring wiring;
  surroundings_->connect(wiring);
  device_watched_ = wiring.watched;
  for (const InputPin& input : wiring.inputs) device_inputs_.set(input.pin);
  for (const InputPin& input : display.inputs) display_inputs_.set(input.pin);

  display_pins_ = display.watched;
  wiring.watched |= display.watched;
  wiring.pulled_up |= display.pulled_up;
  wiring.inputs.insert(wiring.inputs.end(), display.inputs.begin(), display.inputs.end());
  wiring.guessed_level = display.guessed_level;
  return wiring;
}

bool FirmwareRun::next(CpuEvent& event) {
  if (finished_) return false;
  do {
    event = cpu_->next();
  } while (!digest(event));
  return true;
}

void FirmwareRun::answer(Held<Level> display) {
  if (open_i2c_address_ && display.value == Level::kLow) {
    account_.note_i2c_address(*std::exchange(open_i2c_address_, std::nullopt), true);
  }
  CpuAnswer answer;
  answer.level = display.value == Level::kReleased ? device_drive_.value : display.value;
  answer.until = std::min(display.until, device_drive_.until);
  cpu_->answer(answer);
}

std::vector<std::string> FirmwareRun::notes() const {
  std::vector<std::string> notes = notes_;
  for (const auto& [pin, note] : taken_pin_notes_) {
    const bool drives_display = i2c_pins_[pin] && has_addressed_a_display_;
    if (!drives_display) notes.push_back(note);
  }
  for (std::string& note : surroundings_->notes()) notes.push_back(std::move(note));
  if (std::string aside = account_.aside(); !aside.empty()) notes.push_back(std::move(aside));
  return notes;
}

void FirmwareRun::refuse_if_failed() const {
  if (failure_.empty()) return;
  std::string message = "the firmware " + failure_;
  const std::string_view printed = trim(facts().serial);
  if (!printed.empty()) {
    message += ". The last that it printed was " + quote(printed.substr(printed.rfind('\n') + 1));
  }
  throw InputError(program_->file, message);
}

bool FirmwareRun::digest(const CpuEvent& event) {
  using Kind = CpuEvent::Kind;
  switch (event.kind) {
    case Kind::kProgress:
      return true;
    case Kind::kPins:
      follow_pins(event.at);
      return true;
    case Kind::kReadsPin:
    case Kind::kSensesPin:
      return sense_pin(event);
    case Kind::kVoltage:
    case Kind::kSerialIn:
    case Kind::kI2cStart:
    case Kind::kI2cWrite:
    case Kind::kI2cRead:
      cpu_->answer(ask_surroundings(event));
      break;
    case Kind::kI2cStop:
      surroundings_->i2c_stop(event.at);
      hidden_pins_.reset();
      open_i2c_address_.reset();
      break;
    case Kind::kSerialOut:
      account_.note_printed(event.byte);
      check_printing_on_bus(event);
      break;
    case Kind::kPolls:
      account_.note_poll(event);
      break;
    case Kind::kRestart:
      return note_restart(event);
    case Kind::kAssumes:
      notes_.push_back(fmt::format("The firmware {}.", event.what));
      break;
    case Kind::kUnmodelled:
      note_unmodelled(event, event.what);
      break;
    case Kind::kOtherPulse:
      account_.note_other_pulse();
      break;
    case Kind::kTakesPin:
      if (!display_pins_[event.pin]) break;
      taken_pin_notes_.emplace_back(
          event.pin,
          fmt::format("{} is given to {} {}. While that is on, writes to the pin do nothing.",
                      program_->pins.name(event.pin), event.what, when_and_where(event)));
      break;
    case Kind::kTimeUp:
    case Kind::kHalted:
      finish(event);
      return true;
    case Kind::kCrashed:
      fail(event.at,
           fmt::format(
               "crashed: {}, {}{}", event.what, when_and_where(event),
               program_->mcu_confirmed ? "" : ". Check that it is for the " + program_->mcu));
      return true;
  }
  return false;
}

void FirmwareRun::follow_pins(Time now) {
  const PinLevels& levels = cpu_->levels();
  const PinSet moved = (levels.driven ^ last_levels_.driven) | (levels.high ^ last_levels_.high);
  last_levels_ = levels;
  if ((moved & display_pins_).any() && !searching_) account_.note_display_change(now);
  tell_devices(now);
  if (shared_pins_.empty()) return;
  bus_levels_ = levels;
  for (const Channel pin : shared_pins_) {
    if (surroundings_->level(now, pin).value != Level::kLow) continue;
    bus_levels_.driven.set(pin);
    bus_levels_.high.reset(pin);
  }
}

void FirmwareRun::tell_devices(Time now) {
  const PinLevels& levels = cpu_->levels();
  const PinSet shown = device_watched_ & ~hidden_pins_;
  const PinSet driven = (levels.driven ^ device_levels_.driven) & shown;
  const PinSet high = (levels.high ^ device_levels_.high) & shown;
  if ((driven | high).none()) return;
  device_levels_.driven ^= driven;
  device_levels_.high ^= high;
  surroundings_->pins_changed(now, device_levels_);
}

bool FirmwareRun::sense_pin(const CpuEvent& event) {
  constexpr Held<Level> kUndriven{Level::kReleased};
  device_drive_ = device_inputs_[event.pin] ? surroundings_->level(event.at, event.pin) : kUndriven;
  if (display_inputs_[event.pin]) return true;
  answer(kUndriven);
  return false;
}

CpuAnswer FirmwareRun::ask_surroundings(const CpuEvent& event) {
  using Kind = CpuEvent::Kind;
  CpuAnswer answer;
  if (event.kind == Kind::kVoltage) {
    const Held<std::optional<double>> volts = surroundings_->volts(event.at, event.pin);
    answer.volts = volts.value;
    answer.until = volts.until;
  } else if (event.kind == Kind::kSerialIn) {
    const TypedByte typed = surroundings_->next_typed_byte().value_or(TypedByte{0, kForever});
    answer.byte = typed.byte;
    answer.until = typed.at;
  } else if (event.kind == Kind::kI2cStart) {
    answer.acknowledged = start_i2c(event);
  } else if (event.kind == Kind::kI2cWrite) {
    open_i2c_address_.reset();
    answer.acknowledged = surroundings_->i2c_write(event.at, event.byte) || feigns_display_;
  } else {
    answer.byte = surroundings_->i2c_read(event.at);
  }
  return answer;
}

bool FirmwareRun::start_i2c(const CpuEvent& event) {
  if (const std::optional<I2cPins>& i2c = program_->i2c) i2c_pins_.set(i2c->scl).set(i2c->sda);
  hidden_pins_ = i2c_pins_;
  const bool by_device = surroundings_->i2c_start(event.at, event.byte);
  // An I²C library sends no data to an address that is not answered, and the search would see none.
  const bool is_for_display = chip_at_i2c_address(event.byte >> 1) != nullptr;
  has_addressed_a_display_ = has_addressed_a_display_ || is_for_display;
  feigns_display_ = searching_ && is_for_display;
  account_.note_i2c_address(event, by_device || feigns_display_);
  open_i2c_address_ = by_device ? std::nullopt : std::optional(event);
  return by_device || feigns_display_;
}

void FirmwareRun::note_unmodelled(const CpuEvent& event, std::string_view what) {
  std::string sentence = fmt::format("The firmware {}, which is not simulated.", what);
  Finding& finding =
      findings_.add(Rule::kNotSimulated, {event.at, 0, 0, event.site}, [&] { return sentence; });
  if (finding.message.find(sentence) == std::string::npos) finding.message += " " + sentence;
}

void FirmwareRun::check_printing_on_bus(const CpuEvent& event) {
  if (searching_ || !display_pins_[event.pin]) return;
  note_unmodelled(event, "sends by a USART on the display's pin " + program_->pins.name(event.pin));
}

// Firmware may restart itself on purpose, as after writing its first settings. Twice is a loop.
bool FirmwareRun::note_restart(const CpuEvent& event) {
  if (restart_) {
    fail(restart_->at, "keeps restarting: " + describe_restart(*restart_));
  } else {
    restart_ = event;
  }
  return finished_;
}

void FirmwareRun::finish(const CpuEvent& event) {
  const bool halted = event.kind == CpuEvent::Kind::kHalted;
  if (restart_ && !halted && event.at / 3 < restart_->at) {
    return fail(restart_->at,
                fmt::format("restarted: {}. If it does so only once, show that with a --for at "
                            "least three times as long as that",
                            describe_restart(*restart_)));
  }
  finished_ = true;
  account_.close(event);
  if (restart_) {
    notes_.push_back(fmt::format("The firmware restarted once: {}.", describe_restart(*restart_)));
  }
  if (halted) {
    notes_.push_back(fmt::format("The firmware stopped for good after {}.", format_time(event.at)));
  }
}

void FirmwareRun::fail(Time at, std::string message) {
  finished_ = true;
  failure_ = std::move(message);
  findings_.add(Rule::kFirmwareCrash, {at}, [&] { return "The firmware " + failure_ + "."; });
  account_.close_with_failure("It " + failure_ + ".");
}

std::string FirmwareRun::when_and_where(const CpuEvent& event) const {
  const std::string code = describe(event.site);
  return fmt::format("at {}{}{}", format_time(event.at), code.empty() ? "" : ", in ", code);
}

std::string FirmwareRun::describe_restart(const CpuEvent& event) const {
  return fmt::format("{} {}", event.what, when_and_where(event));
}

}  // namespace tm16sim
