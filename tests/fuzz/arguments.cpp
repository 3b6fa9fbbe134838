// The values of the program's flags, as "name value" lines. Those of `send` are also run.

#include <algorithm>

#include "run_fuzzing.h"
#include "sim/inputs/firmware/mcu_list.h"
#include "sim/program/decode/sightings.h"
#include "sim/program/sweep/shmoo.h"
#include "sim/run/open/send_run.h"

namespace tm16sim {
namespace {

struct SendArguments {
  void take(const std::string& name, const std::string& value) {
    const std::vector<std::string> for_input = option_names(input_options());
    if (name == "send") return transactions.push_back(value);
    if (name == "timing") return timings.push_back(value);
    if (name == "expect") return request.expect.parts.push_back(value);
    if (name == "screen") return request.expect.screens.push_back(value);
    if (name == "seen") return request.expect.seen.push_back(value);
    if (name == "text" || name == "brightness") {
      (name == "text" ? request.expect.text : request.expect.brightness) = value;
    } else if (std::count(for_input.begin(), for_input.end(), name) > 0) {
      request.input.set(name, value);
    } else {
      request.board.set(name, value);
    }
  }

  std::vector<std::string> transactions;
  std::vector<std::string> timings;
  RunRequest request;
};

void fuzz_arguments(const std::string& data) {
  fuzz([&] {
    SendArguments arguments;
    for (const std::string_view line : split(data, '\n')) {
      const auto [name, value] = name_and_rest(line);
      if (name == "mcu") {
        find_part_number(value);
      } else if (name == "showed") {
        Showed::parse(value);
      } else if (name == "shmoo") {
        const ChipProfile& chip = all_chips()[data.size() % all_chips().size()];
        const Shmoo shmoo = plan_shmoo(value, chip, parse_wires({"1k,1nF"}, chip));
        for (const Axis& axis : {shmoo.x, shmoo.y}) axis.label(axis.values.size() - 1);
      } else if (!name.empty()) {
        arguments.take(name, value);
      }
    }
    if (arguments.transactions.empty()) return;
    OpenedRun run = open_send(arguments.transactions, arguments.timings, arguments.request).run;
    run_and_report(run.displays,
                   std::unique_ptr<NetSource>(&dynamic_cast<NetSource&>(*run.source.release())));
  });
}

const Fuzzer kArgumentsFuzzer("arguments", fuzz_arguments);

}  // namespace
}  // namespace tm16sim
