#pragma once

#include <atomic>
#include <memory>
#include <utility>

namespace tm16sim {

/// A test may give each chip on a bus a board of its own. This tells one of a thread's boards
/// whether the driver is talking to another.
class SharedStrobes {
 public:
  SharedStrobes() = default;
  SharedStrobes(const SharedStrobes&) = delete;
  SharedStrobes& operator=(const SharedStrobes&) = delete;
  ~SharedStrobes() { select(false); }

  void select(bool is_selected) {
    if (std::exchange(is_selected_, is_selected) != is_selected) *count_ += is_selected ? 1 : -1;
  }

  bool selects_only_another() const { return !is_selected_ && *count_ > 0; }

 private:
  // A board may outlive the thread that made it.
  static std::shared_ptr<std::atomic<int>> count_of_thread() {
    thread_local const auto count = std::make_shared<std::atomic<int>>(0);
    return count;
  }

  std::shared_ptr<std::atomic<int>> count_ = count_of_thread();  // Of the selected boards.
  bool is_selected_ = false;
};

}  // namespace tm16sim
