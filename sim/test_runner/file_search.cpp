#include "sim/test_runner/file_search.h"

#include <algorithm>
#include <filesystem>
#include <set>

#include "models/base/text.h"
#include "sim/scenario/scenario.h"
#include "sim/scenario/vocabulary.h"

namespace tm16sim {
namespace {

namespace fs = std::filesystem;

class FileSearch {
 public:
  void add_named(const std::string& path) {
    std::error_code ignored;
    if (!fs::is_directory(path, ignored)) {
      if (is_new(path)) found.push_back({path, /*was_named=*/true});
      return;
    }
    const std::size_t before = matches_;
    add_folder(path);
    if (matches_ == before)
      add_problem(path, "there is no scenario (.yaml or .yml) in this folder");
  }

  std::vector<FoundFile> found;

 private:
  bool is_new(const fs::path& path) {
    std::error_code error;
    const fs::path real = fs::canonical(path, error);
    return seen_.insert(error ? path : real).second;
  }

  void add_problem(const fs::path& path, const std::string& problem) {
    ++matches_;
    found.push_back({path.string(), false, printable(path.string()) + ": " + problem});
  }

  void add_folder(const fs::path& folder) {
    if (!is_new(folder)) {
      ++matches_;
      return;
    }
    std::set<fs::path> entries;
    std::error_code error;
    for (fs::directory_iterator entry(folder, error), end; !error && entry != end;
         entry.increment(error)) {
      if (!starts_with(entry->path().filename().string(), ".")) entries.insert(entry->path());
    }
    if (error) add_problem(folder, error.message());
    for (const fs::path& path : entries) add_entry(path);
  }

  void add_entry(const fs::path& path) {
    std::error_code ignored;
    if (fs::is_directory(path, ignored)) return add_folder(path);
    if (!has_scenario_extension(path.string())) return;
    if (!fs::is_regular_file(path, ignored)) return add_problem(path, "this is not a regular file");
    ++matches_;
    if (is_new(path)) found.push_back({path.string()});
  }

  std::set<fs::path> seen_;
  std::size_t matches_ = 0;
};

bool is_among_keys(const YamlEntry& entry, const std::vector<std::string>& keys) {
  return std::find(keys.begin(), keys.end(), lower_case(entry.key.text())) != keys.end();
}

}  // namespace

std::vector<FoundFile> find_scenario_files(const std::vector<std::string>& paths) {
  FileSearch search;
  for (const std::string& path : paths) search.add_named(path);
  return search.found;
}

bool is_panel_document(const YamlNode& document) {
  if (!document.is_map()) return false;
  bool has_leds = false;
  for (const YamlEntry& entry : document.entries()) {
    if (is_among_keys(entry, vocabulary::kFile) && !is_among_keys(entry, {"version", "name"}))
      return false;
    has_leds = has_leds || is_among_keys(entry, {"parts", "extends"});
  }
  return has_leds;
}

}  // namespace tm16sim
