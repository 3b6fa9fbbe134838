#include "sim/inputs/scenario/scenario.h"

#include <fmt/core.h>

#include "models/base/text.h"
#include "models/base/units.h"
#include "sim/config/options/display_names.h"
#include "sim/inputs/board/firmware_on_board.h"
#include "sim/inputs/scenario/board_reader.h"
#include "sim/inputs/scenario/player.h"
#include "sim/inputs/scenario/script_reader.h"
#include "sim/inputs/scenario/values.h"
#include "sim/inputs/scenario/vocabulary.h"
#include "sim/inputs/wire/wire.h"
#include "sim/inputs/wire/wired_nets.h"
#include "testbench/stimulus/upset.h"

namespace tm16sim {
namespace {

// Outermost, so that the judge rules on the wire's findings too.
class JudgedSource : public NetFilter {
 public:
  JudgedSource(std::unique_ptr<NetSource> inner, std::shared_ptr<const Judges> judges)
      : NetFilter(std::move(inner)), judges_(std::move(judges)) {}

  void add_findings_for(std::size_t display, Findings& findings) const override {
    NetFilter::add_findings_for(display, findings);
    (*judges_)[display].rule_on(findings);
  }

 private:
  std::shared_ptr<const Judges> judges_;
};

YamlMap read_file_keys(const YamlNode& document) {
  check_yaml_version(document);
  const YamlKind kind = kind_of_document(document);
  if (kind == YamlKind::kPanel) document.refuse("this is a panel, so give it with --panel");
  if (kind == YamlKind::kBoard) document.refuse("this is a board, so give it with --board");
  return {document, vocabulary::kFile};
}

NetSourceFactory read_firmware(const YamlNode& node, const FileSettings& settings,
                               const std::shared_ptr<const Script>& script, const BoardFile& board,
                               const std::vector<DisplaySetup>& displays,
                               const ScenarioOptions& given) {
  InputOptions input = settings.overruled_by(given.input);
  at_node(node, [&] { board.refuse_one_set_of_pins(input); });
  board.require_pins();
  Rehearsal rehearsal = rehearse(script);
  for (DeviceChange& change : rehearsal.device_changes)
    input.device_changes.push_back(std::move(change));
  input.device_plan();  // Its errors have places of their own.
  input.duration = std::max(rehearsal.length, input.duration.value_or(Time::zero()));
  if (input.duration == Time::zero())
    node.refuse("firmware runs only while the steps wait, and none does");
  return at_node(node, [&] { return firmware_on_board(settings.path(), input, board, displays); });
}

void add_watched_texts(const std::vector<Step>& steps, std::vector<DisplaySetup>& displays) {
  for (const Step& step : steps) {
    add_watched_texts(step.body, displays);
    if (!step.expectation) continue;
    const std::vector<std::string>& texts = step.expectation->watched_texts;
    displays[step.display.value_or(0)].setup.watched_texts.insert(texts.begin(), texts.end());
  }
}

Time longest_settle_time(const Scenario& scenario) {
  Time longest{};
  for (std::size_t index = 0; index < scenario.displays.size(); ++index) {
    longest = std::max(longest, scenario.displays[index].setup.settle_time() +
                                    scenario.wires[index].settle_time());
  }
  return longest;
}

// An upset breaks the bus's rules by itself, so they are not held against the host.
void excuse_bus_rules(RulePolicy& policy) {
  for (const RuleInfo& rule : all_rules()) {
    if (!rule.is(kOutlastsUpset) && !policy.denies(rule.rule)) policy.allow(rule.id);
  }
}

// Gives what wraps the host in the scenario's upset.
std::function<NetSourceFactory(NetSourceFactory)> read_upset(const YamlMap& keys,
                                                             Scenario& scenario,
                                                             std::vector<std::string>& notes) {
  const std::optional<YamlNode> node = keys.find("upset");
  if (!node) return [](NetSourceFactory host) { return host; };
  const std::string text = node->text();
  const OnDisplay named =
      at_node(*node, [&] { return split_display_name(text, scenario.displays); });
  const Upset upset = at_node(*node, [&] { return parse_upset(named.rest); });
  if (upset.kind == UpsetKind::kMcuReset && !keys.find("firmware"))
    node->refuse("only firmware can be reset");
  for (const std::optional<Wire>& wire : scenario.wires[named.display].lines.values) {
    if (wire) node->refuse("a wire would filter the upset out, so leave one of them out");
  }
  for (DisplaySetup& display : scenario.displays) excuse_bus_rules(display.setup.policy);
  notes.push_back(
      fmt::format("With the upset {}, only expectations are judged.", format_upset(upset)));
  return [upset, display = named.display](const NetSourceFactory& host) -> NetSourceFactory {
    return [=] { return with_upset(host, upset, display); };
  };
}

void add_sources(const YamlMap& keys, const BoardFile& board, const ScenarioOptions& options,
                 Scenario& scenario) {
  const auto script =
      std::make_shared<Script>(read_script(keys, board, scenario.displays, options));
  scenario.files = script->captures;
  add_watched_texts(script->steps, scenario.displays);
  auto display = script->displays.begin();
  for (const KeyMask held : pressed_keys(options.input.press, scenario.displays)) {
    display++->keys = held;
  }
  std::vector<std::string>& notes = script->facts.notes;
  if (!scenario.cite.empty()) notes.insert(notes.begin(), "See " + scenario.cite + ".");
  if (!scenario.name.empty()) notes.insert(notes.begin(), "Scenario: " + scenario.name);

  // Firmware cannot be made to keep quiet, so beside it an expectation looks at once.
  const std::optional<YamlNode> node = keys.find("firmware");
  if (!node) script->settle_time = longest_settle_time(scenario);
  refuse_overlong(script);

  const auto upset = read_upset(keys, scenario, notes);
  NetSourceFactory firmware;
  if (node) {
    const FileSettings settings(*node, vocabulary::kFirmware);
    firmware = upset(read_firmware(*node, settings, script, board, scenario.displays, options));
    scenario.files.push_back(settings.path());
  }

  scenario.runs_firmware = firmware != nullptr;
  scenario.replays_capture = script->facts.is_capture || script->hides_replies;

  const auto open_host = [script, firmware, upset](const std::shared_ptr<Judges>& judges) {
    const NetSourceFactory player = [=] { return play_script(script, judges); };
    return firmware ? beside_firmware(player(), firmware()) : upset(player)();
  };
  scenario.open_host = [open_host] { return open_host(nullptr); };
  scenario.open = [open_host, wires = scenario.wires, displays = scenario.displays] {
    const auto judges = std::make_shared<Judges>(displays.size());
    return std::make_unique<JudgedSource>(through_wires(open_host(judges), wires, displays),
                                          judges);
  };
}

}  // namespace

ScenarioFile::ScenarioFile(const YamlNode& document)
    : keys_(read_file_keys(document)),
      body_(document.without("cases")),
      table_(keys_.find("cases"), body_) {}

std::string ScenarioFile::name(std::size_t index) const {
  CaseTable::Row row = table_.row(index);
  const std::optional<YamlNode> name = keys_.find("name");
  if (!name) return row.describe();
  const std::string filled(trim(row.fill(*name).text()));
  const std::string values = has_variable(name->text()) ? "" : row.describe();
  return values.empty() ? filled : fmt::format("{} ({})", filled, values);
}

Scenario ScenarioFile::load(std::size_t index, const ScenarioOptions& given) const {
  CaseTable::Row row = table_.row(index);
  const YamlMap keys(row.fill(body_), vocabulary::kFile);
  const BoardFile board = read_board(keys, given);
  ScenarioOptions options = given;
  board.complete(options.input);
  Scenario scenario;
  scenario.displays = make_displays(keys, board, options);
  scenario.name = name(index);
  if (const auto cite = keys.find("cite")) scenario.cite = trim(cite->text());
  for (DisplaySetup& display : scenario.displays) {
    Setup& setup = display.setup;
    scenario.wires.push_back(read_wires(keys, options.input.wires, setup.chip()));
    setup.mcu_vdd = host_high_volts(scenario.wires.back(), setup);
  }
  add_sources(keys, board, options, scenario);
  for (const BoardDisplay& display : board.displays) {
    if (const auto panel = display.options.find("panel")) scenario.files.push_back(*panel);
  }
  for (const char* key : {"panel", "board"}) {
    const std::optional<YamlNode> named = keys.find(key);
    if (named && named->is_text()) scenario.files.push_back(named->path());
  }
  return scenario;
}

std::size_t ScenarioFile::pick(const std::optional<std::string>& wanted) const {
  if (!wanted) {
    if (size() == 1) return 0;
    throw InputError(
        printable(keys_.node().file()),
        fmt::format("it has {} cases; run them all with `tm16sim test`, or pick one with --case",
                    size()));
  }
  if (wanted->find_first_not_of("0123456789") == std::string::npos) {
    return at_place("--case", [&] { return parse_integer(*wanted, 1, static_cast<int>(size())); }) -
           1;
  }
  std::vector<std::size_t> matches;
  for (std::size_t index = 0; index < size(); ++index) {
    const std::string known = lower_case(name(index));
    if (known == lower_case(*wanted)) return index;
    if (known.find(lower_case(*wanted)) != std::string::npos) matches.push_back(index);
  }
  if (matches.size() == 1) return matches[0];
  throw InputError("--case",
                   fmt::format("{} is in the names of {}; `tm16sim test` lists their numbers",
                               quote(*wanted), count_of(matches.size(), "case")));
}

bool has_scenario_extension(const std::string& path) {
  const std::string lower = lower_case(path);
  return ends_with(lower, ".yaml") || ends_with(lower, ".yml");
}

YamlKind kind_of_document(const YamlNode& document) {
  YamlKind kind = YamlKind::kScenario;
  if (!document.is_map()) return kind;
  for (const YamlEntry& entry : document.entries()) {
    const auto is_among = [&](const vocabulary::Words& keys) {
      return vocabulary::has_word(keys, entry.key.text());
    };
    const bool is_shared = is_among({"version", "name", "devices"});
    if (is_among(vocabulary::kFile) && !is_shared) return YamlKind::kScenario;
    if (is_among({"parts", "extends"})) kind = YamlKind::kPanel;
    if (is_among({"mcu", "displays", "devices"})) kind = YamlKind::kBoard;
  }
  return kind;
}

YamlKind kind_of_yaml_file(const std::string& path) {
  try {
    return kind_of_document(read_yaml_file(path));
  } catch (const InputError&) {
    return YamlKind::kScenario;
  }
}

Scenario load_scenario(const std::string& path, const std::optional<std::string>& wanted_case,
                       const ScenarioOptions& options) {
  const ScenarioFile file(read_yaml_file(path));
  return file.load(file.pick(wanted_case), options);
}

}  // namespace tm16sim
