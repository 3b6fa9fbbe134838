#include "sim/program/sweep/faults/fault_sweep.h"

#include <algorithm>
#include <iterator>
#include <map>
#include <tuple>
#include <utility>

#include "sim/program/sweep/faults/places.h"
#include "sim/system/threads/in_parallel.h"
#include "testbench/plain/plain_testbench.h"

namespace tm16sim {
namespace {

// Each of these costs a whole run or two of the firmware.
constexpr std::size_t kMostReadsTested = 16;
constexpr std::size_t kMostRerunsOfAKind = 24;

constexpr std::size_t kMostLateDips = 200;

// Timers may change what firmware sends later on, whatever it has read.
constexpr std::ptrdiff_t kBytesCompared = 48;

// A run of firmware that heard an upset chip.
struct Reaction {
  Reaction(Rerun rerun, const ChipConfig& config)
      : run(std::move(rerun.sent), config), after_reset(std::move(rerun.after_reset), config) {}

  CleanRun run;
  CleanRun after_reset;
};

void add_damage(const WrongSpell& spell, std::set<Damage>& damage) {
  const auto& [from, length, held, meant, address_mode_differs] = spell;
  const auto is_right = [](const auto& wanted, const auto& got) {
    return !wanted || wanted == got;
  };
  const auto settings = [](const DisplayState& state) {
    return std::tie(state.display_on, state.brightness, state.seven_segments);
  };
  if (held.mode_grids != meant.mode_grids) damage.insert(Damage::kMode);
  if (address_mode_differs) damage.insert(Damage::kDataCommand);
  if (!std::equal(meant.ram.begin(), meant.ram.end(), held.ram.begin(), is_right))
    damage.insert(Damage::kDigits);
  if (settings(held) != settings(meant)) damage.insert(Damage::kDisplayControl);
}

class FaultSweep {
 public:
  explicit FaultSweep(FaultExperiment experiment)
      : experiment_(std::move(experiment)),
        clean_(std::move(experiment_.tape), experiment_.setup.config),
        wired_(experiment_.setup.panel.wired()) {
    const Time half = experiment_.duration / 2;
    result_.last_upset =
        experiment_.duration - std::min(experiment_.max_recovery.value_or(half), half);
  }

  FaultResult run() && {
    for (const UpsetKind kind : kUpsetKinds) {
      if (can_upset(kind, experiment_.setup.chip(), experiment_.rerun != nullptr))
        result_.kinds.push_back({kind});
    }
    std::vector<std::vector<Recovery>> recoveries;
    for (KindResult& kind : result_.kinds) {
      for (const Recovery& recovery : recoveries.emplace_back(try_places(kind))) {
        if (!recovery.stays_wrong) slowest_ = std::max(slowest_, recovery.wrong_for);
      }
      ++kinds_done_;
    }
    for (std::size_t i = 0; i < recoveries.size(); ++i) {
      for (const Recovery& recovery : recoveries[i]) count(recovery, result_.kinds[i]);
    }
    const auto worst = std::max_element(
        result_.kinds.begin(), result_.kinds.end(), [&](const KindResult& a, const KindResult& b) {
          return b.worst && (!a.worst || rank(*a.worst) < rank(*b.worst));
        });
    if (worst->worst) result_.worst = draw(*worst->worst);
    if (!result_.worst || !result_.worst->recovery.stays_wrong) try_late_dips();
    return std::move(result_);
  }

 private:
  UpsetTrial replayed(UpsetKind kind, const UpsetPlace& place) const {
    return {&clean_, &clean_, kind, place};
  }

  Reaction react_to(const Upset& upset) const {
    return {experiment_.rerun(upset), experiment_.setup.config};
  }

