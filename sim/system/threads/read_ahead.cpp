#include "sim/system/threads/read_ahead.h"

#include <condition_variable>
#include <exception>
#include <mutex>
#include <optional>
#include <thread>
#include <utility>

namespace tm16sim {
namespace {

constexpr std::size_t kBatchSize = 16'384;

struct Batch {
  std::vector<Stimulus> stimuli;
  bool is_last = false;
  std::exception_ptr error;  // Comes after the stimuli.
};

Batch read_batch(Source& source) {
  Batch batch;
  batch.stimuli.resize(kBatchSize);
  std::size_t count = 0;
  try {
    while (count < kBatchSize && source.next(batch.stimuli[count])) ++count;
  } catch (...) {
    batch.error = std::current_exception();
  }
  batch.is_last = count < kBatchSize;
  batch.stimuli.resize(count);
  return batch;
}

// Holds one batch between the two threads.
class BatchChannel {
 public:
  // Returns false if nobody is left to take it.
  bool give(Batch batch) {
    std::unique_lock lock(mutex_);
    changed_.wait(lock, [this] { return !batch_ || abandoned_; });
    batch_ = std::move(batch);
    changed_.notify_one();
    return !abandoned_;
  }

  Batch take() {
    std::unique_lock lock(mutex_);
    changed_.wait(lock, [this] { return batch_.has_value(); });
    changed_.notify_one();
    return *std::exchange(batch_, std::nullopt);
  }

  void abandon() {
    const std::lock_guard lock(mutex_);
    abandoned_ = true;
    changed_.notify_one();
  }

 private:
  std::mutex mutex_;
  std::condition_variable changed_;
  std::optional<Batch> batch_;
  bool abandoned_ = false;
};

class ReadAhead : public Source {
 public:
  // A short capture fits the first batch, and needs no thread.
  explicit ReadAhead(std::unique_ptr<Source> source)
      : source_(std::move(source)), batch_(read_batch(*source_)), early_facts_(source_->facts()) {
    if (batch_.is_last) return;
    // Detached, as it may be blocked on a pipe when the run stops. So it shares what it uses.
    std::thread([source = source_, handover = handover_] {
      for (bool more = true; more;) {
        Batch batch = read_batch(*source);
        more = !batch.is_last;
        more = handover->give(std::move(batch)) && more;
      }
    }).detach();
  }

  ~ReadAhead() override { handover_->abandon(); }
  ReadAhead(const ReadAhead&) = delete;
  ReadAhead& operator=(const ReadAhead&) = delete;

  bool next(Stimulus& stimulus) override {
    while (position_ == batch_.stimuli.size()) {
      if (batch_.error) std::rethrow_exception(batch_.error);
      if (batch_.is_last) return false;
      batch_ = handover_->take();
      position_ = 0;
    }
    stimulus = batch_.stimuli[position_++];
    return true;
  }

  SourceFacts facts() const override { return batch_.is_last ? source_->facts() : early_facts_; }

  void add_findings(Findings& findings) const override {
    if (batch_.is_last) source_->add_findings(findings);
  }

  std::string describe(Origin origin) const override {
    return batch_.is_last ? source_->describe(origin) : "";
  }

 private:
  std::shared_ptr<Source> source_;  // The other thread's, until the last batch has come.
  std::shared_ptr<BatchChannel> handover_ = std::make_shared<BatchChannel>();
  Batch batch_;
  std::size_t position_ = 0;
  SourceFacts early_facts_;
};

}  // namespace

std::unique_ptr<Source> read_ahead(std::unique_ptr<Source> source) {
  return std::make_unique<ReadAhead>(std::move(source));
}

}  // namespace tm16sim
