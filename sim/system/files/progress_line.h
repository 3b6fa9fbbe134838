#pragma once

#include <chrono>
#include <functional>
#include <optional>
#include <string_view>

#include "sim/system/clock/stopwatch.h"

namespace tm16sim {

using TextSink = std::function<void(std::string_view)>;

/// One line of a terminal that tells how far long work has come. It is wiped when it goes.
class ProgressLine {
 public:
  /// Draws on `terminal`, first after `delay` and then a few times in each such span.
  ProgressLine(TextSink terminal, std::chrono::milliseconds delay);

  /// Draws on standard error after a second, if that is a terminal.
  ProgressLine();

  ~ProgressLine() { wipe(); }
  ProgressLine(const ProgressLine&) = delete;
  ProgressLine& operator=(const ProgressLine&) = delete;

  void show(std::string_view text);

  /// The delay then begins again.
  void wipe();

 private:
  void draw(std::string_view text);

  TextSink terminal_;
  std::chrono::milliseconds delay_;
  Stopwatch stopwatch_;
  std::optional<std::chrono::nanoseconds> due_;
  std::size_t width_ = 0;
};

}  // namespace tm16sim
