#include "models/panel/panel.h"

#include <fmt/core.h>

#include <algorithm>

#include "models/base/error.h"
#include "models/base/text.h"

namespace tm16sim {
namespace {

void include(LedSet& leds, const Led& led) {
  if (led) leds.set(*led);
}

}  // namespace

LedSet Digit::leds() const {
  LedSet leds;
  for (const Led& segment : segments) include(leds, segment);
  include(leds, dot);
  include(leds, colon);
  return leds;
}

bool has_starburst(const std::vector<Digit>& digits) {
  return std::any_of(digits.begin(), digits.end(),
                     [](const Digit& digit) { return digit.is_starburst(); });
}

int Part::width() const {
  return kind == Kind::kDigits ? static_cast<int>(digits.size()) : (columns + 1) / 2;
}

int Part::height() const { return kind == Kind::kDigits ? 1 : (rows() + 2) / 3; }

LedSet Part::leds() const {
  LedSet leds;
  for (const Digit& digit : digits) leds |= digit.leds();
  for (const Led& dot : dots) include(leds, dot);
  for (const Led& dot : green_dots) include(leds, dot);
  return leds;
}

LedSet Panel::wired() const {
  LedSet leds;
  for (const Part& part : parts) leds |= part.leds();
  return leds;
}

std::uint8_t Panel::mode_command() const {
  int grids = 0;
  const LedSet leds = wired();
  for (std::size_t site = 0; site < chip->leds.sites.size(); ++site) {
    if (leds[site]) grids = std::max(grids, chip->leds.sites[site].grid);
  }
  return chip->modes.mode_for(grids);
}

std::vector<Digit> Panel::digits() const {
  std::vector<Digit> all;
  for (const Part& part : parts) all.insert(all.end(), part.digits.begin(), part.digits.end());
  return all;
}

const Part* Panel::only_matrix() const {
  const auto is_matrix = [](const Part& part) { return part.kind == Part::Kind::kMatrix; };
  if (std::count_if(parts.begin(), parts.end(), is_matrix) != 1) return nullptr;
  return &*std::find_if(parts.begin(), parts.end(), is_matrix);
}

bool Panel::has_part(std::string_view part_name) const {
  const auto has_name = [&](const Part& part) { return equal_ignoring_case(part.name, part_name); };
  return std::any_of(parts.begin(), parts.end(), has_name);
}

const Part& Panel::find_part(std::string_view part_name) const {
  std::vector<std::string> names;
  std::vector<const Part*> named;
  for (const Part& part : parts) {
    if (part.name.empty()) continue;
    names.push_back(part.name);
    named.push_back(&part);
  }
  return *named[choose("part of the panel", part_name, names)];
}

KeyMask Panel::find_key(std::string_view key_name) const {
  if (!chip->has_keys()) throw InputError(fmt::format("the {} has no keys", chip->title));
  std::vector<Key> all = keys;
  for (const KeySite& site : chip->keys.sites) all.push_back({site.name(), site.mask()});
  std::vector<std::string> names;
  names.reserve(all.size());
  for (const Key& key : all) names.push_back(key.name);
  return all[choose("key", key_name, names)].mask;
}

std::vector<std::string> Panel::keys_in_reply(const Bytes& reply) const {
  const KeyMask down = chip->keys.decode(reply);
  std::vector<std::string> names;
  KeyMask named = 0;
  for (const Key& key : keys) {
    if ((down & key.mask) != 0) names.push_back(key.name);
    named |= key.mask;
  }
  for (const KeySite& site : chip->keys.sites) {
    if ((down & ~named & site.mask()) != 0) names.push_back(site.name());
  }
  return names;
}

}  // namespace tm16sim
