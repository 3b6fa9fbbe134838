#include <algorithm>
#include <utility>

#include "sim/inputs/firmware/arm/helper/units/makers.h"

namespace tm16sim::arm {
namespace {

/// Wait states, and the erasing and programming with which firmware keeps its settings.
class FlashInterface : public Unit {
 public:
  FlashInterface(Peripherals& its_shared, const UnitLayout& its_layout)
      : Unit(its_shared, its_layout),
        alarm_(core.clock.add_alarm(Clock::Reach::kNothing, [this] { put_right(); })) {
    shared.write_flash = [this](Address address, int size, Word value) {
      return program(address, size, value);
    };
  }

  void reset() override {
    Unit::reset();
    write(kAcr, series() == Series::kF1 ? bit(kPrftBe) : 0);
    word(kCr) = bit(lock_bit());
    word(kWrpr) = ~Word{0};
  }

  void write(Offset offset, Word value) override {
    constexpr Word kSecondKey = 0xCDEF'89AB;
    if (offset == kAcr) {
      word(kAcr) = with_bit(value, kPrftBs, !has_sectors() && has_bit(value, kPrftBe));
      shared.wait_states = static_cast<int>(field(value, 0, has_sectors() ? 4 : 3));
      core.costs.set_wait_states(core.mcu.line->hz_per_wait_state != 0 ? shared.wait_states : 0);
      shared.on_clock_change();
    } else if (offset == kOptKeyr) {
      core.lack(series() == Series::kPy32 ? "unlocks its flash" : "unlocks its option bytes");
    } else if (offset == kKeyr) {
      if (value == kSecondKey) set(kCr, lock_bit(), false);
    } else if (offset == kSr) {
      word(kSr) &= ~value;
    } else if (offset != kCr) {
      word(offset) = value;
    } else if (!is_set(kCr, lock_bit())) {
      const int start_bit = has_sectors() ? 16 : 6;
      word(kCr) = with_bit(value, start_bit, false);
      if (has_bit(value, start_bit)) erase();
    }
  }

 private:
  enum Register : Offset {
    kAcr = 0x00,
    kKeyr = 0x04,
    kOptKeyr = 0x08,
    kSr = 0x0C,
    kCr = 0x10,
    kAr = 0x14,
    kWrpr = 0x20
  };
  enum AcrBit { kPrftBe = 4, kPrftBs };
  enum SrBit { kPgErr = 2, kEop = 5 };
  enum CrBit { kPg, kPer, kMer };
  static constexpr std::size_t kKib = 1024;

  bool has_sectors() const { return series() == Series::kF4; }
  int lock_bit() const { return has_sectors() ? 31 : 7; }

  static std::size_t sector_start(std::size_t sector) {
    if (sector <= 4) return sector * 16 * kKib;
    return (sector - 4) * 128 * kKib;
  }

  void erase() {
    if (is_set(kCr, kMer)) return core.crash("it erased the whole of its flash");
    if (!is_set(kCr, kPer)) return;
    const std::size_t page = core.mcu.density == Density::kHigh ? 2 * kKib : kKib;
    std::size_t start = (word(kAr) & ~kFlashStart) / page * page;
    std::size_t end = start + page;
    if (has_sectors()) {
      start = sector_start(field(word(kCr), 3, 4));
      end = sector_start(field(word(kCr), 3, 4) + 1);
    }
    std::vector<std::uint8_t>& flash = core.memory.flash;
    if (end > flash.size()) return core.crash("it erased past the flash of the " + core.mcu.name);
    if (const std::size_t running = core.pc & ~kFlashStart; running >= start && running < end) {
      return core.crash("it erased its own code");
    }
    std::fill(flash.data() + start, flash.data() + end, Memory::kErased);
    finish();
    // Erasing takes far longer than this, which only keeps a loop of erases from being slow.
    core.clock.pass(end - start);
  }

  bool program(Address address, int size, Word value) {
    std::vector<std::uint8_t>& flash = core.memory.flash;
    const std::size_t offset = address - kFlashStart;
    if (offset + size > flash.size() || !is_set(kCr, kPg)) return false;
    if (!has_sectors() && size != 2) return false;
    const bool fails =
        !has_sectors() && core.memory.halfword(address) != 0xFFFF && field(value, 0, 16) != 0;
    for (int index = 0; index < std::min(size, 4); ++index) {
      const Word kept = fails ? 0xFF : value >> 8 * index;
      programmed_.emplace_back(offset + index, flash[offset + index] & kept);
    }
    core.clock.set_alarm_in(alarm_, 0);
    fails ? set(kSr, kPgErr) : finish();
    return true;
  }

  // Unicorn carries out the write as if to RAM, but flash can only turn 1s into 0s.
  void put_right() {
    for (const auto& [offset, byte] : programmed_) core.memory.flash[offset] = byte;
    programmed_.clear();
    core.engine.guard_flash();
  }

  void finish() {
    core.holds_until(0);
    if (!has_sectors()) set(kSr, kEop);
    core.assume("writes to its flash; that is taken to need next to no time");
  }

  Clock::Alarm alarm_;
  std::vector<std::pair<std::size_t, std::uint8_t>> programmed_;
};

}  // namespace

const UnitMaker kFlashInterface = make_unit<FlashInterface>;

}  // namespace tm16sim::arm
