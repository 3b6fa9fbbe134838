#include "sim/program/sweep/faults/fault_report.h"

#include <fmt/core.h>

#include <algorithm>
#include <nlohmann/json.hpp>
#include <set>
#include <sstream>

#include "models/base/text.h"
#include "sim/outputs/report/displays_report.h"
#include "sim/outputs/report/finding_text.h"
#include "sim/outputs/report/text_report.h"
#include "sim/outputs/terminal/terminal_panel.h"
#include "sim/program/sweep/faults/places.h"
#include "testbench/checks/expectations.h"
#include "testbench/results/number_runs.h"
#include "testbench/results/verdict.h"

namespace tm16sim {
namespace {

// Over all kinds.
KindResult total_of(const FaultResult& result) {
  KindResult total;
  for (const KindResult& kind : result.kinds) {
    total.places += kind.places;
    total.tried += kind.tried;
    total.never_recovered += kind.never_recovered;
    total.undecided += kind.undecided;
    total.worst_recovery = std::max(total.worst_recovery, kind.worst_recovery);
  }
  return total;
}

bool is_too_short(const FaultResult& result) {
  const KindResult total = total_of(result);
  return total.undecided > 0 || total.tried == 0 || result.late_unmended;
}

// No trial can compare these LEDs, and nothing in the input would mend them.
std::vector<int> unwritten_addresses(const Report& input) {
  if (input.panel.is_default) return {};
  const LedSet wired = input.panel.wired();
  const auto& sites = input.chip().leds.sites;
  std::set<int> addresses;
  for (std::size_t site = 0; site < sites.size(); ++site) {
    const int address = sites[site].address;
    if (wired[site] && !input.state.ram[address]) addresses.insert(address);
  }
  return {addresses.begin(), addresses.end()};
}

std::string reason_for(const FaultReport& report) {
  if (!report.result) return "the input fails as it is, so it was not upset";
  const KindResult total = total_of(*report.result);
  const std::string worst = format_time(total.worst_recovery);
  if (total.never_recovered > 0) {
    return fmt::format("it never recovers from {} of {} upsets{}", total.never_recovered,
                       total.tried,
                       report.max_recovery ? "" : "; --max-recovery 1s makes that a failure");
  }
  if (report.max_recovery && total.worst_recovery > *report.max_recovery) {
    return fmt::format("the screen is wrong for up to {}; --max-recovery allows {}", worst,
                       format_time(*report.max_recovery));
  }
  if (is_too_short(*report.result)) {
    const Time patience = report.max_recovery.value_or(kUsualPatience);
    const std::optional<Time> late = report.result->late_unmended;
    return fmt::format("the input is too short to tell{}; {} {} or more",
                       late ? ", as nothing mends an upset at " + format_instant(*late) : "",
                       report.is_firmware ? "run it --for" : "it needs",
                       format_time(2 * std::max(patience, report.input.duration)));
  }
  if (const std::vector<int> addresses = unwritten_addresses(report.input); !addresses.empty()) {
    return "the input never writes " + name_addresses(addresses) +
           ", so it cannot show that the LEDs there recover";
  }
  if (report.input.verdict == Verdict::kUndecided) return "the input is undecided as it is";
  return "it recovers from every upset within " + worst;
}

std::string describe_recovery(const KindResult& kind) {
  if (kind.never_recovered > 0) return fmt::format("never, in {} of them", kind.never_recovered);
  if (kind.tried == 0) return "-";
  const std::string within = "within " + format_time(kind.worst_recovery);
  if (kind.undecided == 0) return kind.worst ? within : "at once";
  return fmt::format("not by the end, in {} of them{}", kind.undecided,
                     kind.worst_recovery > Time::zero() ? "; else " + within : "");
}

std::string kinds_table(const FaultResult& result) {
  std::string text = fmt::format("{:<13}{:>7}  {}\n", "upset", "tried", "the screen recovers");
  for (const KindResult& kind : result.kinds) {
    text += fmt::format("{:<13}{:>7}  {}\n", kUpsetNames[kind.kind], kind.tried,
                        describe_recovery(kind));
  }
  const KindResult total = total_of(result);
  text += total.tried == total.places
              ? "That is every place"
              : fmt::format("That is a sample, with seed {}, of the {} places", kSampleSeed,
                            total.places);
  text += fmt::format(" in the first {}.", format_time(result.last_upset));
  if (result.host_reacts)
    text += " The firmware acts on its replies, so it was run again where an upset spoils one.";
  return text + "\n";
}

std::string describe_worst(const Recovery& recovery) {
  const UpsetPlace& place = recovery.place;
  std::string outcome = "The screen is wrong for " + format_time(recovery.wrong_for);
  if (recovery.stays_wrong)
    outcome = fmt::format("The screen is still wrong {} later, when the run ends",
                          format_time(recovery.wrong_for));
  if (recovery.hangs) outcome = "The firmware sends nothing more";
  return fmt::format("{} at {}, clock {} of transaction {}{}. {}.",
                     kUpsetNames[recovery.upset.kind], format_instant(place.at), place.nth_clock,
                     place.transaction,
                     place.command ? fmt::format(" ({:02X}H)", *place.command) : "", outcome);
}

constexpr EnumArray<Damage, const char*, 4> kDamageNames{
    {"the display mode", "the data command", "every digit", "the display-on command"}};

std::string advice_for(const FaultReport& report) {
  std::vector<std::string> sentences;
  const std::vector<KindResult>& kinds = report.result->kinds;
  if (std::any_of(kinds.begin(), kinds.end(),
                  [](const KindResult& kind) { return kind.worst && kind.worst->hangs; })) {
    sentences.emplace_back(
        "Give each wait for an ACK a time limit, and start the transaction again.");
  }
  std::vector<std::string> damage;
  for (const Damage each : report.result->lasting_damage) damage.emplace_back(kDamageNames[each]);
  if (!damage.empty()) {
    sentences.push_back(fmt::format(
        "Send everything again {}, whether or not it has changed. These are not sent often enough: "
        "{}.",
        report.max_recovery ? "at least every " + format_time(*report.max_recovery) : "on a timer",
        join(damage, ", ")));
  }
  return join(sentences, " ");
}

std::string worst_section(const FaultReport& report, bool colour) {
  const WorstUpset& worst = *report.result->worst;
  const auto figure = [&](const char* word, const Report& run) {
    const std::string caption = run.state.display_on
                                    ? fmt::format("{}, brightness {}", word, run.state.brightness)
                                    : fmt::format("{}, off", word);
    const Panel panel =
        without_unused_digits(run.panel, worst.shown.picture.lit | worst.meant.picture.lit);
    return Figure{caption, draw_panel(panel, run.picture, colour)};
  };
  std::string text = "worst    " + describe_worst(worst.recovery) + "\n";
  text += to_text(side_by_side({figure("meant", worst.meant), figure("shown", worst.shown)}), "  ");
  if (const std::string advice = advice_for(report); !advice.empty())
    text += "  Fix: " + advice + "\n";
  text += report.replay_is_whole ? "\nThis scenario replays it:\n"
                                 : "\nTo replay it, add this to the scenario:\n";
  std::istringstream lines(report.replay);
  for (std::string line; std::getline(lines, line);) text += "  " + printable(line) + "\n";
  return text;
}

Json kind_json(const KindResult& kind) {
  Json json;
  json["kind"] = kUpsetNames[kind.kind];
  json["places"] = kind.places;
  json["tried"] = kind.tried;
  json["never_recovered"] = kind.never_recovered;
  json["undecided"] = kind.undecided;
  const bool has_time = kind.never_recovered == 0 && kind.tried > kind.undecided;
  json["worst_recovery_ns"] = has_time ? json_nanoseconds(kind.worst_recovery) : Json();
  json["worst_upset"] = kind.worst ? Json(format_upset(kind.worst->upset)) : Json();
  return json;
}

// A display that stays wrong has not passed, though no limit was given to fail it.
bool is_unjudged(const FaultReport& report) {
  return report.verdict() == Verdict::kPass && total_of(*report.result).never_recovered > 0;
}

bool are_unjudged(const std::vector<FaultReport>& reports) {
  return worst_verdict(reports) == Verdict::kPass &&
         std::any_of(reports.begin(), reports.end(), is_unjudged);
}

constexpr std::string_view kUnjudgedName = "not-judged";

std::string_view name_of_verdict(const FaultReport& report) {
  return is_unjudged(report) ? kUnjudgedName : verdict_name(report.verdict());
}

std::string closing_line(const std::vector<FaultReport>& reports, const std::string& subject,
                         const std::string& text, bool colour) {
  const std::string word = are_unjudged(reports) ? styled("NOT JUDGED", "1;33", colour)
                                                 : verdict_word(worst_verdict(reports), colour);
  return fmt::format("{}  {}: {}\n", word, subject, text);
}

// Upsets make traffic that the datasheet does not provide for.
std::string readings_line(const ChipConfig& config) {
  std::vector<std::string> readings;
  for (const Reading reading : kReadings) {
    if (config.profile->depends_on(reading))
      readings.push_back(format_assumption(reading, config.readings));
  }
  if (readings.empty()) return "";
  return fmt::format("assumed  {}. Another reading may recover less well (see --assume).\n",
                     join(readings, ", "));
}

std::string display_text(const FaultReport& report, bool colour) {
  std::string text = report.result ? kinds_table(*report.result)
                                   : describe_causes(report.input, Severity::kUndecided, colour);
  if (report.result && report.result->worst) text += "\n" + worst_section(report, colour);
  text += "\n";
  for (const std::string& note : report.input.notes) text += "input    " + printable(note) + "\n";
  if (report.verdict() == Verdict::kPass) text += readings_line(report.input.config);
  return text + closing_line({report}, report.input.chip().title, reason_for(report), colour);
}

Json display_json(const FaultReport& report) {
  Json json;
  json["schema"] = 1;
  json["verdict"] = name_of_verdict(report);
  json["reason"] = reason_for(report);
  json["max_recovery_ns"] = report.max_recovery ? json_nanoseconds(*report.max_recovery) : Json();
  json["faults"] = Json::array();
  json["worst"] = nullptr;
  if (report.result) {
    for (const KindResult& kind : report.result->kinds) json["faults"].push_back(kind_json(kind));
  }
  if (report.result && report.result->worst) {
    const WorstUpset& worst = *report.result->worst;
    json["worst"] = {{"upset", format_upset(worst.recovery.upset)},
                     {"at_ns", json_nanoseconds(worst.recovery.place.at)},
                     {"message", describe_worst(worst.recovery)},
                     {"meant", final_text(worst.meant)},
                     {"shown", final_text(worst.shown)},
                     {"remedy", advice_for(report)},
                     {"scenario", report.replay}};
  }
  json["report"] = report_as_json(report.input);
  return json;
}

std::vector<DisplayReport> as_displays(const std::vector<FaultReport>& reports) {
  std::vector<DisplayReport> displays;
  for (const FaultReport& report : reports) {
    displays.push_back({report.name, report.input});
    displays.back().report.verdict = report.verdict();
  }
  return displays;
}

}  // namespace

Verdict FaultReport::verdict() const {
  if (!result) return Verdict::kFail;
  const KindResult total = total_of(*result);
  if (max_recovery && (total.never_recovered > 0 || total.worst_recovery > *max_recovery))
    return Verdict::kFail;
  const bool is_open = is_too_short(*result) || !unwritten_addresses(input).empty();
  return is_open && total.never_recovered == 0 ? Verdict::kUndecided : input.verdict;
}

Verdict worst_verdict(const std::vector<FaultReport>& reports) {
  return worst_verdict(as_displays(reports));
}

std::string fault_text(const std::vector<FaultReport>& reports, bool colour) {
  if (reports.size() == 1) return display_text(reports.front(), colour);
  std::string text;
  std::vector<std::string> verdicts;
  for (const FaultReport& report : reports) {
    text += display_heading(report.name) + display_text(report, colour) + "\n";
    verdicts.push_back(fmt::format("{} {}", printable(report.name), name_of_verdict(report)));
  }
  return text +
         closing_line(reports, count_of(reports.size(), "display"), join(verdicts, ", "), colour);
}

Json fault_json(const std::vector<FaultReport>& reports) {
  std::vector<Json> objects;
  objects.reserve(reports.size());
  for (const FaultReport& report : reports) objects.push_back(display_json(report));
  Json json = displays_json(as_displays(reports), objects);
  if (are_unjudged(reports)) json["verdict"] = kUnjudgedName;
  return json;
}

}  // namespace tm16sim
