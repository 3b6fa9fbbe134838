#pragma once

#include <array>
#include <cstdint>
#include <functional>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "sim/inputs/firmware/arm/helper/core/pins.h"

// The peripherals, written from ST's RM0008 (F1), RM0360 (F0), RM0368, RM0383 and RM0090 (F4).
// Registers and their bits keep the names that they have there.
namespace tm16sim::arm {

/// Of a register, from the start of its unit.
using Offset = std::uint32_t;

class Unit;
struct UnitLayout;
struct Peripherals;

using UnitMaker = std::unique_ptr<Unit> (*)(Peripherals&, const UnitLayout&);

/// The bit of an RCC register that turns a unit's clock on. An offset of 0 is always on.
struct Gate {
  Offset offset = 0;
  int bit = 0;
};

/// A unit on one series of MCUs.
struct UnitLayout {
  std::string_view name;
  UnitMaker make = nullptr;
  Address start = 0;
  Gate gate{};
  Density density = Density::kLow;  ///< The least that has it.
  std::array<int, 8> irqs{};
  std::array<std::string_view, 4> signals{};  ///< As Pins::add_signal() takes them.
  Remap remap{};
  Address bytes = 0x400;
};

/// What the RCC makes of the clocks. A divider is of the CPU's clock.
struct ClockRates {
  Cycle apb1_divider = 1;
  Cycle apb2_divider = 1;
  Cycle adc_divider = 2;
  std::uint32_t i2c1_hz = 0;  ///< Of the F0's I2C1.
  std::uint32_t rtc_hz = 0;   ///< 0 while the RTC is off.
  std::string source;         ///< Of the CPU's clock, for the user.
};

/// A unit wants the DMA to read or write its data register.
struct DmaRequest {
  Address address = 0;
  bool is_read = false;
  bool is_raised = false;
  Word items_left = 0;  ///< The DMA's count, as of its last transfer.
};

/// What the units share, and the ways in which one reaches another.
struct Peripherals {
  explicit Peripherals(Core& its_core) : core(its_core), pins(its_core) {}

  /// Of the code that is using a unit. 0 for the DMA.
  SiteId site() { return is_dma_access ? 0 : core.site(); }

  void raise_dma_request(DmaRequest& request, bool raised) {
    const bool rises = raised && !request.is_raised;
    request.is_raised = raised;
    if (!rises) return;
    for (const auto& listener : on_dma_request) listener();
  }

  Core& core;
  Pins pins;
  ClockRates rates;
  int wait_states = 0;
  bool has_used_rcc = false;
  bool has_console = false;  ///< A USART has taken the typed text.
  Word reset_flags = 0;      ///< For RCC_CSR.

  // The access under way.
  int access_bytes = 4;
  Word tested_bits = 0;
  bool is_dma_access = false;

  std::vector<DmaRequest*> dma_requests;
  std::vector<std::function<void()>> on_dma_request;
  std::function<bool(Address from, int from_bytes, Address to, int to_bytes)> copy_by_dma;
  std::function<bool(Address, int size, Word)> write_flash;
  std::function<void(Gate)> reset_units;
  std::function<void()> on_clock_change;
  std::function<void()> on_rtc_clock_change = [] {};
  std::function<void(int line, int port)> choose_exti_port = [](int, int) {};
};

/// A block of registers. This one only keeps what is written to it.
class Unit {
 public:
  Unit(Peripherals& its_shared, const UnitLayout& its_layout)
      : shared(its_shared), core(its_shared.core), layout(its_layout) {}
  virtual ~Unit() = default;
  Unit(const Unit&) = delete;
  Unit& operator=(const Unit&) = delete;

  /// Called at power-on too.
  virtual void reset() { words_.fill(0); }

  // A read that changes anything, or whose value changes with no alarm, calls Core::holds_until().
  virtual Word read(Offset offset) { return word(offset); }
  virtual void write(Offset offset, Word value) { word(offset) = value; }

  /// For a loop that keeps testing it. Empty if that is nothing to report.
  virtual std::string flag_name(Offset offset, int index) const;

  /// The register as it is stored. A write of part of one is merged with this.
  Word& word(Offset offset) { return words_[offset / 4 % words_.size()]; }
  Word word(Offset offset) const { return words_[offset / 4 % words_.size()]; }

  /// How many of the CPU's cycles make one of this unit's bus.
  Cycle bus_divider() const;

  std::string name() const { return std::string(layout.name); }

  Peripherals& shared;
  Core& core;
  const UnitLayout& layout;

 protected:
  Series series() const { return core.mcu.line->series; }
  bool is_set(Offset offset, int index) const { return has_bit(word(offset), index); }
  void set(Offset offset, int index, bool on = true) {
    word(offset) = with_bit(word(offset), index, on);
  }

  /// Says that the firmware uses a feature of this unit that is not simulated.
  void lack(std::string_view feature) {
    core.lack("uses " + name() + "'s " + std::string(feature));
  }

  /// The whole cycles of the CPU in `count` periods of another clock, and at least 1.
  Cycle cycles_of(std::uint64_t count, std::uint32_t hertz) const {
    return std::max<Cycle>(1, count * core.clock.hertz() / hertz);
  }

  Pins::Signal add_signal(std::size_t index) {
    return shared.pins.add_signal(layout.signals[index], layout.remap);
  }

 private:
  std::array<Word, 1024> words_{};
};

template <typename Kind>
std::unique_ptr<Unit> make_unit(Peripherals& shared, const UnitLayout& layout) {
  return std::make_unique<Kind>(shared, layout);
}

}  // namespace tm16sim::arm
