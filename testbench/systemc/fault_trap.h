#pragma once

#include <exception>
#include <systemc>

namespace tm16sim {

/// Carries an exception out of a process. The kernel would turn it into text, and lose its type.
class FaultTrap {
 public:
  template <typename Action>
  void guard(Action&& action) {
    if (caught_) return;
    try {
      action();
    } catch (...) {
      caught_ = std::current_exception();
      sc_core::sc_pause();
    }
  }

  void rethrow() const {
    if (caught_) std::rethrow_exception(caught_);
  }

 private:
  std::exception_ptr caught_;
};

}  // namespace tm16sim
