#include "sim/program/cli/command_line.h"

#include <CLI/CLI.hpp>
#include <memory>

#include "models/base/error.h"
#include "models/base/text.h"
#include "sim/program/cli/run_options.h"
#include "sim/program/commands/catalogue.h"
#include "sim/program/decode/decode_command.h"
#include "sim/program/lab/lab_command.h"
#include "sim/program/sweep/sweep_command.h"
#include "sim/program/test_runner/test_command.h"
#include "sim/system/files/console.h"

namespace tm16sim {
namespace {

template <typename Options>
struct InputAnd {
  std::string input;
  Options options;
};

// Each of these declares one command, which sets `status` when it has run.

void add_check(CLI::App& app, int& status) {
  const auto arguments = std::make_shared<InputAnd<RunOptions>>();
  CLI::App& command = *app.add_subcommand("check", "Run a capture, a scenario or firmware");
  command.add_option("INPUT", arguments->input, "A file, or - for standard input")->required();
  add_run_options(command, arguments->options);
  command.callback([=, &status] { status = check_command(arguments->input, arguments->options); });
}

// Those of the groups that describe the board, the input and what is expected.
auto flags_that_judge(const CLI::App& command) {
  decltype(DecodeOptions::given) flags;
  for (const CLI::Option* option : command.get_options()) {
    if (option->get_group() == "Options" || option->get_group() == "The output") continue;
    for (const std::string& value : option->results()) {
      const bool is_switch = option->get_expected_min() == 0;
      flags.emplace_back(option->get_name(), is_switch ? std::nullopt : std::optional(value));
    }
  }
  return flags;
}

void add_decode(CLI::App& app) {
  const auto arguments = std::make_shared<InputAnd<DecodeOptions>>();
  DecodeOptions& options = arguments->options;
  CLI::App& command = *app.add_subcommand("decode", "Find the chip, pins and screens in a file");
  command.add_option("INPUT", arguments->input, "A file, or - for standard input")->required();
  add_repeatable(command, "--showed", options.showed, "TEXT@TIME",
                 "What the display showed, to work out its wiring");
  add_value(command, "-o,--output", options.panel_path, "F.yaml", "Write that wiring as a panel");
  add_run_options(command, options.run);
  command.callback([arguments, &options, &command] {
    options.given = flags_that_judge(command);
    decode_command(arguments->input, options);
  });
}

void add_send(CLI::App& app, int& status) {
  struct Arguments {
    std::vector<std::string> transactions;
    std::vector<std::string> timings;
    RunOptions options;
  };
  const auto arguments = std::make_shared<Arguments>();
  CLI::App& command = *app.add_subcommand("send", "Send transactions with datasheet timing");
  command.add_option("HEX", arguments->transactions, "One argument a transaction: 40 \"C0 06\" 8A")
      ->required();
  add_repeatable(command, "--timing", arguments->timings, "NAME=TIME",
                 "Change an interval, such as clk-high=300ns");
  add_run_options(command, arguments->options);
  for (const char* for_firmware : {"--device", "--input", "--serial"}) {
    command.remove_option(command.get_option(for_firmware));
  }
  command.callback([=, &status] {
    status = send_command(arguments->transactions, arguments->timings, arguments->options);
  });
}

void add_test(CLI::App& app, int& status) {
  const auto options = std::make_shared<TestOptions>();
  CLI::App& command = *app.add_subcommand("test", "Run many scenarios, in parallel");
  command.add_option("PATH", options->paths, "Scenario files, and folders of them")->required();
  add_value(command, "--filter", options->filter, "TEXT", "Only the cases whose line holds this");
  command.add_option("--format", options->format, "text, json or junit")->type_name("FORMAT");
  add_value(command, "--junit", options->junit_path, "F.xml", "Write JUnit to a file as well");
  add_value(command, "-j,--jobs", options->jobs, "N", "Threads; one for each core by default");
  command.add_flag("-v,--verbose", options->verbose, "The whole text report of each case");
  command.add_flag("-q,--quiet", options->quiet, "Leave out the cases that pass");
  command.callback([=, &status] { status = test_command(*options); });
}

void add_sweep(CLI::App& app, int& status) {
  const auto arguments = std::make_shared<InputAnd<SweepOptions>>();
  SweepOptions& options = arguments->options;
  CLI::App& command = *app.add_subcommand("sweep", "Find the timing margins, or try upsets");
  command.add_option("INPUT", arguments->input, "A file, or - for standard input")->required();
  add_repeatable(command, "--chip", options.chips, "NAME", "Give it again to try second sources");
  add_value(command, "--min-margin", options.min_margin, "20%", "Fail if any margin is smaller");
  add_value(command, "--shmoo", options.shmoo, "X,Y",
            "Plot two parameters, such as clk-high=100ns..1us,setup");
  add_value(command, "--picture", options.picture, "F.svg", "Write the shmoo");
  command.add_flag("--faults", options.faults, "Upset the bus instead, and time the recovery");
  add_value(command, "--max-recovery", options.max_recovery, "1s",
            "Fail if the screen stays wrong longer");
  command.add_option("--format", options.format, "text or json")->type_name("FORMAT");
  add_board_options(command, options.board);
  add_input_options(command, options.input);
  add_expect_options(command, options.expect);
  command.callback([=, &status] { status = sweep_command(arguments->input, arguments->options); });
}

void add_lab(CLI::App& app) {
  const auto options = std::make_shared<LabOptions>();
  CLI::App& command = *app.add_subcommand("lab", "Write the interactive page, as one HTML file");
  add_value(command, "INPUT", options->input, "TEXT", "A run for the page to open on");
  add_board_options(command, options->run.board);
  add_input_options(command, options->run.input);
  add_expect_options(command, options->run.expect);
  command.add_option("-o,--output", options->output, "Where to write it")
      ->type_name("F.html")
      ->required();
  command.callback([=, &command] {
    if (!options->input && command.parse_order().size() > 1) {
      throw InputError("these options describe a run, so give an INPUT; or choose in the page");
    }
    lab_command(*options);
  });
}

void add_lookup(CLI::App& app, const std::string& name, const std::string& argument,
                const std::string& help, std::string (*look_up)(const std::string&)) {
  const auto word = std::make_shared<std::string>();
  CLI::App& command = *app.add_subcommand(name, help);
  command.add_option(argument, *word)->required();
  command.callback([=] { print(look_up(*word)); });
}

void refuse_unknown_command(CLI::App& app, std::string_view word) {
  std::vector<std::string> names;
  for (const CLI::App* command : app.get_subcommands({})) names.push_back(command->get_name());
  if (!starts_with(word, "-")) choose("command", word, names);
}

}  // namespace

int run_command_line(int argc, const char* const* argv) {
  CLI::App app("Shows what a TM16xx LED driver would display, and whether its datasheet was kept.",
               "tm16sim");
  app.set_version_flag("--version", "tm16sim " TM16SIM_VERSION);
  app.footer(
      "Exit status: 0 passed, 1 failed, 2 bad call or input, 3 fault in tm16sim, 4 undecided.");
  app.get_formatter()->column_width(30);
  app.require_subcommand(1);
  app.ignore_case();

  int status = 0;
  add_check(app, status);
  add_decode(app);
  add_send(app, status);
  add_test(app, status);
  add_sweep(app, status);
  add_lab(app);
  add_lookup(app, "explain", "RULE", "Say what a rule means, and how to mend it", explain_rule);
  add_lookup(app, "list", "WHAT", "List chips, panels, rules, devices or mcus", list_all);

  if (argc > 1) refuse_unknown_command(app, argv[1]);
  try {
    app.parse(argc, argv);
  } catch (const CLI::CallForVersion& version) {
    print(std::string(version.what()) + "\n");
  } catch (const CLI::Success&) {
    print(app.help());
  } catch (const CLI::ParseError& error) {
    throw InputError(std::string(error.what()) + "; see --help");
  }
  return status;
}

}  // namespace tm16sim
