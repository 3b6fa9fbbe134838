#pragma once

#include <cstdint>
#include <functional>
#include <systemc>
#include <tlm>
#include <utility>

#include "models/base/time.h"

// The ports that the modules share, and conversions between the project's types and SystemC's.
namespace tm16sim {

/// The kernel's resolution must be 1 ps, which is its default.
inline Time to_time(const sc_core::sc_time& time) {
  return Time(static_cast<std::int64_t>(time.value()));
}

inline Time kernel_time() { return to_time(sc_core::sc_time_stamp()); }

inline sc_core::sc_time to_sc_time(Time time) { return sc_core::sc_time::from_value(time.count()); }

/// The receiving end of an analysis port. It passes each item to a function, at once.
template <typename Item>
class AnalysisIn final : public tlm::tlm_analysis_if<Item> {
 public:
  explicit AnalysisIn(std::function<void(const Item&)> receive) : receive_(std::move(receive)) {}

  void write(const Item& item) override {
    if (receive_) receive_(item);
  }

 private:
  std::function<void(const Item&)> receive_;
};

}  // namespace tm16sim
