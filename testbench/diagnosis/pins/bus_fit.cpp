#include "testbench/diagnosis/pins/bus_fit.h"

#include <algorithm>
#include <bitset>
#include <set>

#include "models/reference/commands.h"

namespace tm16sim {
namespace {

// Whether a driver for any such chip would send a transaction of this first byte and length.
bool is_usual(std::uint8_t command, std::uint64_t bytes) {
  if (bytes == 1 && command >= 0xC0) return false;  // A bare address does nothing.
  return any_lsb_first_chip(
      [&](const ChipProfile& chip) { return is_described(chip, command, bytes - 1); });
}

bool begins_with_command(const ClockedFrame& frame) {
  return frame.clocks >= 8 && any_lsb_first_chip([&](const ChipProfile& chip) {
           return decode_command(chip, frame.byte_at(0)).is_documented();
         });
}

// A data line that rests low makes mode commands, so they are no evidence of a bus.
bool is_mode(std::uint8_t command) { return command >> 6 == 0; }

// The frames that make sense in one way.
struct CommandTally {
  std::uint64_t frames = 0;
  std::uint64_t clocks = 0;
  std::bitset<4> kinds;

  void add(std::uint8_t command, std::uint64_t frame_clocks) {
    clocks += frame_clocks;
    if (is_mode(command)) return;
    ++frames;
    kinds.set(command >> 6);
  }
};

class FrameTally {
 public:
  FrameTally(const Flips& clk, const std::vector<ClockedFrame>& frames, bool two_wires)
      : all_clocks_(clk.size() / 2), frames_(frames.size()), two_wires_(two_wires) {
    for (const ClockedFrame& frame : frames) add(frame);
  }

  Fit fit() const {
    if (is_significant(plain_) || (refreshes_ && fills_bus(plain_))) return Fit::kCommands;
    // A fault in the driver may cut, stretch or join its transactions, but they still begin well.
    const bool begin_well = begun_.frames >= 3 && begun_.frames * 2 >= frames_ &&
                            begun_.kinds.count() >= 2 && fills_bus(begun_);
    if (begin_well && plain_.frames > 0) return Fit::kCommands;
    if (is_significant(reversed_)) return Fit::kReversed;
    if (is_short_excerpt()) return plain_.kinds.count() >= 2 ? Fit::kCommands : Fit::kBytes;
    if (whole_clocks_ * 3 <= all_clocks_ * 2) return Fit::kNone;
    constexpr std::uint64_t kClocksInFourBytes = 32;
    return whole_clocks_ < kClocksInFourBytes ? Fit::kFewBytes : Fit::kBytes;
  }

 private:
  void add(const ClockedFrame& frame) {
    bool whole = false;
    bool plain = false;
    bool reversed = false;
    for (const std::uint64_t byte_clocks : {8, 9}) {
      // Making an END takes up to one spare clock.
      const bool fits =
          two_wires_ ? frame.clocks % byte_clocks <= 1 : byte_clocks == 8 && frame.clocks % 8 == 0;
      if (!fits) continue;
      whole = true;
      plain = plain || is_usual(frame.byte_at(0), frame.clocks / byte_clocks);
      reversed = reversed || is_usual(frame.msb_first, frame.clocks / byte_clocks);
    }
    if (whole) whole_clocks_ += frame.clocks;
    if (plain || (begins_with_command(frame) && !is_mode(frame.byte_at(0)))) {
      begun_.add(frame.byte_at(0), frame.clocks);
    }
    if (plain) plain_.add(frame.byte_at(0), frame.clocks);
    if (reversed) reversed_.add(frame.msb_first, frame.clocks);
    refreshes_ = refreshes_ || (plain && (frame.byte_at(0) == 0xC0 || frame.byte_at(0) == 0x42));
  }

  // Every frame is sound, and the other clocks may be of two transactions that the ends have cut.
  bool is_short_excerpt() const {
    constexpr std::uint64_t kClocksInLongestWrite = 9 * (std::uint64_t{kMaxRamBytes} + 1);
    constexpr std::uint64_t kClocksInThreeBytes = 24;
    return plain_.frames == frames_ && plain_.clocks >= kClocksInThreeBytes &&
           all_clocks_ < plain_.clocks + 2 * kClocksInLongestWrite;
  }

  bool fills_bus(const CommandTally& tally) const {
    return tally.frames >= 2 && tally.clocks >= 24 && tally.clocks * 4 > all_clocks_ * 3;
  }