  std::vector<Recovery> try_places(KindResult& kind) {
    const std::vector<UpsetPlace> all = places_for(kind.kind, clean_, result_.last_upset);
    kind.places = all.size();
    const std::vector<UpsetPlace> places = sample_places(all, kMostPlacesTried);
    const std::vector<ReferenceChip> states = clean_.save_states(places);
    std::vector<Recovery> recoveries(places.size());
    work_through(places.size(), /*half=*/0, [&](std::size_t i) {
      recoveries[i] =
          measure_recovery(replayed(kind.kind, places[i]), states[i], wired_, experiment_.duration);
    });
    if (experiment_.rerun) rerun_where_host_reacts(kind.kind, recoveries);
    return recoveries;
  }

  // A dip loses everything, so it shows whether everything is still sent as often as before.
  void try_late_dips() {
    constexpr UpsetKind kDip = UpsetKind::kSupplyDip;
    std::vector<UpsetPlace> late;
    std::copy_if(clean_.places.begin(), clean_.places.end(), std::back_inserter(late),
                 [&](const UpsetPlace& place) { return place.at > result_.last_upset; });
    late = sample_places(late, kMostLateDips);
    const std::vector<ReferenceChip> states = clean_.save_states(late);
    Time slowest = slowest_;
    for (std::size_t i = 0; i < late.size() && !result_.late_unmended; ++i) {
      const Recovery recovery =
          measure_recovery(replayed(kDip, late[i]), states[i], wired_, experiment_.duration);
      if (!recovery.stays_wrong) slowest = std::max(slowest, recovery.wrong_for);
      if (recovery.wrong_for > 2 * slowest) result_.late_unmended = late[i].at;
    }
  }

  void work_through(std::size_t count, int half, const IndexedWork& work) const {
    in_parallel(count, count_cores(), work, [&](std::size_t i) {
      const double own = (half + static_cast<double>(i) / static_cast<double>(count)) / 2;
      experiment_.on_progress((kinds_done_ + own) / static_cast<double>(result_.kinds.size()));
    });
  }

  // Most drivers read an ACK and drop it. A replay of their edges is then as good as a new run.
  void rerun_where_host_reacts(UpsetKind kind, std::vector<Recovery>& recoveries) {
    test_new_reads(recoveries);
    const auto is_replay_sound = [&](const Recovery& recovery) {
      return std::none_of(recovery.misreads.begin(), recovery.misreads.end(),
                          [&](Origin read) { return is_heeded_.at(read); });
    };
    std::vector<Recovery> kept;
    std::vector<UpsetPlace> places;
    for (Recovery& recovery : recoveries) {
      is_replay_sound(recovery) ? kept.push_back(std::move(recovery))
                                : places.push_back(recovery.place);
    }
    result_.host_reacts = result_.host_reacts || !places.empty();
    places = sample_evenly(places, kMostRerunsOfAKind);
    const std::size_t first = kept.size();
    kept.resize(first + places.size());
    work_through(places.size(), /*half=*/1,
                 [&](std::size_t i) { kept[first + i] = rerun(kind, places[i]); });
    recoveries = std::move(kept);
  }

  // Firmware may forgive a reply only as it starts, so each read is spoilt early and late.
  void test_new_reads(const std::vector<Recovery>& recoveries) {
    std::map<Origin, std::pair<const Recovery*, const Recovery*>> first_and_last;
    for (const Recovery& recovery : recoveries) {
      for (const Origin read : recovery.misreads) {
        if (is_heeded_.count(read) != 0) continue;
        first_and_last.try_emplace(read, &recovery, nullptr).first->second.second = &recovery;
      }
    }
    for (const auto& [read, examples] : first_and_last) {
      const auto [first, last] = examples;
      const bool is_heeded = is_heeded_.size() >= kMostReadsTested || host_reacts_to(*first) ||
                             (last != first && host_reacts_to(*last));
      is_heeded_[read] = is_heeded;
    }
  }

