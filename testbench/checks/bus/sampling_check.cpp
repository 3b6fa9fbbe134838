#include "testbench/checks/bus/sampling_check.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "models/base/units.h"

namespace tm16sim {
namespace {

constexpr int kClocksInAByte = 8;

Finding doubt_of_lost(Time pulse) {
  Findings one;
  return one.add(Rule::kTimingUndecidable, {pulse}, [] {
    return "Both edges of a pulse have the same time. Save the times with more digits.";
  });
}

}  // namespace

void SamplingCheck::follow(const BusEvent& event) {
  follow_pulses(event);
  if (!chip_->has_strobe()) follow_shared_samples(event);
  if (event.edge.line == Line::kClk) clock_edge_ = event.place.at;
  if (event.edge.line == Line::kDin) data_edge_ = event.place.at;
}

// Where some pulses are one sample long, others like them may have fallen between two samples.
void SamplingCheck::follow_pulses(const BusEvent& event) {
  const auto one_sample_since = [&](std::optional<Time> edge) {
    return edge && event.place.at - *edge < sample_period_ * 3 / 2;
  };
  if (event.edge.line == Line::kClk && one_sample_since(clock_edge_)) saw_one_sample_clock_ = true;
  if (event.meaning == SerialEvent::kStart && one_sample_since(end_)) saw_one_sample_gap_ = true;
  if (event.meaning == SerialEvent::kEnd) end_ = event.place.at;
  if (event.meaning == SerialEvent::kData && turns_display_on(event.serial.byte())) {
    saw_on_as_data_ = true;
  }
}

// Data bits share samples with CLK all the time. So an edge of DIN is suspected only where a START
// or an END is due, and counts only if the traffic then goes on as if there had been one.
void SamplingCheck::follow_shared_samples(const BusEvent& event) {
  const Time now = event.place.at;
  const bool clock_rises = event.edge.line == Line::kClk && event.edge.rising;
  if (clock_rises) {
    ++clocks_;
    in_ack_ = event.meaning == SerialEvent::kAckClock;
  }
  if ((clock_rises && data_edge_ == now) || (event.edge.line == Line::kDin && clock_edge_ == now)) {
    on_shared_sample(event.serial.host_data(), event);
  }

  switch (event.meaning) {
    case SerialEvent::kNone:
    case SerialEvent::kBit:
    case SerialEvent::kKeyBit:
      return;
    case SerialEvent::kStrayClock:
      if (clocks_ == kClocksInAByte && !lost_start_) lost_start_ = maybe_start_;
      return;
    case SerialEvent::kRepeatedStart:
      if (!lost_end_) lost_end_ = maybe_end_;
      break;
    default:
      break;
  }
  clocks_ = 0;
  maybe_start_.reset();
  // After a last bit of 0 an END needs no spare clock, so it can share the sample of the 8th edge.
  const bool may_end_byte =
      event.completes_written_byte() && data_edge_ == now && event.serial.host_data();
  maybe_end_ = may_end_byte ? std::optional(event.place) : std::nullopt;
}

// Drivers prepare either with one clock at most. While the chip holds DIN low, there is no END.
void SamplingCheck::on_shared_sample(bool data_rises, const BusEvent& event) {
  if (clocks_ > 1 || in_ack_) return;
  if (event.serial.is_open()) {
    if (data_rises) maybe_end_ = event.place;
  } else if (!data_rises) {
    maybe_start_ = event.place;
  }
}

bool SamplingCheck::may_have_run_together(const Findings& found) const {
  const bool can_miss_legal_strobe =
      sample_period_ > chip_->limits[Interval::kStbPulse].value_or(Time::max());
  if (!saw_one_sample_gap_ && !can_miss_legal_strobe) return false;
  return found.has(kFromLostGap) || (saw_on_as_data_ && found.has(Rule::kNeverOn));
}

std::optional<Finding> SamplingCheck::doubt(const Report& report) const {
  const Findings& found = report.findings;
  const auto undecided = [&](const Place& place, std::string_view cause, double rate_hz) {
    Findings one;
    return one.add(Rule::kTimingUndecidable, place, [&] {
      return fmt::format("{}. A sample rate of {} should decide it.", cause,
                         format_quantity(std::max(rate_hz, 4 / to_seconds(sample_period_)), "Hz"));
    });
  };
  // Edges that software makes are a CPU cycle apart at least, which this resolves up to 50 MHz.
  constexpr double kToPartEdgesHz = 100e6;
  constexpr double kToShowPulsesHz = 20e6;

  if (lost_start_ && found.has_any({Rule::kMissingStart, Rule::kNoTraffic})) {
    return undecided(*lost_start_, "DIN falls in the sample of a CLK edge, which may hide a START",
                     kToPartEdgesHz);
  }
  const bool may_have_ended = maybe_end_ && clocks_ <= 1 && found.has_error(kRestsOnBytes);
  if ((lost_end_ && found.has(Rule::kRepeatedStart)) || may_have_ended) {
    return undecided(lost_end_ ? *lost_end_ : *maybe_end_,
                     "DIN rises in the sample of a CLK edge, which may hide an END",
                     kToPartEdgesHz);
  }
  const bool never_selected = chip_->has_strobe() && report.transaction_count == 0;
  // Some working drivers have quick spare clocks and repeated STARTs, so those alone are no damage.
  const bool damaged = found.has(kFromLostClock) ||
                       (found.has(Rule::kRepeatedStart) && found.has_error(kRestsOnBytes));
  if (saw_one_sample_clock_ && damaged && !never_selected) {
    return undecided({}, "Some CLK pulses are one sample long, so others may be missing",
                     kToShowPulsesHz);
  }
  if (may_have_run_together(found)) {
    return undecided({}, "The gap between two transactions may have fallen between two samples",
                     kToShowPulsesHz);
  }
  return std::nullopt;
}

void SamplingCheck::cast_doubt(Report& report, std::optional<Time> lost_pulse) const {
  const std::optional<Finding> cause = lost_pulse ? doubt_of_lost(*lost_pulse) : doubt(report);
  if (!cause) return;
  for (Finding& finding : report.findings) {
    if (finding.severity != Severity::kError || !rule_info(finding.rule).is(kRestsOnBytes))
      continue;
    finding.severity = Severity::kUndecided;
    finding.message += " The capture may have missed what the chip saw.";
  }
  // This tells more than the doubt about a single interval.
  report.findings.remove(Rule::kTimingUndecidable);
  report.findings.merge(*cause);
}

}  // namespace tm16sim