  // Either the commands account for nearly every clock, or the wires are shared with something
  // else and there are too many kinds of command for chance.
  bool is_significant(const CommandTally& tally) const {
    // A bit of a counter makes one byte over and over, and that may be a command.
    if (tally.kinds.count() < 2) return false;
    if (fills_bus(tally) || (tally.frames >= 8 && tally.frames * 2 >= frames_)) return true;
    return tally.kinds.count() == 3 && tally.frames * 5 >= frames_;
  }

  std::uint64_t all_clocks_;
  std::uint64_t frames_;
  bool two_wires_;
  std::uint64_t whole_clocks_ = 0;
  CommandTally plain_;
  CommandTally reversed_;
  CommandTally begun_;
  // It holds what a running program repeats: a whole write, or a key read.
  bool refreshes_ = false;
};

bool runs_freely(const Flips& flips) {
  const std::vector<Time> gaps = sorted_gaps(flips);
  return gaps.empty() || gaps.back() / 2 <= gaps.front();
}

// Port expanders and other I²C parts use some of these addresses too, but no part uses two of them
// of which one is a digit's.
bool addresses_chip(const std::vector<ClockedFrame>& frames, const ChipProfile& chip) {
  std::set<std::uint8_t> commands;
  bool writes = false;
  std::size_t own = 0;
  std::size_t garbled = 0;
  for (const ClockedFrame& frame : frames) {
    if (frame.clocks % 9 > 1) {
      ++garbled;
    } else if (is_described(chip, frame.msb_first, frame.clocks / 9 - 1)) {
      ++own;
      commands.insert(frame.msb_first);
      writes = writes || decode_command(chip, frame.msb_first).kind == CommandKind::kAddress;
    }
  }
  return writes && commands.size() >= 2 && own > garbled;
}

}  // namespace

// Many of a TM1637's drivers take DIO back before the ACK's clock falls.
Fit fit_two_wires(const Flips& clk, const Flips& din) {
  const auto fit_with = [&](bool acks) {
    return FrameTally(clk, two_wire_frames(clk, din, acks), /*two_wires=*/true).fit();
  };
  const Fit plain = fit_with(/*acks=*/false);
  return plain == Fit::kCommands ? plain : std::max(plain, fit_with(/*acks=*/true));
}

bool carries_addressed_commands(const Flips& clk, const Flips& din) {
  const std::vector<ClockedFrame> frames = two_wire_frames(clk, din, /*acks=*/true);
  return std::any_of(all_chips().begin(), all_chips().end(), [&](const ChipProfile& chip) {
    return chip.protocol.is_addressed && addresses_chip(frames, chip);
  });
}

Fit fit_three_wires(const Flips& clk, const Flips& din, const Flips& stb) {
  return FrameTally(clk, strobed_frames(clk, din, stb), /*two_wires=*/false).fit();
}

bool strobes_bytes(const Flips& clk, const Flips& stb) {
  std::size_t whole = 0;
  std::size_t broken = 0;
  for_each_strobe(clk, stb, [&](std::size_t first, std::size_t end) {
    const std::size_t rises = end / 2 - first / 2;
    if (rises > 1) ++(rises % 8 == 0 ? whole : broken);
  });
  // A driver that spoils every write still sends whole commands between them.
  return whole * 2 > broken;
}

Similarity compare_flips(const Flips& other, const Flips& own, const Flips& clk) {
  // A glitch at each edge makes three flips of one.
  if (other.size() > 3 * own.size() || other.size() * 4 < 3 * own.size() || runs_freely(other)) {
    return Similarity::kNone;
  }
  const std::vector<Time> gaps = sorted_gaps(clk);
  const Time reach = gaps.empty() ? Time::zero() : gaps[gaps.size() / 2] / 2;
  std::size_t shared = 0;
  for (std::size_t flip = 0; flip < own.size(); ++flip) {
    auto near = static_cast<std::size_t>(
        std::lower_bound(other.begin(), other.end(), own[flip] - reach) - other.begin());
    if (near % 2 != flip % 2) ++near;
    if (near < other.size() && other[near] - own[flip] <= reach) ++shared;
  }
  if (shared + 1 >= own.size())
    return Similarity::kWhole;  // The first may be where the file starts.
  return shared * 4 >= own.size() * 3 ? Similarity::kNear : Similarity::kNone;
}

}  // namespace tm16sim
