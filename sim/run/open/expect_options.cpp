#include "sim/run/open/expect_options.h"

#include <fmt/core.h>

#include <utility>

#include "models/base/error.h"
#include "models/base/text.h"
#include "models/base/units.h"
#include "sim/config/options/display_names.h"
#include "testbench/checks/matrix_expectations.h"

namespace tm16sim {
namespace {

// A part that the panel itself calls "text" stays that part.
void sort_expectation(const std::string& item, const Panel& panel, ExpectOptions& options) {
  const std::size_t sign = item.find('=');
  const std::string name = lower_case(item.substr(0, sign));
  if (sign != std::string::npos && !panel.has_part(name)) {
    const std::string value = item.substr(sign + 1);
    if (name == "screen") return options.screens.push_back(value);
    if (name == "seen") return options.seen.push_back(value);
    if (name == "text" || name == "brightness") {
      std::optional<std::string>& single = name == "text" ? options.text : options.brightness;
      if (std::exchange(single, value)) throw InputError("a display's " + name + " is given twice");
      return;
    }
  }
  options.parts.push_back(item);
}

void refuse_nameless(const ExpectOptions& options, const std::string& first_name) {
  const auto refuse_if = [&](bool is_given, const std::string& what) {
    if (!is_given) return;
    throw InputError("--expect-" + what,
                     fmt::format("there are several displays, so name one, as in --expect {}.{}=…",
                                 first_name, what));
  };
  refuse_if(options.text.has_value(), "text");
  refuse_if(options.brightness.has_value(), "brightness");
  refuse_if(!options.screens.empty(), "screen");
  refuse_if(!options.seen.empty(), "seen");
}

void add_to_display(const ExpectOptions& options, Expectations& expected) {
  if (options.text) expected.text = options.text;
  if (options.brightness) {
    expected.brightness =
        at_place("--expect-brightness", [&] { return parse_integer(*options.brightness, 0, 7); });
  }
  for (const std::string& part : options.parts) {
    expected.parts.push_back(at_place("--expect", [&] { return name_and_value(part, "tare=on"); }));
  }
  if (!options.screens.empty()) expected.screens = options.screens;
  expected.seen.insert(expected.seen.end(), options.seen.begin(), options.seen.end());
}

// Returns the options that are for displays.
ExpectOptions add_to_tiled_matrices(ExpectOptions options, std::vector<DisplaySetup>& displays) {
  std::vector<ExpectOptions> sorted(displays.size());
  if (const std::optional<std::size_t> only = only_tiled_matrix(displays)) {
    sorted[*only].text.swap(options.text);
    sorted[*only].screens.swap(options.screens);
    sorted[*only].seen.swap(options.seen);
  }
  for (const std::string& item : std::exchange(options.parts, {})) {
    if (const std::optional<OnDisplay> named = split_matrix_name(item, displays)) {
      at_place("--expect", [&] { sort_expectation(named->rest, {}, sorted[named->display]); });
    } else {
      options.parts.push_back(item);
    }
  }
  for (std::size_t index = 0; index < displays.size(); ++index) {
    std::optional<TiledSetup>& whole = displays[index].whole;
    if (!whole) continue;
    TiledSetup& tiled = *whole;
    at_place(tiled.matrix.name, [&] {
      if (sorted[index].brightness || !sorted[index].parts.empty()) {
        throw InputError("a tiled matrix takes only text=, screen= and seen=");
      }
      add_to_display(sorted[index], tiled.expected);
      validate_on_matrix(tiled.expected, tiled.matrix.size);
    });
  }
  return options;
}

}  // namespace

void add_expectations(const ExpectOptions& options, std::vector<DisplaySetup>& displays) {
  const ExpectOptions own = add_to_tiled_matrices(options, displays);
  if (displays.size() > 1) refuse_nameless(own, displays.front().name);
  std::vector<ExpectOptions> sorted(displays.size());
  sorted.front() = own;
  sorted.front().parts.clear();
  for (const std::string& item : own.parts) {
    at_place("--expect", [&] {
      const auto [index, rest] = split_display_name(item, displays);
      if (rest == item) return sorted[index].parts.push_back(item);
      sort_expectation(rest, displays[index].setup.panel, sorted[index]);
    });
  }
  if (displays.size() == 1) return add_to_display(sorted.front(), displays.front().setup.expected);
  for (std::size_t index = 0; index < displays.size(); ++index) {
    Setup& setup = displays[index].setup;
    at_place(displays[index].name, [&] {
      add_to_display(sorted[index], setup.expected);
      setup.validate();
    });
  }
}

std::pair<std::string, std::string> name_and_value(const std::string& text, const char* example) {
  const std::size_t sign = text.find('=');
  if (sign == std::string::npos) {
    throw InputError(fmt::format("{} is not NAME=VALUE, such as {}", quote(text), example));
  }
  return {text.substr(0, sign), text.substr(sign + 1)};
}

}  // namespace tm16sim
