#pragma once

#include <array>
#include <cstdint>
#include <limits>
#include <string_view>
#include <vector>

#include "sim/inputs/firmware/cpu/sites.h"

// What tm16sim and a helper program say to each other, over a socket on the helper's standard
// input.
//
//   tm16sim                          helper
//   Job, flash bytes, EEPROM bytes  ->
//                                   <-  Records, in batches and in order of time
//                                   <-  ... a question, and the helper waits
//   kAnswer                         ->
//                                   <-  ... a question with a guess, and the helper runs on
//                                   <-  ... a kCheckpoint
//   kConfirm, if no guess was wrong ->
//   or kCorrect, at the wrong guess ->
//                                   <-  ... records to ignore, kRewound, and the run from there
//                                   <-  ... a record that ends the run
//
// Both programs come from one build, so structures travel as they lie in memory. Either side ends
// when the other's end of the socket closes.
namespace tm16sim::link {

/// Changes with anything in this file, so that a helper from another release is turned away.
inline constexpr std::uint32_t kProtocolVersion = 5;

/// The helper's exit status when it is not given a job of its own version.
inline constexpr int kForeignJobStatus = 2;

/// A time, in a unit of the helper's choosing.
using Tick = std::uint64_t;
inline constexpr Tick kNever = std::numeric_limits<Tick>::max();

/// A port has eight pins here, so a wider one counts as two.
inline constexpr int kPorts = 16;
inline constexpr int kPins = 8 * kPorts;

/// Eight times the port, counted from A, plus the bit.
using Pin = std::uint8_t;
inline constexpr Pin kNoPin = 0xFF;

constexpr int port_of(Pin pin) { return pin / 8; }
constexpr std::uint8_t mask_of(Pin pin) { return static_cast<std::uint8_t>(1 << (pin % 8)); }

/// Spells out runs of pins, such as "B4-7 J1-0 G5", of ports that are so wide. "--" is kNoPin.
std::vector<Pin> expand_pins(std::string_view runs, int port_width);

/// A mask for each port.
using PortMasks = std::array<std::uint8_t, kPorts>;

constexpr bool has_pin(const PortMasks& masks, Pin pin) {
  return pin != kNoPin && (masks[port_of(pin)] & mask_of(pin)) != 0;
}

/// What is put on a pin from outside.
enum class Drive : std::uint8_t { kLow, kHigh, kNone };

/// Most fields are those of CpuWiring. Each helper adds its own.
struct Job {
  std::uint32_t version = kProtocolVersion;
  Tick end = 0;
  std::uint32_t flash_bytes = 0;
  std::uint32_t eeprom_bytes = 0;
  std::array<char, 24> mcu{};
  PortMasks watched{};
  PortMasks pulled_up{};
  PortMasks inputs{};
  std::array<PortMasks, kPins> follows{};
  Drive guessed_level = Drive::kNone;
  double supply_volts = 0;
};

enum class Event : std::uint8_t {
  kSite,        ///< Defines the next site: `tick` holds its address, and `site` its caller.
  kWords,       ///< `tick` holds the next 8 bytes of text for the record that follows.
  kRewound,     ///< The helper has gone back to the question that was corrected.
  kHalfPort,    ///< As kPort, but the record that follows is part of the same change.
  kCheckpoint,  ///< The helper could go back to here.
  kPort,        ///< The watched pins of the port of `pin` are driven as `byte` and `high` say.

  // The rest are those of CpuEvent. For kPolls, `tick` is when the polling began.
  kSerialOut,
  kI2cStop,
  kOtherPulse,
  kTakesPin,
  kAssumes,
  kUnmodelled,
  kRestart,
  kReadsPin,
  kSensesPin,
  kVoltage,
  kSerialIn,
  kI2cStart,
  kI2cWrite,
  kI2cRead,
  kPolls,
  kTimeUp,
  kHalted,
  kCrashed,
};

struct Record {
  Tick tick = 0;
  Event event = Event::kCheckpoint;
  SiteId site = 0;
  Pin pin = kNoPin;
  std::uint8_t byte = 0;
  std::uint8_t high = 0;
  bool guessed = false;  ///< The helper has taken `guess` for the answer's value.
  std::uint8_t guess = 0;
  std::uint16_t slack_ns = 0;  ///< Since the last record.
};

struct Answer {
  std::uint8_t value = 0;  ///< A Drive, a byte, 1 for an ACK, or 1 if there is a voltage.
  double volts = 0;
  Tick until = kNever;
};

struct Reply {
  enum class Kind : std::uint8_t { kAnswer, kConfirm, kCorrect };

  Kind kind = Kind::kConfirm;
  std::uint64_t question = 0;  ///< How many came before the one that is answered or corrected.
  Answer answer;
};

}  // namespace tm16sim::link
