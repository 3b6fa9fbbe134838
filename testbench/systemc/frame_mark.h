#pragma once

#include <cstdint>
#include <ostream>
#include <string>
#include <systemc>

#include "models/profile/scan_event.h"

namespace tm16sim {

/// A FrameSync on a signal. The count makes each frame a change.
struct FrameMark {
  std::uint64_t count = 0;
  FrameSync sync;

  bool operator==(const FrameMark& other) const { return count == other.count; }
};

// sc_signal needs these two of its value type.
inline std::ostream& operator<<(std::ostream& out, const FrameMark& mark) {
  return out << mark.count;
}

inline void sc_trace(sc_core::sc_trace_file* file, const FrameMark& mark, const std::string& name) {
  sc_core::sc_trace(file, mark.count, name);
}

}  // namespace tm16sim
