// Stands in for an 8051's ports on the host. In C, `CLK = 1;` cannot be seen, so compile the driver
// as C++. Keil's reg51.h and reg52.h, and SDCC's 8051.h and 8052.h, lead here. Their keywords take
// words such as `data`, so include them after any C++ or GoogleTest header.

#ifndef TM16SIM_MCS51_H
#define TM16SIM_MCS51_H

#ifndef __cplusplus
#error "Compile an 8051 driver as C++ (-x c++), so that tm16sim sees it assign to its pins."
#endif

// The C headers come now, ahead of the keywords, for drivers that include them later.
#include <ctype.h>
#include <math.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <tm16sim/mcu.h>

namespace tm16sim {
namespace mcs51 {

// The pins are quasi-bidirectional: a 0 pulls low, and a 1 releases.
inline uint8_t latch(unsigned port) { return static_cast<uint8_t>(~tm16sim_mcu_gpio(port).output); }

inline void store(unsigned port, unsigned value) {
  tm16sim_mcu_set_gpio(port, {static_cast<uint16_t>(~value & 0xFF), 0, 0});
}

/// `P1 ^ 3`, which names a pin after `sbit`, and is an exclusive or anywhere else.
struct PortXor {
  operator unsigned() const { return (tm16sim_mcu_read(port) & 0xFF) ^ operand; }

  unsigned port;
  unsigned operand;
};

/// As on the chip, reading gives the wires, but `&=`, `|=` and `^=` start from the latch.
class Port {
 public:
  constexpr explicit Port(unsigned index) : index_(index) {}
  Port(const Port&) = default;

  operator uint8_t() const { return static_cast<uint8_t>(tm16sim_mcu_read(index_)); }
  uint8_t operator=(unsigned value) const {
    store(index_, value);
    return static_cast<uint8_t>(value);
  }
  uint8_t operator=(const Port& other) const { return *this = static_cast<uint8_t>(other); }
  uint8_t operator&=(unsigned value) const { return *this = latch(index_) & value; }
  uint8_t operator|=(unsigned value) const { return *this = latch(index_) | value; }
  uint8_t operator^=(unsigned value) const { return *this = latch(index_) ^ value; }
  template <typename Integer>
  constexpr PortXor operator^(Integer operand) const {
    return {index_, static_cast<unsigned>(operand)};
  }

 private:
  unsigned index_;
};

class PortBit {
 public:
  constexpr PortBit(PortXor pin) : port_(pin.port), mask_(1U << pin.operand) {}
  PortBit(const PortBit&) = default;

  operator bool() const { return (tm16sim_mcu_read(port_) & mask_) != 0; }
  bool operator~() const { return !*this; }
  bool operator=(bool high) const {
    store(port_, high ? latch(port_) | mask_ : latch(port_) & ~mask_);
    return high;
  }
  bool operator=(const PortBit& other) const { return *this = static_cast<bool>(other); }
  bool operator^=(bool flip) const { return *this = ((latch(port_) & mask_) != 0) != flip; }

 private:
  unsigned port_;
  unsigned mask_;
};

}  // namespace mcs51
}  // namespace tm16sim

// P0 to P5, and their pins as SDCC (P1_0) and STC (P10) name them.
#include <mcs51_names.h>

// NOLINTBEGIN: the compilers set these names.
inline void _nop_() { tm16sim_mcu_spend_cycles(1); }

static bool EA __attribute__((unused));  // Drivers mask interrupts. There are none here.

#define __bit bool
#define __code
#define __data
#define __idata
#define __pdata
#define __xdata
#define __reentrant
// NOLINTEND

#endif
