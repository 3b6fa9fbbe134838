#pragma once

#include <string>
#include <vector>

namespace tm16sim {

struct ProgramResult {
  int status = -1;  ///< 128 + n after signal n.
  std::string out;
  std::string err;
};

/// Runs a shell command line from the project's root, with the built tm16sim first on the PATH.
ProgramResult run_shell(const std::string& command_line);

/// Runs the built tm16sim from the project's root, with nothing on standard input.
ProgramResult run_program(const std::vector<std::string>& arguments);

/// `text` as one word of a shell command line.
std::string shell_word(const std::string& text);

}  // namespace tm16sim
