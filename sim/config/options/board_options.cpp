#include "sim/config/options/board_options.h"

#include <algorithm>
#include <set>
#include <utility>

#include "models/base/error.h"
#include "models/base/text.h"
#include "models/base/units.h"

namespace tm16sim {
namespace {

// Without these two rules a check could not fail.
void allow_rule(std::string_view id, RulePolicy& policy) {
  const Rule rule = find_rule(id);
  if (rule == Rule::kExpect) throw InputError("that would let every expectation pass");
  if (rule == Rule::kNoTraffic) throw InputError("a run with no traffic must not pass");
  policy.allow(id);
}

template <typename Item, typename Test>
void erase_where(std::vector<Item>& items, Test test) {
  items.erase(std::remove_if(items.begin(), items.end(), test), items.end());
}

}  // namespace

// The chip comes first, as it brings the defaults of all the others.
const std::vector<BoardOption>& board_options() {
  static const std::vector<BoardOption> kTable{
      {{"chip", OptionKind::kValue, "NAME", "tm1640 by default, or auto; see `list chips`"},
       [](auto& text, auto& board) { board.setup = Setup(find_chip(text)); }},

      {{"panel", OptionKind::kValue, "NAME|FILE", "What is wired to the chip; see `list panels`"},
       [](auto& text, auto& board) {
         board.setup.panel = board.load_panel(board.setup.chip(), text);
       }},

      {{"osc", OptionKind::kValue, "450kHz", "The chip's oscillator", kOscillatorRange},
       [](auto& text, auto& board) {
         board.setup.config.oscillator_hz = kOscillatorRange.parse(text, parse_frequency);
       }},

      {{"vdd", OptionKind::kValue, "5V", "The chip's supply", kVoltageRange},
       [](auto& text, auto& board) { board.setup.vdd = kVoltageRange.parse(text, parse_volts); }},

      {{"mcu-vdd", OptionKind::kValue, "3.3V", "The MCU's high level", kVoltageRange},
       [](auto& text, auto& board) {
         board.setup.mcu_vdd = kVoltageRange.parse(text, parse_volts);
       }},

      {{"assume", OptionKind::kList, "KEY=VALUE",
        "A reading of what the datasheet leaves open, or `datasheet`"},
       [](auto& text, auto& board) { assume(text, board.setup.config.readings); }},

      {{"warm", OptionKind::kSwitch, "", "The board was already running, with its display on"},
       [](auto& text, auto& board) { board.setup.config.warm = parse_switch(text); }},

      {{"allow", OptionKind::kList, "RULE", "Drop a rule; see `list rules`"},
       [](auto& text, auto& board) { allow_rule(text, board.setup.policy); },
       "deny"},

      {{"deny", OptionKind::kList, "RULE", "Make a rule, or `warnings`, fail the run"},
       [](auto& text, auto& board) { board.setup.policy.deny(text); },
       "allow"},
  };
  return kTable;
}

void BoardOptions::set(std::string_view name, std::string_view text, std::string place) {
  const BoardOption& option =
      board_options()[choose("option", name, option_names(board_options()))];
  if (place.empty()) place = option.flag();
  if (option.kind == OptionKind::kList) {
    for (const std::string_view item : split(text, ',')) {
      given_.push_back({&option, std::string(item), place});
    }
    return;
  }
  if (option.kind == OptionKind::kSwitch) at_place(place, [&] { parse_switch(text); });
  erase_where(given_, [&](const Given& given) { return given.option == &option; });
  given_.push_back({&option, std::string(text), place});
}

void BoardOptions::overrule_with(const BoardOptions& later) {
  std::set<std::pair<std::string_view, std::string>> undone;
  for (const Given& given : later.given_) {
    undone.emplace(given.option->opposite, lower_case(given.text));
  }
  erase_where(given_, [&](const Given& given) {
    return undone.count({given.option->name, lower_case(given.text)}) != 0;
  });
  given_.insert(given_.end(), later.given_.begin(), later.given_.end());
}

std::optional<std::string> BoardOptions::find(std::string_view name) const {
  const std::vector<std::string> all = find_all(name);
  return all.empty() ? std::nullopt : std::optional(all.back());
}

std::vector<std::string> BoardOptions::find_all(std::string_view name) const {
  std::vector<std::string> all;
  for (const Given& given : given_) {
    if (given.option->name == name) all.push_back(given.text);
  }
  return all;
}

Setup BoardOptions::make_setup(PanelLoader load_panel) const {
  BoardDraft board{Setup(all_chips().front()), load_panel};
  for (const BoardOption& option : board_options()) {
    for (const Given& given : given_) {
      if (given.option == &option) at_place(given.place, [&] { option.apply(given.text, board); });
    }
  }
  return std::move(board.setup);
}

}  // namespace tm16sim
