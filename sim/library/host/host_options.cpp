#include "sim/library/host/host_options.h"

#include <utility>

#include "models/base/error.h"
#include "models/base/text.h"
#include "models/base/units.h"

namespace tm16sim {
namespace {

bool parse_switch(const std::string& value) {
  return choose("value", trim(value), {"no", "yes", "false", "true", "0", "1"}) % 2 == 1;
}

Time parse_write_cost(const std::string& value) {
  const Time cost = parse_time(value);
  if (cost > 1s) throw InputError(quote(value) + " is more than 1 s");
  return cost;
}

using Setter = void (*)(HostOptions&, const std::string&);

constexpr std::pair<std::string_view, Setter> kSetters[] = {
    {"chip", [](auto& to, auto& value) { to.board.chip = value; }},
    {"panel", [](auto& to, auto& value) { to.board.panel = value; }},
    {"osc", [](auto& to, auto& value) { to.board.osc = value; }},
    {"vdd", [](auto& to, auto& value) { to.board.vdd = value; }},
    {"mcu-vdd", [](auto& to, auto& value) { to.board.mcu_vdd = value; }},
    {"assume", [](auto& to, auto& value) { to.board.assume.push_back(value); }},
    {"allow", [](auto& to, auto& value) { to.board.allow.push_back(value); }},
    {"deny", [](auto& to, auto& value) { to.board.deny.push_back(value); }},
    {"warm", [](auto& to, auto& value) { to.board.warm = parse_switch(value); }},
    {"write-cost", [](auto& to, auto& value) { to.write_cost = parse_write_cost(value); }},
    {"record-limit",
     [](auto& to, auto& value) { to.record_limit = parse_integer(value, 0, 1'000'000'000); }},
    {"cosim", [](auto& to, auto& value) { to.cosim = parse_switch(value); }},
};

}  // namespace

void HostOptions::set(std::string_view name, std::string_view value) {
  std::vector<std::string> names;
  for (const auto& setter : kSetters) names.emplace_back(setter.first);
  const std::size_t index = choose("option", replace_all(name, "_", "-"), names);
  at_place(names[index], [&] { kSetters[index].second(*this, std::string(value)); });
}

}  // namespace tm16sim
