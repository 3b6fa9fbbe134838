#pragma once

#include <optional>
#include <string>
#include <vector>

#include "sim/config/board_file/board_file.h"
#include "sim/config/options/board_options.h"
#include "sim/config/options/input_options.h"
#include "sim/config/options/wires.h"
#include "sim/inputs/scenario/case_table.h"
#include "testbench/stimulus/net_source.h"

// Scenario files, which docs/reference/scenarios.md describes. Bad input is an InputError with its
// place.
namespace tm16sim {

/// What a command line gives beside the file. Each option that is given overrides the file's.
struct ScenarioOptions {
  BoardOptions board;
  InputOptions input;  ///< For the firmware, which runs at least `duration`, or for each capture.
  std::optional<BoardFile> board_file{};  ///< In place of the scenario's own.
};

/// One case, ready to run any number of times, in any thread.
struct Scenario {
  std::string name;
  std::string cite;
  std::vector<DisplaySetup> displays;  ///< At least one.
  bool runs_firmware = false;
  bool replays_capture = false;
  std::vector<std::string> files;  ///< The panel, board, captures and firmware that it names.

  /// The whole scenario: its traffic, through its wires, with its expectations.
  NetSourceFactory open;

  /// The traffic as the host makes it, with no wires and no expectations, for a caller that will
  /// change its timing.
  NetSourceFactory open_host;
  std::vector<Wires> wires;  ///< For each display.
};

/// A file, with its table of cases checked. Cases count from 0 here, and from 1 for users.
class ScenarioFile {
 public:
  explicit ScenarioFile(const YamlNode& document);

  std::size_t size() const { return table_.size(); }
  bool has_table() const { return table_.has_columns(); }

  /// The file's `name` with this case's values. It may be empty.
  std::string name(std::size_t index) const;

  Scenario load(std::size_t index, const ScenarioOptions& given = {}) const;

  /// The case that --case picks: a number, or a part of one name. It is needed if there are
  /// several.
  std::size_t pick(const std::optional<std::string>& wanted) const;

 private:
  YamlMap keys_;
  YamlNode body_;  // All but the table.
  CaseTable table_;
};

/// Whether `path` ends in .yaml or .yml.
bool has_scenario_extension(const std::string& path);

enum class YamlKind { kScenario, kPanel, kBoard };

/// Goes by the top-level keys. What fits no other kind is a scenario, if only a broken one.
YamlKind kind_of_document(const YamlNode& document);

/// The same for a file. One that cannot be read is a scenario too.
YamlKind kind_of_yaml_file(const std::string& path);

/// Reads a file, and loads the case that `wanted_case` picks.
Scenario load_scenario(const std::string& path, const std::optional<std::string>& wanted_case = {},
                       const ScenarioOptions& options = {});

}  // namespace tm16sim
