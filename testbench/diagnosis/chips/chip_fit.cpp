#include "testbench/diagnosis/chips/chip_fit.h"

#include <fmt/core.h>

#include <algorithm>
#include <set>
#include <utility>

#include "models/base/text.h"

namespace tm16sim {
namespace {

using Chips = std::vector<const ChipProfile*>;

Chips chips_in_question(const BusTally& tally, bool knows_bus) {
  Chips chips;
  for (const ChipProfile* chip : guessed_chips()) {
    if (!knows_bus || same_bus(*chip, *tally.listener)) chips.push_back(chip);
  }
  return chips;
}

// A log of what the host sent has no key bytes after its read command.
bool describes(const ChipProfile& chip, const TransactionForm& form) {
  const bool reads = decode_command(chip, form.command).kind == CommandKind::kReadKeys;
  return is_described(chip, form.command, reads && form.more_bytes == 0 ? 1 : form.more_bytes);
}

// The first of `chips` that describes the transaction, or null.
const ChipProfile* describer_among(const Chips& chips, const TransactionForm& form) {
  const auto found = std::find_if(chips.begin(), chips.end(),
                                  [&](const ChipProfile* chip) { return describes(*chip, form); });
  return found == chips.end() ? nullptr : *found;
}

// One past the last address that a write reaches.
std::uint64_t end_address(const ChipProfile& chip, const TransactionForm& form) {
  return form.more_bytes == 0 ? 0 : address_in(chip, form.command) + form.more_bytes;
}

// What a host asks of its chip, leaving out transactions that are no chip's.
struct Demands {
  Demands(const BusTally& tally, const Chips& chips) {
    for (const auto& [form, seen] : tally.forms) {
      const ChipProfile* chip = describer_among(chips, form);
      if (chip == nullptr) continue;
      const CommandKind kind = decode_command(*chip, form.command).kind;
      forms.emplace_back(form, seen);
      kinds.insert(kind);
      if (kind == CommandKind::kMode) modes.insert(form.command);
      if (kind == CommandKind::kAddress) ram_bytes = std::max(ram_bytes, end_address(*chip, form));
      if (kind == CommandKind::kReadKeys) {
        key_bytes = std::max(key_bytes.value_or(0), form.more_bytes);
      }
    }
  }

