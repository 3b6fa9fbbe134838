#include "sim/inputs/capture/capture_source.h"

#include <fmt/core.h>

#include <limits>
#include <utility>

#include "models/base/error.h"
#include "models/base/units.h"
#include "models/bus/thresholds.h"
#include "sim/inputs/capture/pin_search.h"
#include "sim/inputs/capture/sampling_suspicion.h"
#include "sim/inputs/capture/timebase.h"

namespace tm16sim {
namespace {

bool are_opposite(Level a, Level b) {
  return a != Level::kUnknown && b != Level::kUnknown && (a == Level::kLow) != (b == Level::kLow);
}

class CaptureSource : public Source {
 public:
  CaptureSource(std::unique_ptr<Reader> reader, const std::string& name,
                const CaptureOptions& options)
      : reader_(std::move(reader)),
        name_(name),
        chip_(options.chip),
        progress_(options.progress),
        vdd_(options.vdd) {
    PinSearch search = search_for_pins(*reader_, batch_, name, options, progress_);
    const PinChoice& choice = search.choice;
    facts_.other_protocol = search.other_protocol;
    for (const Line line : kLines) {
      channels_[line] = choice.pins[line].value_or(kNoChannel);
      levels_[line] = choice.pins[line] ? Level::kUnknown : Level::kReleased;
    }
    facts_.is_capture = true;
    facts_.pins = format_pins(choice.pins, reader_->channels());
    facts_.notes = describe_pins(*options.chip, reader_->channels(), choice);
    const Timebase timebase = settle_timebase(*reader_, batch_.changes, channels_[Line::kClk],
                                              options.sample_rate_hz, name);
    facts_.sample_period = timebase.sample_period;
    facts_.notes.insert(facts_.notes.begin(),
                        fmt::format("{}, {}.", reader_->format(), timebase.words));
    suspected_rate_hz_ = timebase.suspected_rate_hz;
    if (search.lookout) lookout_.emplace(std::move(*search.lookout));
    look_out();
  }

  bool next(Stimulus& stimulus) override {
    if (!given_at_) {
      take_changes_at(reader_->begin());
      if (suspected_rate_hz_) suspicion_.emplace(*chip_, *suspected_rate_hz_, levels_);
      return give(reader_->begin(), stimulus);
    }
    while (has_change()) {
      const Time at = batch_.changes[next_change_].at;
      if (take_changes_at(at)) return give(at, stimulus);
    }
    progress_.finish();
    note_other_buses();
    return reader_->now() > *given_at_ && give(reader_->now(), stimulus);
  }

  SourceFacts facts() const override {
    SourceFacts facts = facts_;
    facts.notes.insert(facts.notes.end(), reader_->notes().begin(), reader_->notes().end());
    return facts;
  }

  void add_findings(Findings& findings) const override {
    findings.merge(findings_);
    if (suspicion_) suspicion_->add_to(findings);
  }

 private:
  static constexpr Channel kNoChannel = std::numeric_limits<Channel>::max();

  bool give(Time at, Stimulus& stimulus) {
    // Member by member: a copy of the whole would stall on the level that was just stored.
    stimulus = {};
    stimulus.at = at;
    stimulus.levels[Line::kClk] = levels_[Line::kClk];
    stimulus.levels[Line::kStb] = levels_[Line::kStb];
    stimulus.levels[Line::kDin] = levels_[Line::kDin];
    if (suspicion_) suspicion_->observe(at, levels_);
    given_at_ = at;
    return true;
  }

  bool has_change() { return next_change_ < batch_.changes.size() || refill(); }

  bool refill() {
    for (bool more = true; more;) {
      judge_pulses_until(kMaxTime);
      batch_.changes.clear();
      batch_.weak_pulses.clear();
      next_change_ = next_pulse_ = 0;
      more = reader_->read(batch_);
      progress_.report(reader_->progress());
      look_out();
      if (!batch_.changes.empty()) return true;
    }
    judge_pulses_until(kMaxTime);
    return false;
  }

  void look_out() {
    if (lookout_ && lookout_->add(batch_.changes)) watch_for(*lookout_, *reader_);
  }

  void note_other_buses() {
    if (!lookout_) return;
    lookout_->finish();
    for (const std::string& pins : lookout_->found()) {
      facts_.notes.push_back(describe_unchecked_bus(pins));
    }
    lookout_.reset();
  }

