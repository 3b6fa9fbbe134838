#include "testbench/checks/expectations.h"

#include <fmt/core.h>

#include <algorithm>

#include "models/base/error.h"
#include "models/base/text.h"
#include "models/panel/readout.h"
#include "models/panel/wanted_dots.h"
#include "testbench/checks/matrix_expectations.h"
#include "testbench/checks/write_trace.h"

namespace tm16sim {
namespace {

void validate_text(const std::string& text, const Panel& panel) {
  at_place("expected text " + quote(text), [&] {
    if (panel.digits().empty()) throw InputError("the panel has no digits, and no one matrix");
    spell_on(panel.digits(), text);
  });
}

struct SortedExpectations {
  Expectations of_matrix;
  Expectations others;
};

SortedExpectations sort_by_target(const Expectations& expected, const Panel& panel) {
  SortedExpectations sorted{{}, expected};
  const auto is_its = [&](const std::string& text) { return is_for_matrix(panel, text); };
  if (expected.text && is_its(*expected.text)) sorted.of_matrix.text.swap(sorted.others.text);
  if (expected.screens && std::any_of(expected.screens->begin(), expected.screens->end(), is_its)) {
    sorted.of_matrix.screens.swap(sorted.others.screens);
  }
  sorted.others.seen.clear();
  for (const std::string& text : expected.seen) {
    (is_its(text) ? sorted.of_matrix : sorted.others).seen.push_back(text);
  }
  return sorted;
}

// The screens on which the digits changed. A lamp alone makes no new text.
std::vector<Screen> screens_of_text(const Report& report) {
  LedSet digit_leds;
  for (const Digit& digit : report.panel.digits()) digit_leds |= digit.leds();
  std::vector<Screen> screens;
  Picture last;
  for (const Screen& screen : report.screens.items) {
    const Picture digits{screen.picture.lit & digit_leds, screen.picture.unknown & digit_leds};
    if (digits != last) screens.push_back({screen.at, digits});
    last = digits;
  }
  return screens;
}

std::optional<std::string> unmet_screens(const std::vector<std::string>& texts,
                                         const Report& report) {
  const std::vector<Digit> digits = report.panel.digits();
  const std::vector<Screen> screens = screens_of_text(report);
  for (std::size_t i = 0; i < screens.size(); ++i) {
    if (i < texts.size() && shows_text(digits, screens[i].picture, texts[i])) continue;
    return fmt::format("Screen {}, at {}, is {}; expected {}.", i + 1,
                       format_instant(screens[i].at), quote(read_text(digits, screens[i].picture)),
                       i < texts.size() ? quote(texts[i]) : "no more");
  }
  if (report.screens.omitted > 0) return "There are too many screens to compare.";
  if (screens.size() == texts.size()) return std::nullopt;
  return fmt::format("Screen {} never came; expected {}.", screens.size() + 1,
                     quote(texts[screens.size()]));
}

// Tells of the screen with the fewest wrong digits, as that is where to look.
std::optional<std::string> unmet_seen(const std::string& text, const Report& report) {
  const std::vector<Digit> digits = report.panel.digits();
  const auto shows = [&](const Screen& screen) { return shows_text(digits, screen.picture, text); };
  for (const std::vector<Screen>* screens : {&report.screens.items, &report.watched_screens}) {
    if (std::any_of(screens->begin(), screens->end(), shows)) return std::nullopt;
  }
  std::vector<Glyph> glyphs = spell_on(digits, text);
  glyphs.resize(digits.size(), blank_glyph());
  const Screen* nearest = nullptr;
  std::size_t most_right = 0;
  for (const Screen& screen : report.screens.items) {
    std::size_t right = 0;
    for (std::size_t i = 0; i < digits.size(); ++i) {
      right += shows_glyph(digits[i], screen.picture, glyphs[i]) ? 1 : 0;
    }
    if (nearest != nullptr && right <= most_right) continue;
    nearest = &screen;
    most_right = right;
  }
  if (nearest == nullptr) return fmt::format("Nothing was ever shown; expected {}.", quote(text));
  return fmt::format("No screen is {}. The nearest{} is {}, at {}.", quote(text),
                     report.screens.omitted > 0 ? " of those listed" : "",
                     quote(read_text(digits, nearest->picture)), format_instant(nearest->at));
}

std::optional<std::string> unmet_brightness(int brightness, const Report& report) {
  if (!report.state.display_on) {
    return fmt::format("The display is off; expected brightness {}.", brightness);
  }
  if (!report.brightness_known) {
    return fmt::format("The input never sets the brightness; expected {}.", brightness);
  }
  if (report.state.brightness == brightness) return std::nullopt;
  return fmt::format("The brightness is {}; expected {}.", report.state.brightness, brightness);
}

}  // namespace

void validate(const Expectations& expected, const Panel& panel) {
  const SortedExpectations sorted = sort_by_target(expected, panel);
  const Expectations& others = sorted.others;
  if (const Part* const matrix = panel.only_matrix()) {
    validate_on_matrix(sorted.of_matrix, size_of_matrix(*matrix));
  }
  if (others.text) validate_text(*others.text, panel);
  if (others.screens) {
    for (const std::string& text : *others.screens) validate_text(text, panel);
  }
  for (const std::string& text : others.seen) validate_text(text, panel);
  for (const auto& part : others.parts) {
    at_place("expected " + quote(part.first + "=" + part.second),
             [&] { part_shows(panel.find_part(part.first), {}, part.second); });
  }
}

std::vector<std::string> unmet(const Expectations& expected, const Report& report) {
  const SortedExpectations sorted = sort_by_target(expected, report.panel);
  const Expectations& others = sorted.others;
  const Expectations& of_matrix = sorted.of_matrix;
  std::vector<std::string> sentences;
  if (of_matrix.text || of_matrix.screens || !of_matrix.seen.empty()) {
    sentences = unmet_on_matrix(of_matrix, matrix_screens(report));
  }
  const auto add = [&](const std::optional<std::string>& sentence) {
    if (sentence) sentences.push_back(*sentence);
  };
  if (others.text && !shows_text(report.panel.digits(), report.picture, *others.text)) {
    add(fmt::format("The screen is {}; expected {}.", quote(final_text(report)),
                    quote(*others.text)));
  }
  for (const auto& [name, value] : others.parts) {
    const Part& part = report.panel.find_part(name);
    if (part_shows(part, report.picture, value)) continue;
    add(fmt::format("{} is \"{}\"; expected \"{}\".", printable(part.name),
                    read_part(part, report.picture), printable(value)));
  }
  if (others.brightness) add(unmet_brightness(*others.brightness, report));
  if (others.screens) add(unmet_screens(*others.screens, report));
  for (const std::string& text : others.seen) add(unmet_seen(text, report));
  return sentences;
}

std::vector<WrongScreen> trace_unmet(const Expectations& expected, const Report& report) {
  std::vector<WrongScreen> screens;
  if (expected.text && !is_for_matrix(report.panel, *expected.text) &&
      !shows_text(report.panel.digits(), report.picture, *expected.text)) {
    screens.push_back(trace_text(report, *expected.text));
  }
  for (const auto& [name, value] : expected.parts) {
    const Part& part = report.panel.find_part(name);
    if (!part_shows(part, report.picture, value))
      screens.push_back(trace_part(report, part, value));
  }
  return screens;
}

void check_expectations(const Expectations& expected, Report& report) {
  Finding* finding = nullptr;
  for (const std::string& sentence : unmet(expected, report)) {
    finding = &report.findings.add(Rule::kExpect, {report.duration}, [] { return ""; });
    finding->message += (finding->message.empty() ? "" : " ") + sentence;
  }
  if (finding == nullptr) return;
  for (const WrongScreen& wrong : trace_unmet(expected, report))
    finding->wrong_screens.push_back(wrong);
}

std::string final_text(const Report& report) {
  return read_text(report.panel.digits(), report.picture);
}

}  // namespace tm16sim
