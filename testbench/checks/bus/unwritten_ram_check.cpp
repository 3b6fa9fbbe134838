#include "testbench/checks/bus/unwritten_ram_check.h"

#include <fmt/core.h>

#include <algorithm>

#include "models/base/text.h"
#include "models/reference/scan_model.h"
#include "testbench/results/number_runs.h"

namespace tm16sim {

void UnwrittenRamCheck::Exposure::end(Time at) {
  if (since) longest = std::max(longest, at - *since);
  since.reset();
}

UnwrittenRamCheck::UnwrittenRamCheck(const ChipProfile& chip, const Panel& panel)
    : chip_(&chip), panel_is_guessed_(panel.is_default), wired_(panel.wired()) {}

void UnwrittenRamCheck::observe_command(const Place& place, const DisplayState& state) {
  const LedSet unknown = unknown_leds(*chip_, state) & wired_;
  std::array<bool, kMaxRamBytes> shows{};
  for (std::size_t site = 0; site < chip_->leds.sites.size(); ++site) {
    if (!unknown.test(site)) continue;
    const int address = chip_->leds.sites[site].address;
    shows.at(address) = true;
    Exposure& exposure = exposures_.at(address);
    if (!exposure.first) exposure.first = place;
    if (!exposure.since) exposure.since = place.at;
    exposure.leds.set(site);
  }
  for (int address = 0; address < kMaxRamBytes; ++address) {
    if (!shows.at(address)) exposures_.at(address).end(place.at);
  }
}

void UnwrittenRamCheck::observe_write(Time at, int address) {
  exposures_.at(address).end(at);
  exposures_.at(address).is_ever_written = true;
}

void UnwrittenRamCheck::cycle_power(Time at) {
  for (Exposure& exposure : exposures_) exposure.end(at);
}

void UnwrittenRamCheck::add_to(Report& report) const {
  std::vector<int> addresses;
  Exposure all;
  bool still_shows = false;
  for (int address = 0; address < kMaxRamBytes; ++address) {
    const Exposure& exposure = exposures_.at(address);
    if (!exposure.first || (panel_is_guessed_ && !exposure.is_ever_written)) continue;
    addresses.push_back(address);
    all.leds |= exposure.leds;
    all.longest = std::max(all.longest, exposure.longest);
    if (!all.first || exposure.first->at < all.first->at) all.first = exposure.first;
    still_shows = still_shows || exposure.since;
  }
  if (!all.first) return;

  const bool is_visible = still_shows || all.longest >= kShortestVisibleGarbage;
  Finding& finding = report.findings.add(Rule::kUninitialisedRam, *all.first, [&] {
    const std::string text =
        fmt::format("The display is on before {} {} written. ", name_addresses(addresses),
                    addresses.size() == 1 ? "is" : "are");
    if (still_shows) return text + "Garbage may still show at the end.";
    return text + fmt::format("Garbage may show for {}{}.", format_time(all.longest),
                              is_visible ? "" : ", too briefly to be made out");
  });
  finding.count = addresses.size();
  if (is_visible) {
    finding.illustrations = {{"these could show garbage", all.leds, {}}};
  } else {
    finding.severity = Severity::kNote;
  }
}

}  // namespace tm16sim
