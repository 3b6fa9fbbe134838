#include "sim/inputs/scenario/board_reader.h"

#include <utility>

#include "sim/config/panel_file/panel_file.h"
#include "sim/inputs/scenario/values.h"

namespace tm16sim {
namespace {

// The panel is left out, as a file may write it out in place or name it by a relative path.
BoardOptions options_in(const YamlMap& file) {
  BoardOptions options;
  for (const BoardOption& option : board_options()) {
    const std::optional<YamlNode> node = file.find(option.name);
    if (!node || option.name == "panel") continue;
    const bool is_list = option.kind == OptionKind::kList;
    for (const YamlNode& item : is_list ? flatten(*node) : std::vector<YamlNode>{*node}) {
      options.set(option.name, item.text(), item.place());
    }
  }
  return options;
}

}  // namespace

BoardFile read_board(const YamlMap& file, const ScenarioOptions& given) {
  const std::optional<YamlNode> named = file.find("board");
  BoardFile board = given.board_file.value_or(BoardFile());
  if (named && !given.board_file) board = read_board_node(*named);
  if (const auto list = file.find("devices")) {
    if (!file.find("firmware")) list->refuse("only firmware can use devices, and there is none");
    for (DeviceSpec& device : read_devices(*list)) board.devices.push_back(std::move(device));
  }
  board.tell_displays_apart();
  board.overrule_with(options_in(file));
  for (std::size_t index = 0; given.board_file && index < given.board_file->displays.size();
       ++index) {
    board.displays[index].options.overrule_with(given.board_file->displays[index].options);
  }
  board.overrule_with(given.board);
  return board;
}

std::vector<DisplaySetup> make_displays(const YamlMap& file, const BoardFile& board,
                                        const ScenarioOptions& given) {
  const std::optional<YamlNode> panel = file.find("panel");
  return board.make_displays(load_panel, [&](std::size_t index, Setup& setup) {
    const bool is_overruled = given.board.find("panel") ||
                              (given.board_file && board.displays[index].options.find("panel"));
    if (panel && !is_overruled) setup.panel = read_panel(setup.chip(), *panel);
  });
}

Wires read_wires(const YamlMap& file, const std::vector<std::string>& given,
                 const ChipProfile& chip) {
  const std::optional<YamlNode> node = file.find("wire");
  if (!node || !given.empty()) return at_place("--wire", [&] { return parse_wires(given, chip); });
  if (!node->is_map())
    return node->read([&](const std::string& text) { return parse_wires({text}, chip); });
  Wires wires;
  for (const auto& [line, value] : read_lines(*node, chip))
    wires.lines[line] = value.read(parse_wire);
  return wires;
}

}  // namespace tm16sim