  // Returns whether the bus is left at other levels.
  bool take_changes_at(Time at) {
    if (next_pulse_ < batch_.weak_pulses.size()) judge_pulses_until(at);
    if (levels_[Line::kClk] == Level::kHigh) clk_high_until_ = at;
    const BusLevels before = levels_;
    int lines_moved = 0;
    for (; has_change() && batch_.changes[next_change_].at == at; ++next_change_) {
      const Change& change = batch_.changes[next_change_];
      for (const Line line : kLines) {
        if (channels_[line] != change.channel) continue;
        lines_moved += int{change.level != before[line]} - int{levels_[line] != before[line]};
        if (change.level == before[line] && are_opposite(change.level, levels_[line])) {
          note_lost_pulse(line, at);
        }
        levels_[line] = change.level;
      }
    }
    return lines_moved > 0;
  }

  // It is a simulator's glitch, or else the file's times have too few digits.
  void note_lost_pulse(Line line, Time at) {
    if (!given_at_) return;
    const Sampling::Kind kind = reader_->sampling().kind;
    const bool is_glitch = kind == Sampling::Kind::kExact || kind == Sampling::Kind::kAnonymousDump;
    if (!is_glitch && !facts_.lost_pulse && matters(line, at - Time(1))) facts_.lost_pulse = at;
    if (std::exchange(has_noted_lost_pulse_, true)) return;
    facts_.notes.push_back(fmt::format("Pulses of no width were left out, the first on {} at {}.",
                                       kLineNames[line], format_instant(at)));
  }

  void judge_pulses_until(Time at) {
    const std::vector<WeakPulse>& pulses = batch_.weak_pulses;
    for (; next_pulse_ < pulses.size() && pulses[next_pulse_].to <= at; ++next_pulse_) {
      const WeakPulse& pulse = pulses[next_pulse_];
      for (const Line line : kLines) {
        if (channels_[line] != pulse.channel) continue;
        if (pulse.volts > kMostPinVolts) refuse_scale(line, pulse);
        if (!matters(line, pulse.from)) continue;
        findings_.add(Rule::kInputLevel, {pulse.from}, [&] { return describe_pulse(line, pulse); });
      }
    }
  }

  // Millivolts taken for volts would meet every level, and switch at the foot of each edge.
  [[noreturn]] void refuse_scale(Line line, const WeakPulse& pulse) const {
    throw InputError(
        name_,
        fmt::format(
            "{} is {:g} at {}, which is too much for volts; check the unit and the probe's factor",
            kLineNames[line], pulse.volts, format_instant(pulse.to)));
  }

  // The chip does not look at DIN while CLK is low, when an ACK often leaves a short spike on it.
  bool matters(Line line, Time pulse_start) const {
    if (line == Line::kStb) return chip_->has_strobe();
    return line == Line::kClk || levels_[Line::kClk] == Level::kHigh ||
           clk_high_until_ > pulse_start;
  }

  std::string describe_pulse(Line line, const WeakPulse& pulse) const {
    const InputLimits& limits = chip_->electrical.input_limits;
    const InputLimit& limit = pulse.high ? limits.high : limits.low;
    return fmt::format("{} {} only to {:.2f} V; with VDD at {} the chip needs {:.2f} V{}",
                       kLineNames[line], pulse.high ? "rises" : "falls", pulse.volts,
                       format_quantity(vdd_, "V"), limit.at(vdd_),
                       limit.part_of_vdd > 0 ? fmt::format(" ({} VDD)", limit.part_of_vdd) : "");
  }

  std::unique_ptr<Reader> reader_;
  std::string name_;
  const ChipProfile* chip_;
  ProgressReporter progress_;
  double vdd_;
  SourceFacts facts_;
  PerLine<Channel> channels_;
  std::optional<double> suspected_rate_hz_;
  std::optional<SamplingSuspicion> suspicion_;
  std::optional<BusLookout> lookout_;

  Batch batch_;
  std::size_t next_change_ = 0;
  std::size_t next_pulse_ = 0;
  BusLevels levels_;
  std::optional<Time> given_at_;
  Time clk_high_until_{};
  bool has_noted_lost_pulse_ = false;
  Findings findings_;
};

}  // namespace

std::unique_ptr<Source> replay_capture(std::unique_ptr<Reader> reader, const std::string& name,
                                       const CaptureOptions& options) {
  return std::make_unique<CaptureSource>(std::move(reader), name, options);
}

}  // namespace tm16sim
