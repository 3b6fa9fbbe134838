#pragma once

#include <stdexcept>
#include <string>

namespace tm16sim {

/// The call or the input could not be used: exit status 2. The message is one line for the user.
class InputError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;

  /// `place` is where to look, such as "bus.vcd:12" or "--osc".
  InputError(const std::string& place, const std::string& problem)
      : std::runtime_error(place + ": " + problem) {}
};

/// The model contradicts itself: exit status 3. Never the user's fault.
class ModelFault : public std::logic_error {
 public:
  using std::logic_error::logic_error;
};

/// Calls `action`, and puts `place` before the message of any InputError that it throws.
template <typename Action>
auto at_place(const std::string& place, Action&& action) {
  try {
    return action();
  } catch (const InputError& error) {
    throw InputError(place, error.what());
  }
}

}  // namespace tm16sim
