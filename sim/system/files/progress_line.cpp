#include "sim/system/files/progress_line.h"

#include <algorithm>
#include <string>
#include <utility>

#include "sim/system/files/console.h"

namespace tm16sim {

ProgressLine::ProgressLine(TextSink terminal, std::chrono::milliseconds delay)
    : terminal_(std::move(terminal)), delay_(delay) {}

ProgressLine::ProgressLine()
    : ProgressLine(errors_go_to_terminal() ? print_error : nullptr, std::chrono::seconds(1)) {}

void ProgressLine::show(std::string_view text) {
  const auto now = stopwatch_.elapsed();
  if (!due_) due_ = now + delay_;
  if (!terminal_ || now < *due_) return;
  due_ = now + delay_ / 5;
  draw(text);
}

void ProgressLine::wipe() {
  if (width_ > 0) draw("");
  due_.reset();
}

// The cursor goes back to the margin, so that an error message overwrites the line.
void ProgressLine::draw(std::string_view text) {
  std::string line(text);
  line.resize(std::max(text.size(), width_), ' ');
  terminal_(line + "\r");
  width_ = text.size();
}

}  // namespace tm16sim