  // Whether the firmware then sends other bytes, or in the end none.
  bool host_reacts_to(const Recovery& example) const {
    const Reaction reaction = react_to(example.upset);
    const bool resets = example.upset.kind == UpsetKind::kMcuReset;
    const CleanRun& sent = resets ? reaction.after_reset : reaction.run;
    const std::ptrdiff_t from =
        resets ? 0 : clean_.taken_from(example.place.index) - clean_.taken.begin();
    const auto bytes_of = [&](const CleanRun& run) {
      std::vector<std::pair<SerialEvent, std::uint8_t>> bytes;
      for (std::ptrdiff_t i = from;
           i < std::min<std::ptrdiff_t>(from + kBytesCompared, run.taken.size()); ++i) {
        bytes.emplace_back(run.taken[i].event, run.taken[i].byte);
      }
      return bytes;
    };
    return bytes_of(sent) != bytes_of(clean_) || hangs(reaction, example.upset.kind, example.place);
  }

  // Firmware that hangs leaves both chips alike, so only its silence shows the fault.
  bool hangs(const Reaction& reaction, UpsetKind kind, const UpsetPlace& place) const {
    const Time end = experiment_.duration;
    const bool resets = kind == UpsetKind::kMcuReset;
    const auto sends_late = [&](const CleanRun& run) {
      const Time late = resets ? (end - place.at) / 2 : (place.at + end) / 2;
      return !run.taken.empty() && run.taken.back().at > late;
    };
    return sends_late(clean_) && !sends_late(resets ? reaction.after_reset : reaction.run);
  }

  Recovery rerun(UpsetKind kind, const UpsetPlace& place) const {
    const Reaction reaction = react_to({kind, place.clock});
    const Time end = experiment_.duration;
    Recovery recovery = measure_recovery({&reaction.run, &reaction.after_reset, kind, place},
                                         clean_.save_states({place}).front(), wired_, end);
    recovery.hangs = hangs(reaction, kind, place);
    if (recovery.hangs) {
      recovery.stays_wrong = true;
      recovery.wrong_for = end - place.at;
    }
    return recovery;
  }

  // If another upset took longer to mend, this one may only have come too late in the run.
  bool never_recovers(const Recovery& recovery) const {
    return recovery.stays_wrong && recovery.wrong_for > slowest_ &&
           recovery.wrong_for >= experiment_.max_recovery.value_or(kUsualPatience);
  }

  std::tuple<bool, Time, bool> rank(const Recovery& recovery) const {
    return {never_recovers(recovery), recovery.wrong_for, recovery.stays_wrong};
  }

  void count(const Recovery& recovery, KindResult& kind) {
    ++kind.tried;
    if (never_recovers(recovery) ||
        recovery.wrong_for > experiment_.max_recovery.value_or(Time::max())) {
      add_damage(recovery.shown, result_.lasting_damage);
    }
    if (recovery.stays_wrong) {
      ++(never_recovers(recovery) ? kind.never_recovered : kind.undecided);
    } else {
      kind.worst_recovery = std::max(kind.worst_recovery, recovery.wrong_for);
    }
    const bool shows = recovery.stays_wrong || recovery.wrong_for > Time::zero();
    if (shows && (!kind.worst || rank(*kind.worst) < rank(recovery))) kind.worst = recovery;
  }

  WorstUpset draw(const Recovery& recovery) {
    UpsetTrial trial = replayed(recovery.upset.kind, recovery.place);
    std::optional<Reaction> reaction;
    if (result_.host_reacts) {
      reaction.emplace(react_to(recovery.upset));
      trial.run = &reaction->run;
      trial.after_reset = &reaction->after_reset;
    }
    auto [upset, clean] =
        tapes_until(trial, recovery.hangs ? experiment_.duration : recovery.shown.from);
    ListSource shown(std::move(upset));
    ListSource meant(recovery.hangs ? clean_.tape : std::move(clean));
    return {recovery, run_plain(experiment_.setup, shown), run_plain(experiment_.setup, meant)};
  }

  FaultExperiment experiment_;  // Its tape has moved to clean_.
  CleanRun clean_;
  LedSet wired_;
  std::map<Origin, bool> is_heeded_;  // For each place in the code that reads a reply.
  int kinds_done_ = 0;
  Time slowest_{};  // Of all that recover.
  FaultResult result_;
};

}  // namespace

FaultResult sweep_faults(FaultExperiment experiment) {
  return FaultSweep(std::move(experiment)).run();
}

}  // namespace tm16sim
