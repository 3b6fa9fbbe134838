#pragma once

#include <verilated.h>

#include <string>

namespace tm16sim {

/// The number of the mutant to switch on. 0 is none.
inline std::string alteration_argument;

template <typename Top>
struct Altered : Top {
  explicit Altered(VerilatedContext* context) : Top(context) {
    this->mutant_i = static_cast<CData>(std::stoi(alteration_argument));
  }
};

}  // namespace tm16sim
