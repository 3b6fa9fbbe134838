#include "sim/lab/engine/user_files.h"

#include <algorithm>
#include <utility>

#include "models/base/error.h"
#include "models/base/text.h"
#include "sim/config/board_file/board_file.h"
#include "sim/inputs/capture/formats/recognise.h"
#include "sim/inputs/firmware/firmware.h"
#include "sim/system/files/paths.h"

namespace tm16sim {
namespace {

using FileKind = UserFiles::Kind;

// Opening the run tells of whatever is wrong with a file.
template <typename Look>
auto unless_refused(Look look) -> decltype(look()) {
  try {
    return look();
  } catch (const InputError&) {
    return {};
  }
}

FileKind kind_of_yaml(const std::string& path) {
  const YamlKind kind = kind_of_yaml_file(path);
  if (kind == YamlKind::kScenario) return FileKind::kScenario;
  return kind == YamlKind::kPanel ? FileKind::kPanel : FileKind::kBoard;
}

FileKind kind_of_file(const std::string& path) {
  if (has_scenario_extension(path)) return kind_of_yaml(path);
  if (ends_with(lower_case(path), ".json")) return FileKind::kBoard;
  return is_firmware(path) ? FileKind::kFirmware : FileKind::kCapture;
}

bool names_every_chip(const BoardFile& board) {
  const auto has_chip = [](const BoardDisplay& display) { return display.options.find("chip"); };
  return !board.displays.empty() &&
         std::all_of(board.displays.begin(), board.displays.end(), has_chip);
}

}  // namespace

UserFiles::UserFiles(std::string folder, const std::optional<std::string>& wanted)
    : folder_(std::move(folder)) {
  for (const std::string& name : list_folder(folder_).names) {
    const Entry& entry = entries_.emplace_back(Entry{name, kind_of_file(path_in(folder_, name))});
    const bool is_better = entry.kind < (input_ ? input_->kind : Kind::kPanel);
    if (wanted ? name == *wanted : is_better) input_ = entry;
  }
}

std::string UserFiles::input_path() const {
  if (!input_) throw InputError("there is nothing to judge; add a capture, hex log or scenario");
  return path_in(folder_, input_->name);
}

std::vector<std::string> UserFiles::channels(const InputOptions& options) const {
  constexpr Channel kMostChannels = 256;
  if (!input_ || input_->kind != Kind::kCapture) return {};
  return unless_refused([&] {
    const auto reader = open_reader(Input::open(input_path()), {options.sample_rate_hz});
    std::vector<std::string> names(std::min(reader->channels().size(), kMostChannels));
    for (Channel each = 0; each < names.size(); ++each) names[each] = reader->channels().name(each);
    return names;
  });
}

std::vector<std::string> UserFiles::cases() const {
  if (!input_ || input_->kind != Kind::kScenario) return {};
  return unless_refused([&] {
    const ScenarioFile file(read_yaml_file(input_path()));
    std::vector<std::string> names(file.has_table() ? file.size() : 0);
    for (std::size_t each = 0; each < names.size(); ++each) names[each] = file.name(each);
    return names;
  });
}

void UserFiles::complete(RunRequest& request) const {
  if (input_ && input_->kind == Kind::kScenario) {
    if (!request.input.scenario_case && !cases().empty()) request.input.set("case", "1");
    return;
  }
  if (!request.input.board_path) request.input.board_path = path_of_first(Kind::kBoard);
  const BoardFile board = named_board_file(request.input);
  const std::optional<std::string> panel = path_of_first(Kind::kPanel);
  const auto has_panel = [](const BoardDisplay& display) { return display.options.find("panel"); };
  if (panel && !request.board.find("panel") &&
      std::none_of(board.displays.begin(), board.displays.end(), has_panel)) {
    request.board.set("panel", *panel);
  }
  if (!request.board.find("chip") && !names_every_chip(board)) request.board.set("chip", "auto");
}

std::optional<std::string> UserFiles::path_of_first(Kind kind) const {
  for (const Entry& entry : entries_) {
    if (entry.kind == kind) return path_in(folder_, entry.name);
  }
  return std::nullopt;
}

}  // namespace tm16sim
