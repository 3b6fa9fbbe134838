#pragma once

#include <array>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "models/bus/bytes.h"
#include "models/panel/segments.h"
#include "models/profile/profile.h"

namespace tm16sim {

/// An index in ChipProfile::leds.sites, or nothing where no LED is fitted.
using Led = std::optional<int>;

inline bool is_among(const Led& led, const LedSet& leds) { return led && leds[*led]; }

struct Digit {
  std::vector<Led> segments = std::vector<Led>(kPlainSegments);  ///< As segments_of() lists them.
  Led dot;
  Led colon;  ///< To its right.

  bool is_starburst() const { return segments.size() > kPlainSegments; }
  LedSet leds() const;
};

bool has_starburst(const std::vector<Digit>& digits);

/// A group of LEDs that is drawn, and may be named, as one thing.
///
/// Positions are in cells from the top left. A cell is one digit, one lamp, two bars of a bar
/// graph, or 2 × 3 dots of a matrix.
struct Part {
  enum class Kind { kDigits, kLamp, kBar, kMatrix };

  Kind kind = Kind::kDigits;
  std::string name;
  int x = 0;
  int y = 0;
  std::vector<Digit> digits;  ///< Of kDigits, from the left.
  std::vector<Led> dots;      ///< Of the other kinds, row by row from the top left.
  int columns = 1;            ///< Dots in a row.
  /// If each dot has two LEDs, the green ones. `dots` are then the red.
  std::vector<Led> green_dots{};

  bool has_two_colours() const { return !green_dots.empty(); }
  Led green_of(std::size_t dot) const { return has_two_colours() ? green_dots[dot] : Led(); }
  int rows() const { return static_cast<int>(dots.size()) / columns; }
  int width() const;
  int height() const;
  LedSet leds() const;
};

/// The LEDs' electrical side, from which currents are estimated.
struct LedRating {
  double forward_volts = 0;
  double series_ohms = 0;  ///< In each segment line.
};

struct Key {
  std::string name;
  KeyMask mask;
};

/// What is wired to a chip's outputs.
struct Panel {
  const ChipProfile* chip = nullptr;
  std::string name;
  bool is_default = false;  ///< Only a guess, so digits that are never written count as unwired.
  std::vector<Part> parts;
  LedSet broken;  ///< Fitted, but open.
  std::optional<LedRating> rating;
  std::vector<Key> keys;
  std::vector<PinMask> shorts;  ///< Each is a net of pins that are joined. No two share a pin.

  LedSet wired() const;

  /// The sites where nothing conducts: those with no LED, or a broken one.
  LedSet open_leds() const { return ~wired() | broken; }

  /// The mode with the fewest grids that scans all of it, which leaves the most segments.
  std::uint8_t mode_command() const;

  /// The digits of every part, in order.
  std::vector<Digit> digits() const;

  /// Its matrix, if it has exactly one. Else null.
  const Part* only_matrix() const;

  bool has_part(std::string_view part_name) const;

  /// Throws InputError, with the nearest name.
  const Part& find_part(std::string_view part_name) const;

  /// One of `keys`, or a place in the matrix such as "K1:SEG3". Throws InputError.
  KeyMask find_key(std::string_view key_name) const;

  /// The keys that a key read's bytes say are down, by their names in `keys` or else their places.
  std::vector<std::string> keys_in_reply(const Bytes& reply) const;
};

/// What the eye gets from one whole frame.
struct Picture {
  LedSet lit;
  LedSet unknown;  ///< Shown from RAM that was never written.

  bool operator==(const Picture& other) const {
    return lit == other.lit && unknown == other.unknown;
  }
  bool operator!=(const Picture& other) const { return !(*this == other); }
};

}  // namespace tm16sim
