#include "models/reference/key_model.h"

#include <algorithm>

namespace tm16sim {

KeyModel::KeyModel(const ChipConfig& config)
    : oscillator_(config.oscillator()),
      slot_cycles_(config.profile->cycles_per_slot),
      frame_cycles_(config.profile->most_frame_cycles()),
      wired_(key_bit(config.profile->protocol.key_lines + 1, 1) - 1) {}

void KeyModel::set_keys(Time at, KeyMask keys) {
  const Cycle now = oscillator_.cycle_at(at);
  if (changes_.back().after == now) changes_.pop_back();
  changes_.push_back({now, keys & wired_});
  while (changes_.size() > 1 && changes_[1].after < now - 2 * frame_cycles_) changes_.pop_front();
}

KeyMask KeyModel::latched(Time at) const {
  const Cycle frames = (oscillator_.cycle_at(at) - power_on_) / frame_cycles_;
  if (frames == 0) return 0;
  const Cycle key_slot = power_on_ + frames * frame_cycles_ - slot_cycles_;
  KeyMask keys = 0;
  for (int seg = 1; seg <= kKeysPerLine; ++seg) {
    const KeyMask column = key_bit(1, seg) | key_bit(2, seg) | key_bit(3, seg);
    keys |= down_at(key_slot + seg * slot_cycles_ / kKeysPerLine) & column;
  }
  return keys;
}

KeyMask KeyModel::down_at(Cycle edge) const {
  return std::find_if(changes_.rbegin(), changes_.rend(),
                      [edge](const Change& change) { return change.after < edge; })
      ->keys;
}

std::uint32_t encode_keys(const ChipProfile& chip, KeyMask keys) {
  const bool as_code = chip.protocol.key_reply == KeyReply::kCode;
  std::uint32_t bitmap = 0;
  for (int seg = 1; seg <= kKeysPerLine; ++seg) {
    for (int k = 1; k <= chip.protocol.key_lines; ++k) {
      if ((keys & key_bit(k, seg)) == 0) continue;
      if (as_code) return (k == 1 ? 0xF8 : 0xF0) - seg;
      bitmap |= 1U << (4 * (seg - 1) + 3 - k);
    }
  }
  return as_code ? 0xFF : bitmap;
}

}  // namespace tm16sim
