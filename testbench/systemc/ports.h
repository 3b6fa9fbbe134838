#pragma once

#include <cstdint>
#include <systemc>

#include "models/base/time.h"
#include "models/bus/lines.h"

// Conversions between the project's types and SystemC's.
namespace tm16sim {

/// The kernel's resolution must be 1 ps, which is its default.
inline Time kernel_time() {
  return Time(static_cast<std::int64_t>(sc_core::sc_get_curr_simcontext()->time_stamp().value()));
}

inline sc_core::sc_time to_sc_time(Time time) { return sc_core::sc_time::from_value(time.count()); }

// Level and sc_logic_value_t both count 0, 1, z, x.
inline Level to_level(const sc_dt::sc_logic& logic) { return static_cast<Level>(logic.value()); }

inline sc_dt::sc_logic to_logic(Level level) { return static_cast<sc_dt::sc_logic_value_t>(level); }

/// The three bus lines, as ports or as signals.
template <typename Wire>
struct BusWires {
  template <typename Other>
  void bind(BusWires<Other>& other) {
    clk(other.clk);
    din(other.din);
    stb(other.stb);
  }

  Wire clk{"clk"};
  Wire din{"din"};
  Wire stb{"stb"};
};

/// An input that keeps a reference to its signal's value, which saves a virtual call on each read.
template <typename Value>
class FastIn : public sc_core::sc_in<Value> {
 public:
  using sc_core::sc_in<Value>::sc_in;

  const Value& value() const { return *value_; }

 private:
  void end_of_elaboration() override {
    sc_core::sc_in<Value>::end_of_elaboration();
    value_ = &this->read();
  }

  const Value* value_ = nullptr;
};

struct BusInputs : BusWires<FastIn<sc_dt::sc_logic>> {
  BusLevels read() const {
    return {{to_level(clk.value()), to_level(din.value()), to_level(stb.value())}};
  }
};

using BusOutputs = BusWires<sc_core::sc_out<sc_dt::sc_logic>>;
using BusSignals = BusWires<sc_core::sc_signal<sc_dt::sc_logic>>;

}  // namespace tm16sim
