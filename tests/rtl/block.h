#pragma once

#include <verilated.h>

namespace tm16sim {

struct SingleThreadedContext {
  SingleThreadedContext() { context.threads(1); }

  VerilatedContext context;
};

/// One Verilated block, to be tested through its ports.
template <typename Top>
class Block : private SingleThreadedContext, public Top {
 public:
  Block() : Top(&context) { this->eval(); }

  void set(CData& port, int level) {
    port = static_cast<CData>(level);
    this->eval();
  }

  void pulse(CData& clock, int times = 1) {
    for (int i = 0; i < times; ++i) {
      set(clock, 0);
      set(clock, 1);
    }
  }

  void reset() {
    set(this->rst_ni, 1);
    pulse(this->rst_ni);
  }
};

}  // namespace tm16sim
