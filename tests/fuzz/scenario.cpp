// Also covers the YAML layer, units, hex bytes and wires. The case is run, so a ModelFault counts.

#include "sim/inputs/scenario/scenario.h"

#include "run_fuzzing.h"

namespace tm16sim {
namespace {

void fuzz_scenario(const std::string& data) {
  fuzz([&] {
    const ScenarioFile file(parse_yaml(data, "fuzz.yaml"));
    const Scenario scenario = file.load(data.size() % file.size());
    run_and_report(scenario.displays, scenario.open());
  });
}

const Fuzzer kScenarioFuzzer("scenario", fuzz_scenario);

}  // namespace
}  // namespace tm16sim