  std::vector<std::pair<TransactionForm, FormCount>> forms;
  std::set<CommandKind> kinds;
  std::set<std::uint8_t> modes;
  std::optional<std::uint64_t> key_bytes;
  std::uint64_t ram_bytes = 0;
};

// A lone command in the middle of a run may be a glitch, and 00H is often an unset variable.
bool is_deliberate(const TransactionForm& form, const FormCount& seen) {
  // Some drivers clear the RAM byte by byte first.
  constexpr std::uint64_t kSetUpTransactions = 40;
  return form.command != 0 && (seen.count > 1 || seen.first < kSetUpTransactions);
}

// Commands and key bytes that the chip lacks come first. Working drivers do write past the RAM.
std::pair<std::uint64_t, std::uint64_t> contradictions(const ChipProfile& chip,
                                                       const Demands& demands) {
  std::uint64_t strong = 0;
  std::uint64_t weak = 0;
  for (const auto& [form, seen] : demands.forms) {
    if (!describes(chip, form)) {
      (is_deliberate(form, seen) ? strong : weak) += seen.count;
    } else if (decode_command(chip, form.command).kind == CommandKind::kAddress &&
               end_address(chip, form) > static_cast<std::uint64_t>(chip.protocol.ram_bytes)) {
      weak += seen.count;
    }
  }
  return {strong, weak};
}

bool sets_bits_without_leds(const ChipProfile& chip, const BusTally& tally) {
  std::array<unsigned, kMaxRamBytes> fitted{};
  for (const LedSite& site : chip.leds.sites) fitted.at(site.address) |= 1U << site.bit;
  for (int address = 0; address < chip.protocol.ram_bytes; ++address) {
    if ((tally.bits_written.at(address) & ~fitted.at(address)) != 0) return true;
  }
  return false;
}

// Data for a chip with two bytes a grid leaves every other grid dark on a chip with one.
int dark_grids_between_lit(const ChipProfile& chip, const BusTally& tally) {
  std::set<int> lit;
  for (const LedSite& site : chip.leds.sites) {
    if ((tally.bits_written.at(site.address) >> site.bit & 1) != 0) lit.insert(site.grid);
  }
  return lit.empty() ? 0 : *lit.rbegin() - *lit.begin() + 1 - static_cast<int>(lit.size());
}

// What a driver for this chip would hardly do, though it may. Less is likelier.
auto oddities(const ChipProfile& chip, const BusTally& tally, const Demands& demands) {
  const auto differs = [](std::uint64_t used, int has) {
    return used > 0 && used != static_cast<std::uint64_t>(has);
  };
  return std::tuple(differs(demands.key_bytes.value_or(0), chip.key_bytes()),
                    sets_bits_without_leds(chip, tally), chip.has_modes() && demands.modes.empty(),
                    differs(demands.ram_bytes, chip.protocol.ram_bytes),
                    dark_grids_between_lit(chip, tally));
}

}  // namespace

bool same_bus(const ChipProfile& a, const ChipProfile& b) {
  const auto bus = [](const Protocol& protocol) {
    return std::tie(protocol.framing, protocol.acknowledges, protocol.msb_first);
  };
  return bus(a.protocol) == bus(b.protocol);
}

BusFit fit_bus(const BusTally& tally) {
  // Another chip's command on this bus is a mistake in the driver, and no sign of another bus.
  const Demands demands(tally, chips_in_question(tally, /*knows_bus=*/false));
  std::uint64_t clocks = 0;
  for (const auto& [form, seen] : demands.forms) clocks += seen.clocks;
  if (clocks == 0) return {};
  return {static_cast<double>(clocks) / static_cast<double>(tally.clocks),
          demands.kinds.size() - demands.kinds.count(CommandKind::kMode)};
}

std::vector<const ChipProfile*> fitting_chips(const BusTally& tally, bool knows_bus) {
  const Chips chips = chips_in_question(tally, knows_bus);
  const Demands demands(tally, chips);
  Chips fitting;
  for (const ChipProfile* chip : chips) {
    const auto own = contradictions(*chip, demands);
    const auto least = fitting.empty() ? own : contradictions(*fitting.front(), demands);
    if (own < least) fitting.clear();
    if (own <= least) fitting.push_back(chip);
  }
  std::stable_sort(fitting.begin(), fitting.end(), [&](const auto* a, const auto* b) {
    return oddities(*a, tally, demands) < oddities(*b, tally, demands);
  });
  return fitting;
}

std::vector<std::string> list_clues(const BusTally& tally, bool knows_bus) {
  const ChipProfile& bus = *tally.listener;
  const Demands demands(tally, chips_in_question(tally, knows_bus));
  std::vector<std::string> clues;
  if (knows_bus) {
    clues.emplace_back(bus.has_strobe()            ? "a strobe"
                       : bus.protocol.acknowledges ? "two wires with an ACK"
                                                   : "two wires with no ACK");
    if (bus.protocol.msb_first) clues.emplace_back("MSB first");
  }
  for (const std::uint8_t mode : demands.modes) clues.push_back(fmt::format("mode {:02X}H", mode));
  if (demands.key_bytes) {
    clues.push_back(demands.key_bytes == 0U
                        ? "key reads"
                        : "reads of " + count_of(*demands.key_bytes, "key byte"));
  }
  if (demands.ram_bytes > 0) {
    clues.push_back(fmt::format("writes up to {:02X}H", demands.ram_bytes - 1));
  }
  return clues;
}

}  // namespace tm16sim
