#pragma once

#include <bitset>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "models/base/time.h"
#include "models/bus/lines.h"
#include "testbench/results/findings.h"
#include "testbench/stimulus/channels.h"

// What every engine for firmware looks like from above. A pin is one of ProgramFacts::pins.
namespace tm16sim {

inline constexpr std::size_t kMostMcuPins = 128;
using PinSet = std::bitset<kMostMcuPins>;

/// Later than any run.
inline constexpr Time kForever = Time::max();

/// What the MCU puts on its pins. One with only its internal pull-up is released.
struct PinLevels {
  Level operator[](Channel pin) const {
    return driven[pin] ? to_level(high[pin]) : Level::kReleased;
  }

  PinSet driven;
  PinSet high;  ///< If it is not driven, the pin is pulled up as an 8051's output is.
};

/// A pin that something outside the MCU can drive.
struct InputPin {
  Channel pin = 0;
  PinSet follows;  ///< A change of one of these may change it. They must be watched.
};

/// How a run is joined to the rest of the board.
struct CpuWiring {
  PinSet watched;    ///< Their changes are reported.
  PinSet pulled_up;  ///< They read high while nothing drives them.
  std::vector<InputPin> inputs;
  double supply_volts = 5;

  /// Set while the bus is not known yet: a released pin that was once an output reads this level,
  /// and no peripheral takes a pin from its port.
  std::optional<bool> guessed_level;
};

/// An engine gives one of these names to the flag that tells of a byte at a serial port.
inline constexpr std::string_view kSerialReceivedFlag = "RXC";
inline constexpr std::string_view kMcs51ReceivedFlag = "RI";

/// Something that the MCU did, or needs to know.
struct CpuEvent {
  enum class Kind : std::uint8_t {
    kProgress,    ///< Time has passed.
    kPins,        ///< Cpu::levels() has changed.
    kSerialOut,   ///< A serial port sends `byte`, on `pin`.
    kI2cStop,     ///< The I²C unit sends a STOP.
    kOtherPulse,  ///< A pin that is not watched has made a pulse. Not every pulse is told of.
    kTakesPin,    ///< The peripheral `what` first takes the watched `pin` from its port.
    kAssumes,     ///< The firmware first does `what`, about which the engine assumes something.
    kUnmodelled,  ///< The firmware first does `what`, which the engine cannot simulate.
    kRestart,     ///< The firmware starts again, and `what` says why.

    // Questions. Each needs a Cpu::answer().
    kReadsPin,   ///< The code at `site` reads the input `pin`.
    kSensesPin,  ///< The input `pin` is needed, but not by that code: for an interrupt, say.
    kVoltage,    ///< The ADC samples `pin`.
    kSerialIn,   ///< A serial port is ready for its next byte.
    kI2cStart,   ///< The I²C unit sends a START, or a repeated one, and the address `byte`.
    kI2cWrite,   ///< It sends `byte`.
    kI2cRead,    ///< It clocks a byte in.

    // How a run ends.
    kPolls,   ///< Just before the end: `site` kept reading `byte` from the flag `what`, or `pin`.
    kTimeUp,  ///< The CPU is at `site`.
    kHalted,  ///< Nothing can ever wake the CPU or move a pin again.
    kCrashed  ///< `what` says how.
  };

  Kind kind = Kind::kProgress;
  Time at{};
  Origin site = 0;  ///< An instruction and the calls that led to it, or 0.
  Channel pin = 0;
  std::uint8_t byte = 0;
  std::string_view what;  ///< Words for the user. They last as long as the Cpu.
  Time since{};           ///< For kPolls, when that began.

  /// How much later it may come on silicon. Only the difference between two events means anything.
  Time slack{};
};

struct CpuAnswer {
  /// For a pin, what drives it from outside. Low wins over the MCU's high, and the other way round.
  Level level = Level::kReleased;
  std::optional<double> volts;

  /// A level or a voltage holds until then, or until a pin that it follows changes. The engine need
  /// not ask sooner, which is what makes a polling loop fast. A serial byte is typed then.
  Time until = kForever;

  std::uint8_t byte = 0;  ///< For kSerialIn and kI2cRead.
  bool acknowledged = false;
};

/// One run of a program from reset. Its members throw InputError if the engine fails.
class Cpu {
 public:
  virtual ~Cpu() = default;

  /// Runs to the next event. Times never go back, and nothing follows kTimeUp, kHalted or kCrashed.
  virtual CpuEvent next() = 0;

  virtual void answer(const CpuAnswer& answer) = 0;

  /// The watched pins, as of the last event. All leave reset released.
  virtual const PinLevels& levels() const = 0;

  /// Such as "send (clock.ino:12), from loop (clock.ino:40)". Empty for site 0.
  virtual std::string describe(Origin site) const = 0;
};

struct I2cPins {
  Channel scl = 0;
  Channel sda = 0;
};

/// What is known of a program before it runs.
struct ProgramFacts {
  std::string file;  ///< For messages.
  std::string mcu;
  bool mcu_confirmed = false;  ///< The file names it too.
  ChannelList pins;
  std::optional<I2cPins> i2c;  ///< Of the I²C unit, if the MCU has one.
  double hertz = 0;
  bool hertz_assumed = false;
  bool sets_own_clock = false;   ///< Then `hertz` is 0, and the engine says what it runs at.
  bool cycles_are_exact = true;  ///< If not, times are the shortest possible: see CpuEvent::slack.
  std::optional<double> supply_volts;  ///< For an MCU that cannot run on the display's 5 V.
};

/// Firmware that is loaded, and has an engine to run on.
class Program {
 public:
  virtual ~Program() = default;

  virtual const ProgramFacts& facts() const = 0;

  /// A run that lasts until `end` at the latest. The program must outlive it.
  virtual std::unique_ptr<Cpu> start(const CpuWiring& wiring, Time end) const = 0;
};

}  // namespace tm16sim
