#pragma once

#include <string>
#include <vector>

namespace tm16sim {

struct FoundFile {
  std::string path;
  bool was_named = false;  ///< Otherwise it was found in a folder.
  std::string problem{};   ///< Why it cannot be read, if that is known already.
};

/// Each file that is named, and the YAML files under each folder by name, hidden ones aside. A file
/// comes once. A folder that holds no scenario, or cannot be read, comes as a file with a problem.
std::vector<FoundFile> find_scenario_files(const std::vector<std::string>& paths);

}  // namespace tm16sim
