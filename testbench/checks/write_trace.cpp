#include "testbench/checks/write_trace.h"

#include <algorithm>
#include <set>
#include <utility>

#include "models/panel/readout.h"

namespace tm16sim {
namespace {

// Of the LEDs in `judged`, just those in `lit` should be lit.
struct Target {
  LedSet judged;
  LedSet lit;
};

template <typename Action>
void for_each_site(const ChipProfile& chip, const LedSet& leds, Action action) {
  for (std::size_t led = 0; led < chip.leds.sites.size(); ++led) {
    if (leds[led]) action(chip.leds.sites[led], led);
  }
}

LedSet wrong_leds(const Picture& picture, const Target& target) {
  return ((picture.lit ^ target.lit) | picture.unknown) & target.judged;
}

Picture stored_picture(const Report& report) {
  return picture_of_ram(report.panel, report.state.ram);
}

// While the display is off everything is dark, so the RAM tells better what else is wrong.
Picture judged_picture(const Report& report) {
  return report.state.display_on ? report.picture : stored_picture(report);
}

std::vector<int> wrong_addresses(const Report& report, const Target& target) {
  std::set<int> addresses;
  for_each_site(report.chip(), wrong_leds(stored_picture(report), target),
                [&](const LedSite& site, std::size_t) { addresses.insert(site.address); });
  return {addresses.begin(), addresses.end()};
}

// The latest write that made a bit wrong, of those whose transaction found the RAM right.
template <typename IsRight>
std::optional<TracedWrite> find_spoiling_write(const Report& report, const Target& target,
                                               IsRight is_right) {
  std::optional<TracedWrite> latest;
  for_each_site(report.chip(), wrong_leds(stored_picture(report), target),
                [&](const LedSite& site, std::size_t) {
                  const auto& change = report.ram_history.last_change(site.address, site.bit);
                  if (!change || (latest && latest->place.at >= change->place.at)) return;
                  if (is_right(change->before)) latest = TracedWrite{change->place};
                });
  return latest;
}

WrongByte trace_byte(const Report& report, int address, std::uint8_t right) {
  const std::optional<RamHistory::Write>& write = report.ram_history.last_write(address);
  if (!write) return {address, right, std::nullopt, std::nullopt};
  return {address, right, TracedWrite{write->place}, write->replaced};
}

// Bits that are not judged stay as they are.
std::uint8_t right_byte(const Report& report, int address, const Target& target) {
  unsigned byte = report.state.ram.at(address).value_or(0);
  for_each_site(report.chip(), target.judged, [&](const LedSite& site, std::size_t led) {
    if (site.address != address) return;
    byte = target.lit[led] ? byte | 1U << site.bit : byte & ~(1U << site.bit);
  });
  return static_cast<std::uint8_t>(byte);
}

WrongScreen begin_trace(const Report& report, std::optional<std::string> part = std::nullopt,
                        std::optional<std::string> expected = std::nullopt) {
  WrongScreen wrong;
  wrong.part = std::move(part);
  wrong.expected = std::move(expected);
  wrong.at = report.duration;
  wrong.state = report.state;
  wrong.past_end = report.ram_history.past_end();
  return wrong;
}

WrongScreen finish_trace(const Report& report, const Target& target, WrongScreen wrong) {
  for (const int address : wrong_addresses(report, target)) {
    wrong.bytes.push_back(trace_byte(report, address, right_byte(report, address, target)));
  }
  wrong.right_until = find_spoiling_write(
      report, target, [&](const Ram& ram) { return would_meet(wrong, report.panel, ram); });
  return wrong;
}

std::string read_digit(const Digit& digit, const Picture& picture) {
  const std::string text = read_text({digit}, picture);
  return text.empty() ? " " : text;
}

// What each digit should show, if the text begins at digit `first`. Empty if it cannot.
std::optional<std::vector<Target>> lay_out(const Report& report, const std::vector<Digit>& digits,
                                           std::vector<Glyph> glyphs, std::size_t first) {
  if (first + glyphs.size() > digits.size()) return std::nullopt;
  const Glyph blank = blank_glyph();
  glyphs.insert(glyphs.begin(), first, blank);
  glyphs.resize(digits.size(), blank);
  const LedSet stored = stored_picture(report).lit;
  std::vector<Target> targets;
  for (std::size_t i = 0; i < digits.size(); ++i) {
    const std::optional<LedSet> lit = leds_of_glyph(digits[i], glyphs[i], stored);
    if (!lit) return std::nullopt;
    targets.push_back({digits[i].leds(), *lit});
  }
  return targets;
}

// The wrong digits, and then the wrong LEDs.
std::pair<int, std::size_t> count_faults(const Picture& picture,
                                         const std::vector<Target>& targets) {
  std::pair<int, std::size_t> faults;
  for (const Target& target : targets) {
    const std::size_t leds = wrong_leds(picture, target).count();
    faults.first += leds > 0 ? 1 : 0;
    faults.second += leds;
  }
  return faults;
}

// A named number may stand anywhere in its digits, so it is put where the least is wrong.
std::optional<std::vector<Target>> lay_out_nearest(const Report& report,
                                                   const std::vector<Digit>& digits,
                                                   const std::vector<Glyph>& glyphs) {
  const Picture stored = stored_picture(report);
  std::optional<std::vector<Target>> best;
  for (std::size_t first = 0; first < digits.size(); ++first) {
    const auto targets = lay_out(report, digits, glyphs, first);
    if (!targets) continue;
    if (!best || count_faults(stored, *targets) < count_faults(stored, *best)) best = targets;
  }
  return best;
}

WrongScreen trace_digits(const Report& report, const std::vector<Digit>& digits,
                         const std::optional<std::vector<Target>>& targets, WrongScreen wrong) {
  wrong.can_be_shown = targets.has_value();
  if (!targets) return wrong;
  const Picture picture = judged_picture(report);
  Target all;
  for (std::size_t i = 0; i < digits.size(); ++i) {
    const Target& target = (*targets)[i];
    if (wrong_leds(picture, target).none()) continue;
    all.judged |= target.judged;
    all.lit |= target.lit;
    const std::string expected = read_digit(digits[i], {target.lit, {}});
    const auto is_right = [&](const Ram& ram) {
      return shows_text({digits[i]}, picture_of_ram(report.panel, ram), expected);
    };
    wrong.digits.push_back({static_cast<int>(i) + 1, read_digit(digits[i], picture), expected,
                            wrong_addresses(report, target),
                            find_spoiling_write(report, target, is_right)});
  }
  return finish_trace(report, all, std::move(wrong));
}

Target target_of_leds(const Report& report, const LedSet& among, const LedSet& lit) {
  return {wrong_leds(judged_picture(report), {among, lit}), lit};
}

}  // namespace

WrongScreen trace_text(const Report& report, const std::string& text) {
  const std::vector<Digit> digits = report.panel.digits();
  return trace_digits(report, digits, lay_out(report, digits, spell_on(digits, text), 0),
                      begin_trace(report, std::nullopt, text));
}

WrongScreen trace_part(const Report& report, const Part& part, const std::string& value) {
  WrongScreen wrong = begin_trace(report, part.name, value);
  if (part.kind == Part::Kind::kDigits) {
    return trace_digits(report, part.digits,
                        lay_out_nearest(report, part.digits, spell_on(part.digits, value)),
                        std::move(wrong));
  }
  const std::optional<LedSet> lit = leds_of_dots(part, value, stored_picture(report).lit);
  wrong.can_be_shown = lit.has_value();
  if (!lit) return wrong;
  return finish_trace(report, target_of_leds(report, part.leds(), *lit), std::move(wrong));
}

WrongScreen trace_leds(const Report& report, const LedSet& lit) {
  return finish_trace(report, target_of_leds(report, report.panel.wired(), lit),
                      begin_trace(report));
}

WrongScreen trace_ram(const Report& report, const std::map<int, std::uint8_t>& bytes) {
  WrongScreen wrong = begin_trace(report);
  for (const auto& [address, right] : bytes) {
    if (report.state.ram.at(address) != right) {
      wrong.bytes.push_back(trace_byte(report, address, right));
    }
  }
  return wrong;
}

Picture picture_of_ram(const Panel& panel, const Ram& ram) {
  Picture picture;
  for_each_site(*panel.chip, panel.wired(), [&](const LedSite& site, std::size_t led) {
    const std::optional<std::uint8_t>& byte = ram.at(site.address);
    picture.lit[led] = (byte.value_or(0) >> site.bit & 1) != 0;
    picture.unknown[led] = !byte && !panel.is_default;
  });
  return picture;
}

bool would_meet(const WrongScreen& wrong, const Panel& panel, const Ram& ram) {
  if (!wrong.expected) {
    return std::all_of(wrong.bytes.begin(), wrong.bytes.end(),
                       [&](const WrongByte& byte) { return ram.at(byte.address) == byte.right; });
  }
  const Picture picture = picture_of_ram(panel, ram);
  return wrong.part ? part_shows(panel.find_part(*wrong.part), picture, *wrong.expected)
                    : shows_text(panel.digits(), picture, *wrong.expected);
}

std::vector<TracedWrite*> writes_in(WrongScreen& wrong) {
  std::vector<TracedWrite*> writes;
  const auto add = [&](std::optional<TracedWrite>& write) {
    if (write) writes.push_back(&*write);
  };
  add(wrong.right_until);
  for (WrongDigit& digit : wrong.digits) add(digit.right_until);
  for (WrongByte& byte : wrong.bytes) add(byte.write);
  return writes;
}

}  // namespace tm16sim
