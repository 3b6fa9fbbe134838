#pragma once

#include <optional>

#include "testbench/checks/bus/bus_event.h"
#include "testbench/results/report.h"

namespace tm16sim {

/// Notices where a sampled capture may not hold what the chip saw: a pulse can fall between two
/// samples, and a START or an END can share a sample with the CLK edge beside it.
class SamplingCheck {
 public:
  SamplingCheck(const ChipProfile& chip, Time sample_period)
      : chip_(&chip), sample_period_(sample_period) {}

  void observe(const BusEvent& event) {
    if (sample_period_ > Time::zero()) follow(event);
  }

  /// If a pulse is known to be lost, or the framing is broken in a way that the sampling could
  /// explain, the run is undecided, and so is each error that rests on the decoded bytes. Call it
  /// when `report` has every finding.
  void cast_doubt(Report& report, std::optional<Time> lost_pulse) const;

 private:
  void follow(const BusEvent& event);
  void follow_pulses(const BusEvent& event);
  void follow_shared_samples(const BusEvent& event);
  void on_shared_sample(bool data_rises, const BusEvent& event);
  bool may_have_run_together(const Findings& found) const;
  std::optional<Finding> doubt(const Report& report) const;

  const ChipProfile* chip_;
  Time sample_period_;

  std::optional<Time> clock_edge_;
  std::optional<Time> data_edge_;
  std::optional<Time> end_;
  bool saw_one_sample_clock_ = false;
  bool saw_one_sample_gap_ = false;  // Between two transactions.
  bool saw_on_as_data_ = false;

  int clocks_ = 0;  // Since the last START, END or whole byte.
  bool in_ack_ = false;
  std::optional<Place> maybe_start_;
  std::optional<Place> maybe_end_;
  std::optional<Place> lost_start_;  // A byte's clocks came after it.
  std::optional<Place> lost_end_;    // A START came after it.
};

}  // namespace tm16sim
