#include "models/reference/scan_model.h"

namespace tm16sim {
namespace {

bool is_scanned(const ChipProfile& chip, const DisplayState& state, const LedSite& site) {
  if (!chip.protocol.has_mode_command) return true;
  // A pin that the mode uses as a grid is no segment.
  const int grids = state.scanned_grids(chip);
  for (int slot = 0; slot < grids; ++slot) {
    if (chip.leds.slot_grids[slot] == pin_bit(site.anode)) return false;
  }
  return site.slot < grids;
}

bool is_shown(const ChipProfile& chip, const DisplayState& state, const LedSite& site) {
  return state.display_on && is_scanned(chip, state, site);
}

bool is_lit(const ChipProfile& chip, const DisplayState& state, const LedSite& site) {
  return (state.ram[site.address].value_or(0) >> site.bit & 1) != 0 && is_shown(chip, state, site);
}

bool is_unknown(const ChipProfile& chip, const DisplayState& state, const LedSite& site) {
  return !state.ram[site.address] && is_shown(chip, state, site);
}

template <typename Test>
LedSet leds_where(const ChipProfile& chip, const DisplayState& state, Test test) {
  LedSet leds;
  for (std::size_t i = 0; i < chip.leds.sites.size(); ++i) {
    leds[i] = test(chip, state, chip.leds.sites[i]);
  }
  return leds;
}

}  // namespace

LedSet lit_leds(const ChipProfile& chip, const DisplayState& state) {
  return leds_where(chip, state, is_lit);
}

LedSet unknown_leds(const ChipProfile& chip, const DisplayState& state) {
  return leds_where(chip, state, is_unknown);
}

ScanModel::ScanModel(const ChipConfig& config, const LedSet& open_leds)
    : config_(config), slot_sites_(config.profile->most_slots()) {
  const LedMap& map = config.profile->leds;
  if (map.charlieplexed && config.detect_open_leds) undriven_ = open_leds;
  for (int site = 0; site < static_cast<int>(map.sites.size()); ++site) {
    slot_sites_[map.sites[site].slot].push_back(site);
  }
}

void ScanModel::predict(const DisplayState& state, int slot, SlotTrace& trace) const {
  const ChipProfile& chip = *config_.profile;
  const Cycle length = chip.cycles_per_slot;
  trace.clear();
  if (slot == chip.most_grid_slots()) {
    for (int seg = 0; seg < kKeysPerLine; ++seg) {
      trace.push_back({seg * length / kKeysPerLine, oriented(pin_bit(seg), 0)});
    }
    return;
  }
  if (!state.display_on || slot >= state.scanned_grids(chip)) {
    trace.push_back({0, Drive{0, chip.leds.idle_sinks}});
    return;
  }

  PinMask segments = 0;
  for (const int index : slot_sites_[slot]) {
    const LedSite& site = chip.leds.sites[index];
    if (undriven_[index] || !is_lit(chip, state, site)) continue;
    segments |= pin_bit(chip.leds.grids_source ? site.cathode : site.anode);
  }
  const Drive pulse = oriented(segments, chip.leds.slot_grids[slot]);
  if (!config_.blanking) {
    trace.push_back({0, pulse});
    return;
  }
  const Drive dark = oriented(segments, 0);
  const Cycle width = length * kDutySixteenths.at(state.brightness) / 16;
  trace.assign({{0, dark}, {(length - width) / 2, pulse}, {(length + width) / 2, dark}});
}

int ScanModel::next_slot(const DisplayState& state, int slot) const {
  const ChipProfile& chip = *config_.profile;
  const int slots = state.scanned_grids(chip) + (chip.has_keys() ? 1 : 0);
  return slot + 1 < slots ? slot + 1 : 0;
}

LedSet ScanModel::unknown_leds(const DisplayState& state, int slot) const {
  LedSet leds;
  for (const int site : slot_sites_[slot]) {
    if (is_unknown(*config_.profile, state, config_.profile->leds.sites[site])) leds.set(site);
  }
  return leds;
}

Drive ScanModel::oriented(PinMask segments, PinMask grids) const {
  return config_.profile->leds.grids_source ? Drive{grids, segments} : Drive{segments, grids};
}

}  // namespace tm16sim
