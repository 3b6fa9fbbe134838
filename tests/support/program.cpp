#include "tests/support/program.h"

#include <sys/wait.h>

#include <cstdlib>

#include "models/base/text.h"
#include "tests/support/files.h"

namespace tm16sim {

ProgramResult run_shell(const std::string& command_line) {
  const ScratchFolder folder;
  const std::string script = "cd " + shell_word(project_path("").string()) +
                             "\nPATH=" + shell_word(TM16SIM_BUILD) + ":$PATH\n" + command_line +
                             "\n";
  const std::string call = "bash " + shell_word(folder.write("script", script)) + " </dev/null >" +
                           shell_word(folder.path("out")) + " 2>" + shell_word(folder.path("err"));
  const int status = std::system(call.c_str());
  return {WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status),
          read_file(folder.path("out")), read_file(folder.path("err"))};
}

ProgramResult run_program(const std::vector<std::string>& arguments) {
  std::string command_line = "exec tm16sim";
  for (const std::string& argument : arguments) command_line += " " + shell_word(argument);
  return run_shell(command_line);
}

std::string shell_word(const std::string& text) {
  return "'" + replace_all(text, "'", "'\\''") + "'";
}

}  // namespace tm16sim
