#include "testbench/diagnosis/digest/digest.h"

#include <utility>

namespace tm16sim {
namespace {

// Drivers prepare an END with one spare clock.
int lost_clocks(const Transaction& transaction) {
  return transaction.spare_clocks > 1 ? transaction.spare_clocks : 0;
}

bool are_alike_but_for_brightness(DisplayState a, const DisplayState& b) {
  a.brightness = b.brightness;
  return a == b;
}

}  // namespace

Digest::Digest(const ChipConfig& config, Panel panel)
    : panel_(std::move(panel)), registers_(config) {}

void Digest::add(const Transaction& transaction) {
  const Moment moment{++count_, transaction.start};
  list(transaction, moment);
  if (!transaction.reply.empty()) follow_keys(transaction, moment);
  if (!transaction.bytes.empty() && has_every_state()) follow_state(transaction, moment);
}

void Digest::finish(const Report& report) {
  if (report.transactions && report.transactions->items.size() > count_) {
    add(report.transactions->items.back());
  }
}

void Digest::list(const Transaction& transaction, const Moment& moment) {
  if (transaction.bytes.empty() && lost_clocks(transaction) == 0) {
    ++empty_count_;
  } else if (order_.size() == kMostItems) {
    ++omitted_count_;
  } else {
    const auto [entry, is_new] =
        indexes_.try_emplace({transaction.bytes, transaction.reply, transaction.omitted_bytes,
                              lost_clocks(transaction), transaction.end.has_value()},
                             static_cast<std::uint32_t>(distinct_.size()));
    if (is_new) distinct_.push_back(transaction);
    order_.push_back(entry->second);
    moments_.push_back(moment);
  }
}

void Digest::follow_keys(const Transaction& transaction, const Moment& moment) {
  // Keys that are missing from a read that was cut short have not been released.
  if (!transaction.end && static_cast<int>(transaction.reply.size()) < panel_.chip->key_bytes()) {
    return;
  }
  ++key_read_count_;
  std::vector<std::string> down = panel_.keys_in_reply(transaction.reply);
  const bool changes = key_changes_.empty() ? !down.empty() : down != key_changes_.back().down;
  if (changes && key_changes_.size() < kMostItems)
    key_changes_.push_back({moment, std::move(down)});
}

void Digest::follow_state(const Transaction& transaction, const Moment& moment) {
  const DisplayState before = registers_.state();
  std::bitset<kMaxRamBytes> written;
  registers_.command(transaction.bytes.front());
  for (std::size_t i = 1; i < transaction.bytes.size(); ++i) {
    if (const auto address = registers_.data(transaction.bytes[i]).address) written.set(*address);
  }
  if ((written & updated_).any()) {
    state_changes_.back().ends_update = true;
    updated_.reset();
  }
  updated_ |= written;
  if (!are_alike_but_for_brightness(before, registers_.state()))
    state_changes_.push_back({moment, registers_.state()});
}

}  // namespace tm16sim
