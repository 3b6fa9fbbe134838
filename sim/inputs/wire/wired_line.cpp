#include "sim/inputs/wire/wired_line.h"

#include <fmt/core.h>

#include "models/base/units.h"

namespace tm16sim {

WiredLine::WiredLine(Line line, const Wire& wire, const Thresholds& thresholds, Level initial)
    : line_(line),
      wire_(wire),
      thresholds_(thresholds),
      rc_(initial == Level::kLow ? 0 : high_volts(initial)),
      host_(initial),
      drove_high_(initial == Level::kHigh),
      reads_high_(rc_.target_volts() > thresholds.to_read(true)) {}

void WiredLine::set_host(Time at, Level level, Origin origin) {
  if (level == host_) return;
  const bool headed_high = heads_high();
  const bool was_unknown = host_ == Level::kUnknown;
  host_ = level;
  if (level != Level::kLow) drove_high_ = level == Level::kHigh;
  if (heads_high() == headed_high && !was_unknown) {
    if (wire_.beside_pin) head_on(at, rc_now());  // The pin and the pull-up change places.
    return;
  }
  origin_ = origin;
  begin_pulse(at, was_unknown ? 0 : rc_now());  // An x leaves no known charge to carry over.
}

double WiredLine::high_volts(Level host) const {
  return wire_.beside_pin && host != Level::kHigh ? thresholds_.vdd : *wire_.high_volts;
}

// Zero where a pin drives the capacitor with no resistor between.
double WiredLine::rc_now() const {
  const bool pulled_down = !heads_high() && (wire_.open_drain || wire_.beside_pin);
  return pulled_down || (wire_.beside_pin && host_ == Level::kHigh) ? 0 : wire_.rc_seconds();
}

Time WiredLine::rise_time() const {
  RcLine line;
  line.head_for(Time::zero(), high_volts(Level::kReleased), wire_.rc_seconds());
  return line.passes(thresholds_.to_read(true), /*rising=*/true).value_or(Time::zero());
}

void WiredLine::set_chip_pulls(Time at, bool pulls) {
  chip_pulls_ = pulls;
  begin_pulse(at, pulls ? 0 : rc_now());
}

void WiredLine::begin_pulse(Time at, double rc_seconds) {
  pulse_start_ = at;
  head_on(at, rc_seconds);
}

void WiredLine::head_on(Time at, double rc_seconds) {
  const bool high = heads_high();
  rc_.head_for(at, high ? high_volts(host_) : 0, rc_seconds);
  crossing_ = high == reads_high_ ? std::nullopt : rc_.passes(thresholds_.to_read(high), high);
  run_to(at);
}

void WiredLine::run_to(Time at) {
  if (!crossing_ || *crossing_ > at) return;
  reads_high_ = !reads_high_;
  crossing_.reset();
}

Level WiredLine::level() const {
  if (host_ == Level::kUnknown) return host_;
  // The testbench adds the chip's own pull, and must see a host that fights it.
  if (chip_pulls_ ? host_ == Level::kLow : !reads_high_) return Level::kLow;
  // A line that is still falling keeps its kind of high. A z that a capture never had would make
  // all its ones count as driven.
  return drove_high_ && !wire_.open_drain ? Level::kHigh : Level::kReleased;
}

void WiredLine::judge_pulse(std::optional<Time> end, Findings& findings) const {
  if (host_ == Level::kUnknown) return;
  if (thresholds_.is_sure(heads_high(), end ? rc_.volts_at(*end) : rc_.target_volts())) return;
  findings.add(Rule::kInputLevel, {pulse_start_, 0, 0, origin_},
               [&] { return describe_weak_pulse(end); });
}

std::string WiredLine::describe_weak_pulse(std::optional<Time> end) const {
  const bool high = heads_high();
  const double needed = thresholds_.to_be_sure(high);
  const std::optional<Time> sure_at = rc_.passes(needed, high);
  if (!end || !sure_at) {
    return fmt::format("{} rises to {:g} V at most; on {:g} V the chip needs {:.2f} V.",
                       kLineNames[line_], rc_.target_volts(), thresholds_.vdd, needed);
  }
  const double reached = rc_.volts_at(*end);
  return fmt::format(
      "{} {} too slowly: in {} it gets to {:.2f} V ({:.2f} VDD). With {} and {} it takes {} to "
      "reach the {:.2f} V that the chip needs.",
      kLineNames[line_], high ? "rises" : "falls", format_time(*end - pulse_start_), reached,
      reached / thresholds_.vdd, format_quantity(wire_.ohms, "Ω"),
      format_quantity(wire_.farads, "F"), format_time(*sure_at - pulse_start_), needed);
}

}  // namespace tm16sim
