#include "sim/inputs/capture/progress.h"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "sim/system/files/console.h"

namespace tm16sim {

void ProgressReporter::report(const ReadProgress& progress) {
  if (!callback_ || progress.bytes == bytes_) return;
  bytes_ = progress.bytes;
  constexpr double kNotYetDone = 0.999;
  const auto total = static_cast<double>(progress.total.value_or(0));
  callback_(total > 0 ? std::min(static_cast<double>(bytes_) / total, kNotYetDone) : -1, bytes_);
}

void ProgressReporter::finish() {
  if (const ProgressCallback callback = std::exchange(callback_, nullptr)) callback(1, bytes_);
}

ProgressCallback draw_progress(std::shared_ptr<ProgressLine> line) {
  return [line = std::move(line)](double fraction, std::uint64_t bytes) {
    if (fraction >= 1) return line->wipe();
    const std::string size = fmt::format("Reading: {} MB", bytes / 1'000'000);
    line->show(fraction < 0 ? size
                            : fmt::format("{}, {}%", size, static_cast<int>(fraction * 100)));
  };
}

ProgressCallback terminal_progress() {
  return errors_go_to_terminal() ? draw_progress(std::make_shared<ProgressLine>()) : nullptr;
}

}  // namespace tm16sim
