#pragma once

#include <cstdint>

#include "sim/inputs/firmware/arm/helper/core/memory.h"

struct uc_struct;

namespace tm16sim::arm {

/// Unicorn's instruction core. It has no time, no exceptions and no peripherals.
class Engine {
 public:
  /// R0 to R12 are their own numbers, and S0 to S15 follow kS0.
  enum Register {
    kSp = 13,
    kLr,
    kPc,
    kXpsr,
    kMsp,
    kPsp,
    kControl,
    kPrimask,
    kBasepri,
    kFaultmask,
    kFpscr,
    kS0
  };

  /// Why run() has returned.
  enum class Stop : std::uint8_t {
    kAsked,  ///< Or it has met a WFI.
    kSupervisorCall,
    kExceptionReturn,
    kBreakpoint,
    kInvalidInstruction,  ///< Or a WFE or a YIELD.
    kArmState,
    kBadFetch,
    kBadAccess,  ///< To bad_address().
    kUnaligned,
  };

  /// What the instructions reach beyond the memories. These must not throw.
  class Bus {
   public:
    virtual ~Bus() = default;
    virtual Word read(Address address, int size) = 0;
    virtual void write(Address address, int size, Word value) = 0;

    /// False is a fault.
    virtual bool write_flash(Address address, int size, Word value) = 0;
  };

  /// Called before each instruction, unless its IT block skips it.
  using Hook = void (*)(uc_struct*, std::uint64_t address, std::uint32_t size, void* context);

  Engine(Cortex cortex, Memory& memory);
  ~Engine();
  Engine(const Engine&) = delete;
  Engine& operator=(const Engine&) = delete;

  void connect(Bus& bus);
  void set_hook(Hook hook, void* context);

  Stop run(Address address);

  /// For the hook, outside IT blocks: run() returns before the instruction.
  void stop();

  Word get(int index) const;
  void set(int index, Word value);

  /// To be called when the mode or the privilege has been set.
  void settle_mode();

  /// Call it after a write to the flash has been let through, so that the next is seen too.
  void guard_flash();

  Address bad_address() const { return bad_address_; }

 private:
  template <Address Start>
  void map_registers(std::uint32_t size);
  void on_exception(std::uint32_t number);

  uc_struct* unicorn_ = nullptr;
  Bus* bus_ = nullptr;
  Stop stop_ = Stop::kAsked;
  Address bad_address_ = 0;
};

}  // namespace tm16sim::arm
