#pragma once

#include <cstddef>
#include <functional>
#include <optional>
#include <set>
#include <vector>

#include "sim/program/sweep/faults/recovery.h"
#include "testbench/checks/setup.h"
#include "testbench/results/report.h"

// Does the display recover from an upset, and how soon?
namespace tm16sim {

/// With no limit given, a screen that has been wrong this long when the run ends never recovers.
inline constexpr Time kUsualPatience = 500ms;

/// The host's traffic in a run of firmware with an upset.
struct Rerun {
  Tape sent;
  Tape after_reset;
};

struct FaultExperiment {
  Setup setup;
  Tape tape;
  Time duration{};
  std::optional<Time> max_recovery;

  /// Only for firmware, which may react to a reply that an upset has spoilt. Any thread may call
  /// it.
  std::function<Rerun(const Upset&)> rerun{};

  /// Told what part of the work is done.
  std::function<void(double)> on_progress = [](double) {};
};

/// What a chip can lose or get wrong, in the order in which a driver sends them.
enum class Damage : std::uint8_t { kMode, kDataCommand, kDigits, kDisplayControl };

/// The upsets of one kind.
struct KindResult {
  UpsetKind kind{};
  std::size_t places = 0;
  std::size_t tried = 0;
  std::size_t never_recovered = 0;
  std::size_t undecided = 0;  ///< The run ends while the screen is wrong, and too soon to tell.
  Time worst_recovery{};      ///< Of those that do recover.
  std::optional<Recovery> worst{};  ///< Empty if the screen was never wrong.
};

struct WorstUpset {
  Recovery recovery;
  Report shown;  ///< From the RTL's pins, during the spell that `recovery` names.
  Report meant;
};

struct FaultResult {
  std::vector<KindResult> kinds;
  Time last_upset{};         ///< The rest of the run is left for recovering.
  bool host_reacts = false;  ///< To a spoilt reply, so that firmware was run again for some upsets.
  std::set<Damage> lasting_damage;  ///< What stayed wrong for too long, after any upset.
  std::optional<WorstUpset> worst;

  /// If the host seems to stop refreshing after `last_upset`: the time of a dip that shows it.
  std::optional<Time> late_unmended;
};

FaultResult sweep_faults(FaultExperiment experiment);

}  // namespace tm16sim
