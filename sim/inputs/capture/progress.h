#pragma once

#include <memory>

#include "sim/inputs/capture/capture.h"
#include "sim/system/files/progress_line.h"
#include "sim/system/streams/input.h"

namespace tm16sim {

/// Keeps the promises of ProgressCallback for one read.
class ProgressReporter {
 public:
  explicit ProgressReporter(ProgressCallback callback) : callback_(std::move(callback)) {}
  ~ProgressReporter() { finish(); }
  ProgressReporter(const ProgressReporter&) = delete;
  ProgressReporter& operator=(const ProgressReporter&) = delete;

  void report(const ReadProgress& progress);
  void finish();

 private:
  ProgressCallback callback_;
  std::uint64_t bytes_ = 0;
};

ProgressCallback draw_progress(std::shared_ptr<ProgressLine> line);

}  // namespace tm16sim
