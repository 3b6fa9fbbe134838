#include "sim/inputs/firmware/arm/helper/core/engine.h"

#include <unicorn/unicorn.h>

#include <array>
#include <stdexcept>

namespace tm16sim::arm {
namespace {

void check(uc_err error) {
  if (error != UC_ERR_OK) throw std::runtime_error(uc_strerror(error));
}

int unicorn_register(int index) {
  static constexpr std::array kNamed{UC_ARM_REG_SP,        UC_ARM_REG_LR,      UC_ARM_REG_PC,
                                     UC_ARM_REG_XPSR,      UC_ARM_REG_MSP,     UC_ARM_REG_PSP,
                                     UC_ARM_REG_CONTROL,   UC_ARM_REG_PRIMASK, UC_ARM_REG_BASEPRI,
                                     UC_ARM_REG_FAULTMASK, UC_ARM_REG_FPSCR};
  if (index < Engine::kSp) return UC_ARM_REG_R0 + index;
  return index < Engine::kS0 ? kNamed[index - Engine::kSp] : UC_ARM_REG_S0 + index - Engine::kS0;
}

template <typename Callback>
void add_hook(uc_engine* unicorn, int type, Callback* callback, void* context) {
  uc_hook hook = 0;
  check(uc_hook_add(unicorn, &hook, type, reinterpret_cast<void*>(callback), context, 1, 0));
}

}  // namespace

// UC_MODE_MCLASS would force a Cortex-M33, whatever the model.
Engine::Engine(Cortex cortex, Memory& memory) {
  check(uc_open(UC_ARCH_ARM, UC_MODE_THUMB, &unicorn_));
  int model = UC_CPU_ARM_CORTEX_M0;
  if (cortex == Cortex::kM3) model = UC_CPU_ARM_CORTEX_M3;
  if (cortex == Cortex::kM4) model = UC_CPU_ARM_CORTEX_M4;
  check(uc_ctl_set_cpu_model(unicorn_, model));
  check(uc_ctl(unicorn_, UC_CTL_WRITE(UC_CTL_UC_USE_EXITS, 1), 1));

  const auto map = [&](Address start, std::vector<std::uint8_t>& bytes, std::uint32_t rights) {
    if (!bytes.empty()) check(uc_mem_map_ptr(unicorn_, start, bytes.size(), rights, bytes.data()));
  };
  map(0, memory.flash, UC_PROT_READ | UC_PROT_EXEC);
  map(kFlashStart, memory.flash, UC_PROT_READ | UC_PROT_EXEC);
  map(kCoupledRamStart, memory.coupled_ram, UC_PROT_READ | UC_PROT_WRITE);
  map(Memory::kFactoryStart, memory.factory, UC_PROT_READ);
  map(kRamStart, memory.ram, UC_PROT_ALL);

  add_hook(
      unicorn_, UC_HOOK_INTR,
      +[](uc_engine*, std::uint32_t number, void* self) {
        static_cast<Engine*>(self)->on_exception(number);
      },
      this);
  add_hook(
      unicorn_, UC_HOOK_MEM_INVALID,
      +[](uc_engine*, uc_mem_type type, std::uint64_t address, int size, std::int64_t value,
          void* self) {
        Engine& engine = *static_cast<Engine*>(self);
        engine.bad_address_ = static_cast<Address>(address);
        return type == UC_MEM_WRITE_PROT &&
               engine.bus_->write_flash(engine.bad_address_, size, static_cast<Word>(value));
      },
      this);
}

Engine::~Engine() { uc_close(unicorn_); }

void Engine::connect(Bus& bus) {
  bus_ = &bus;
  map_registers<0x2200'0000>(0x0200'0000);  // The RAM's bit band.
  map_registers<0x4000'0000>(0x6000'1000);  // The units, and external memory.
  map_registers<0xE000'0000>(0x0010'0000);
}

template <Address Start>
void Engine::map_registers(std::uint32_t size) {
  check(uc_mmio_map(
      unicorn_, Start, size,
      [](uc_engine*, std::uint64_t offset, unsigned bytes, void* bus) -> std::uint64_t {
        return static_cast<Bus*>(bus)->read(Start + static_cast<Address>(offset),
                                            static_cast<int>(bytes));
      },
      bus_,
      [](uc_engine*, std::uint64_t offset, unsigned bytes, std::uint64_t value, void* bus) {
        static_cast<Bus*>(bus)->write(Start + static_cast<Address>(offset), static_cast<int>(bytes),
                                      static_cast<Word>(value));
      },
      bus_));
}

void Engine::set_hook(Hook hook, void* context) { add_hook(unicorn_, UC_HOOK_CODE, hook, context); }

Engine::Stop Engine::run(Address address) {
  stop_ = Stop::kAsked;
  switch (uc_emu_start(unicorn_, address | 1, 0, 0, 0)) {
    case UC_ERR_OK:
      return stop_;
    case UC_ERR_FETCH_UNMAPPED:
    case UC_ERR_FETCH_PROT:
      return Stop::kBadFetch;
    case UC_ERR_READ_UNMAPPED:
    case UC_ERR_WRITE_UNMAPPED:
    case UC_ERR_READ_PROT:
    case UC_ERR_WRITE_PROT:
      return Stop::kBadAccess;
    default:
      constexpr int kThumbBit = 24;
      return has_bit(get(kXpsr), kThumbBit) ? Stop::kInvalidInstruction : Stop::kArmState;
  }
}

void Engine::stop() { uc_emu_stop(unicorn_); }

Word Engine::get(int index) const {
  Word value = 0;
  uc_reg_read(unicorn_, unicorn_register(index), &value);
  return value;
}

void Engine::set(int index, Word value) {
  // Only this way of writing the xPSR includes the GE flags.
  uc_reg_write(unicorn_, index == kXpsr ? UC_ARM_REG_XPSR_NZCVQG : unicorn_register(index), &value);
}

// Unicorn 2.0.1 works out its cached mode only after a write to the flags.
void Engine::settle_mode() {
  const Word flags = get(kXpsr);
  uc_reg_write(unicorn_, UC_ARM_REG_APSR_NZCV, &flags);
}

// From version 2.1, Unicorn remembers the page as writable.
void Engine::guard_flash() {
#if UC_API_MAJOR > 2 || UC_API_MINOR >= 1
  check(uc_ctl_flush_tlb(unicorn_));
#endif
}

// The numbers are QEMU's.
void Engine::on_exception(std::uint32_t number) {
  enum { kSwi = 2, kPrefetchAbort, kDataAbort, kBkpt = 7, kExceptionExit, kUnalignedAccess = 22 };
  stop_ = Stop::kInvalidInstruction;
  if (number == kSwi) stop_ = Stop::kSupervisorCall;
  if (number == kPrefetchAbort) stop_ = Stop::kBadFetch;
  if (number == kDataAbort || number == kUnalignedAccess) stop_ = Stop::kUnaligned;
  if (number == kBkpt) stop_ = Stop::kBreakpoint;
  if (number == kExceptionExit) stop_ = Stop::kExceptionReturn;
  stop();
}

}  // namespace tm16sim::arm
