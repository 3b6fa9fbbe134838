#include "sim/program/decode/decode_command.h"

#include <algorithm>
#include <deque>
#include <nlohmann/json.hpp>

#include "models/base/error.h"
#include "models/base/text.h"
#include "sim/outputs/decode/decoding.h"
#include "sim/outputs/decode/panel_text.h"
#include "sim/outputs/report/json_report.h"
#include "sim/outputs/report/report_format.h"
#include "sim/program/decode/sightings.h"
#include "sim/system/files/console.h"
#include "sim/system/files/output_file.h"

namespace tm16sim {
namespace {

ChipChoice choice_of(const OpenedRun& run, std::size_t display) {
  if (const ChipChoice* choice = run.choice(display)) return *choice;
  const ChipProfile& chip = run.displays[display].setup.chip();
  return {{&chip}, {"the scenario"}, {{}, "a scenario says how it starts"}};
}

std::vector<Decoding> decode_run(OpenedRun& run, RunOptions options) {
  options.transactions = true;
  std::deque<Digest> digests;
  for (DisplaySetup& display : run.displays) {
    Digest& digest = digests.emplace_back(display.setup.config, display.setup.panel);
    display.setup.on_transaction = [&digest](const Transaction& each) { digest.add(each); };
  }
  std::vector<Decoding> decodings;
  for (DisplayReport& display : run_with_outputs(run, options, run_plain)) {
    const std::size_t index = decodings.size();
    const bool is_scenario = run.choice(index) == nullptr;
    std::string pins;
    if (!is_scenario) {
      pins = run.displays.size() > 1 ? run.displays[index].pins : run.source->facts().pins;
    }
    digests[index].finish(display.report);
    decodings.push_back({choice_of(run, index), pins, std::move(display.report),
                         std::move(digests[index]), !is_scenario && pins.empty()});
  }
  return decodings;
}

// Anything else that begins with a dash would be taken for a flag.
std::string as_argument(const std::string& path) {
  return path != "-" && starts_with(path, "-") ? "./" + path : path;
}

std::vector<std::string> found_flags(const Decoding& decoding) {
  std::vector<std::string> words{"--chip", decoding.report.chip().name};
  if (!decoding.pins.empty()) words.insert(words.end(), {"--pins", decoding.pins});
  if (decoding.report.config.warm) words.emplace_back("--warm");
  if (decoding.panel_path)
    words.insert(words.end(), {"--panel", as_argument(*decoding.panel_path)});
  return words;
}

// It takes a run of its own, which expects nothing and writes nothing.
PanelProposal explain_sightings(const InputPath& input, const DecodeOptions& options) {
  RunOptions quiet = options.run;
  quiet.wave = {};
  quiet.pictures = {};
  quiet.expect = {};
  OpenedRun run = open_run(input, quiet, Purpose::kDecode);
  if (run.displays.size() > 1) {
    throw InputError("--showed", "there are several displays, so pick one with --pins");
  }
  const Decoding first = decode_run(run, quiet).front();
  const std::vector<std::string>& arguments = options.showed;
  std::vector<Sighting> sightings;
  sightings.reserve(arguments.size());
  for (const std::string& argument : arguments) {
    sightings.push_back(
        at_place("--showed " + quote(argument), [&] { return Showed::parse(argument).in(first); }));
  }
  return at_place("--showed", [&] { return propose_panel(first.report.chip(), sightings); });
}

void refuse_misuse(const std::string& path, const DecodeOptions& options) {
  if (!options.showed.empty() && options.run.board.find("panel")) {
    throw InputError("--showed", "it works out the panel, so leave out --panel");
  }
  if (!options.panel_path) return;
  if (options.showed.empty()) {
    throw InputError("-o", "a panel is worked out from --showed, such as --showed \"12.5@2s\"");
  }
  refuse_overwriting("-o", *options.panel_path, {path});
}

bool decodes_as_json(const DecodeOptions& options) {
  return parse_report_format(options.run.format, ReportFormat::kJson) == ReportFormat::kJson;
}

// `check`, the input, the flags in `found`, and the given ones that those do not replace.
std::vector<std::string> check_arguments(const std::string& path,
                                         const std::vector<std::string>& found,
                                         const DecodeOptions& options) {
  std::vector<std::string> words{"check", as_argument(path)};
  words.insert(words.end(), found.begin(), found.end());
  for (const auto& [flag, value] : options.given) {
    if (std::find(found.begin(), found.end(), flag) != found.end()) continue;
    words.push_back(flag);
    if (value) words.push_back(*value);
  }
  return words;
}

std::string render_only(Decoding& decoding, const std::string& path, const DecodeOptions& options) {
  if (options.panel_path && decoding.proposal) {
    write_file(*options.panel_path, panel_text(*decoding.proposal));
    decoding.panel_path = options.panel_path;
  }
  decoding.command = check_arguments(path, found_flags(decoding), options);
  return decodes_as_json(options) ? dump_json(decode_json(decoding))
                                  : decode_text(decoding, options.run.verbose, wants_colour());
}

// The `check` finds the displays again, unless their chips were named.
std::string render_several(std::vector<Decoding>& decodings, const OpenedRun& run,
                           const std::string& path, const DecodeOptions& options) {
  std::vector<std::string> finding;
  if (run.has_found_chips) finding = {"--chip", "auto"};
  const std::vector<std::string> command = check_arguments(path, finding, options);
  const bool as_json = decodes_as_json(options);
  std::vector<DisplayReport> reports;
  std::vector<Json> objects;
  std::string text;
  for (Decoding& decoding : decodings) {
    const std::string& name = run.displays[reports.size()].name;
    reports.push_back({name, decoding.report});
    if (as_json) {
      decoding.command = command;
      objects.push_back(decode_json(decoding));
    } else {
      text += (text.empty() ? "" : "\n") + display_heading(name) +
              decode_text(decoding, options.run.verbose, wants_colour());
    }
  }
  for (const DisplayReport& display : reports) {
    const TiledReport* const whole = display.report.whole.get();
    if (as_json || whole == nullptr) continue;
    text += "\n" + display_heading(whole->matrix.name) +
            decode_tiled_text(whole->shown, options.run.verbose, wants_colour());
  }
  return as_json ? dump_json(displays_json(reports, objects)) : text + command_section(command);
}

}  // namespace

void decode_command(const std::string& path, const DecodeOptions& options) {
  const InputPath input = keep_input(path);
  decodes_as_json(options);  // A bad format is told before the run.
  refuse_misuse(path, options);
  std::optional<PanelProposal> proposal;
  if (!options.showed.empty()) proposal = explain_sightings(input, options);

  OpenedRun run = open_run(input, options.run, Purpose::kDecode);
  if (proposal) run.displays.front().setup.panel = proposal->panel;
  std::vector<Decoding> decodings = decode_run(run, options.run);
  decodings.front().proposal = proposal;
  print(decodings.size() == 1 ? render_only(decodings.front(), path, options)
                              : render_several(decodings, run, path, options));
}

}  // namespace tm16sim
