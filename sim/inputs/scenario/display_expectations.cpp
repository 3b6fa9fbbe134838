#include "sim/inputs/scenario/display_expectations.h"

#include <algorithm>

#include "models/base/text.h"
#include "sim/config/options/display_names.h"
#include "sim/inputs/scenario/values.h"
#include "sim/inputs/scenario/vocabulary.h"

namespace tm16sim {
namespace {

class ExpectationSorter {
 public:
  explicit ExpectationSorter(const std::vector<DisplaySetup>& displays)
      : displays_(displays), keys_(displays.size()), parts_(displays.size()) {}

  std::vector<std::pair<std::size_t, YamlNode>> sort(const YamlNode& expect) {
    for (const YamlEntry& entry : some_entries(expect)) take(entry);
    std::vector<std::pair<std::size_t, YamlNode>> maps;
    for (std::size_t display = 0; display < displays_.size(); ++display) {
      std::vector<YamlEntry>& keys = keys_[display];
      if (const std::vector<YamlEntry>& parts = parts_[display]; !parts.empty()) {
        const YamlNode& place = parts.front().key;
        keys.push_back({place.with_text("parts"), place.with_entries(parts)});
      }
      if (keys.empty()) continue;
      keys.insert(keys.end(), settle_.begin(), settle_.end());
      maps.emplace_back(display, expect.with_entries(keys));
    }
    if (maps.empty()) expect.refuse("this expects nothing");
    return maps;
  }

 private:
  void take(const YamlEntry& entry) {
    const auto& [key, value] = entry;
    const bool is_expect_key = vocabulary::has_word(vocabulary::kExpect, key.text());
    if (value.is_map() && (is_expect_key ? is_one_of_several(key) : !has_dot(key))) {
      const std::size_t display =
          key.read([&](const std::string& name) { return find_display(trim(name), displays_); });
      for (const YamlEntry& own : some_entries(value)) take_for(display, own);
    } else if (is_word(key, "settle")) {
      settle_.push_back(entry);
    } else if (is_word(key, "findings") || is_word(key, "no-findings")) {
      for (std::vector<YamlEntry>& keys : keys_) keys.push_back(entry);
    } else if (is_word(key, "parts")) {
      for (const auto& [name, shown] : some_entries(value)) {
        const OnDisplay part = split_key(name);
        parts_[part.display].push_back({name.with_text(part.rest), shown});
      }
    } else {
      const OnDisplay named = split_key(key);
      const YamlEntry own{key.with_text(named.rest), value};
      // A part that the panel itself calls "text" stays that part, as on the command line.
      const bool is_part =
          named.rest != key.text() && (!vocabulary::has_word(vocabulary::kExpect, named.rest) ||
                                       displays_[named.display].setup.panel.has_part(named.rest));
      is_part ? parts_[named.display].push_back(own) : take_for(named.display, own);
    }
  }

  void take_for(std::size_t display, const YamlEntry& entry) {
    if (!is_word(entry.key, "parts")) return keys_[display].push_back(entry);
    const std::vector<YamlEntry>& parts = some_entries(entry.value);
    parts_[display].insert(parts_[display].end(), parts.begin(), parts.end());
  }

  OnDisplay split_key(const YamlNode& key) const {
    return key.read([&](const std::string& text) { return split_display_name(text, displays_); });
  }

  static bool has_dot(const YamlNode& key) { return key.text().find('.') != std::string::npos; }

  bool is_one_of_several(const YamlNode& key) const {
    const auto has_name = [&](const DisplaySetup& each) { return is_word(key, each.name); };
    return displays_.size() > 1 && std::any_of(displays_.begin(), displays_.end(), has_name);
  }

  const std::vector<DisplaySetup>& displays_;
  std::vector<std::vector<YamlEntry>> keys_;
  std::vector<std::vector<YamlEntry>> parts_;
  std::vector<YamlEntry> settle_;
};

}  // namespace

std::vector<std::pair<std::size_t, YamlNode>> sort_by_display(
    const YamlNode& expect, const std::vector<DisplaySetup>& displays) {
  if (displays.front().name.empty()) return {{0, expect}};
  return ExpectationSorter(displays).sort(expect);
}

}  // namespace tm16sim
