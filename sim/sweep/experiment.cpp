#include "sim/sweep/experiment.h"

#include <set>
#include <utility>

#include "models/base/error.h"
#include "sim/wire/wire.h"
#include "testbench/bench/bench.h"

namespace tm16sim {
namespace {

std::set<std::pair<int, int>> lit_places(const Report& report) {
  std::set<std::pair<int, int>> places;
  const std::vector<LedSite>& sites = report.chip().leds.sites;
  for (std::size_t i = 0; i < sites.size(); ++i) {
    if (report.picture.lit[i]) places.emplace(sites[i].seg, sites[i].grid);
  }
  return places;
}

Time at_speed(Time time, std::int64_t speed) {
  if (time / speed > kMaxTime / kSameSpeed) {
    throw InputError("slowed down, the run is longer than the limit of 100 days");
  }
  return time / speed * kSameSpeed + time % speed * kSameSpeed / speed;
}

Variation with_ideal_wires() {
  Variation variation;
  variation.ideal_wires = true;
  return variation;
}

}  // namespace

bool same_screen(const Report& a, const Report& b) {
  return lit_places(a) == lit_places(b) &&
         (a.picture.lit.none() || a.state.brightness == b.state.brightness);
}

// If the wires break the run, what it shows is no guide to what the firmware meant.
Experiment::Experiment(Setup setup, const Wiring& wiring, const std::vector<Stimulus>& tape,
                       SourceFacts facts)
    : setup_(std::move(setup)),
      wiring_(wiring),
      waveform_(decode_waveform(tape, setup_.config)),
      facts_(std::move(facts)),
      nominal_(simulate({})),
      intended_(nominal_.verdict == Verdict::kPass ? nominal_ : simulate(with_ideal_wires())) {}

Outcome Experiment::run(const Variation& variation) const {
  Outcome outcome;
  const Report report = simulate(variation, outcome.intervals_set);
  outcome.verdict = report.verdict;
  outcome.shortest = report.shortest;
  outcome.frame = report.scan.frame;
  const Severity gravest =
      report.verdict == Verdict::kFail ? Severity::kError : Severity::kUndecided;
  for (const Finding& finding : report.findings) {
    if (finding.severity == gravest) outcome.broken.emplace_back(rule_info(finding.rule).id);
  }
  if (outcome.passed() && !same_screen(report, intended_)) {
    outcome.verdict = Verdict::kFail;
    outcome.broken = {"screen"};
  }
  return outcome;
}

Report Experiment::simulate(const Variation& variation) const {
  std::size_t intervals_set = 0;
  return simulate(variation, intervals_set);
}

Report Experiment::simulate(const Variation& variation, std::size_t& intervals_set) const {
  Waveform waveform = waveform_;
  if (variation.speed != kSameSpeed) {
    for (Change& change : waveform.changes) change.at = at_speed(change.at, variation.speed);
  }
  intervals_set = retime_clock_cells(waveform, chip(), variation.intervals);
  intervals_set += retime_gaps(waveform, chip(), variation.intervals);

  SourceFacts facts = facts_;
  facts.sample_period =
      variation.exact_edges ? Time::zero() : at_speed(facts.sample_period, variation.speed);

  Setup setup = setup_;
  setup.config.oscillator_hz *= variation.oscillator;
  setup.vdd = variation.vdd.value_or(setup.vdd);

  Wiring wiring = variation.ideal_wires ? Wiring() : wiring_;
  for (std::optional<Wire>& wire : wiring.lines.values) {
    if (wire) wire->farads = variation.farads.value_or(wire->farads);
  }
  return run_on_bench(
      setup, *through_wiring(replay(std::move(waveform), std::move(facts)), wiring, setup));
}

}  // namespace tm16sim
