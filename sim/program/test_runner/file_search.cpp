#include "sim/program/test_runner/file_search.h"

#include <map>
#include <set>

#include "models/base/text.h"
#include "sim/inputs/scenario/scenario.h"
#include "sim/system/files/paths.h"

namespace tm16sim {
namespace {

class FileSearch {
 public:
  void add_named(const std::string& path) {
    if (!is_folder(path)) {
      if (is_new(path)) found.push_back({path, /*was_named=*/true});
      return;
    }
    if (!add_folder(path)) add_problem(path, "there is no scenario (.yaml or .yml) in this folder");
  }

  std::vector<FoundFile> found;

 private:
  bool is_new(const std::string& path) {
    return seen_.insert(real_path(path).value_or(path)).second;
  }

  void add_problem(const std::string& path, const std::string& problem) {
    found.push_back({path, false, printable(path) + ": " + problem});
  }

  // Returns whether it holds anything to run or to report.
  bool add_folder(const std::string& folder) {
    const std::optional<std::string> real = real_path(folder);
    const auto [known, is_first_visit] = folders_.emplace(real.value_or(""), false);
    bool& has_any = known->second;
    if (!is_first_visit && real) return has_any;
    const FolderListing listing = list_folder(folder);
    has_any = !listing.problem.empty();
    if (has_any) add_problem(folder, listing.problem);
    for (const std::string& name : listing.names) {
      has_any = add_entry(path_in(folder, name), has_any);
    }
    return has_any;
  }

  // The same for a folder so far. Once that is known, no file needs to be read here.
  bool add_entry(const std::string& path, bool has_any) {
    if (is_folder(path)) return add_folder(path) || has_any;
    if (!has_scenario_extension(path)) return has_any;
    if (!is_plain_file(path)) {
      add_problem(path, "this is not a regular file");
      return true;
    }
    if (is_new(path)) found.push_back({path});
    return has_any || kind_of_yaml_file(path) == YamlKind::kScenario;
  }

  std::set<std::string> seen_;
  std::map<std::string, bool> folders_;
};

}  // namespace

std::vector<FoundFile> find_scenario_files(const std::vector<std::string>& paths) {
  FileSearch search;
  for (const std::string& path : paths) search.add_named(path);
  return search.found;
}

}  // namespace tm16sim
