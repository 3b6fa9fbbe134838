#include "sim/program/sweep/faults/recovery.h"

#include <algorithm>
#include <deque>

#include "models/reference/scan_model.h"

namespace tm16sim {
namespace {

// Walks the host's traffic from the upset on, and gives each chip its own.
class UpsetTraffic {
 public:
  explicit UpsetTraffic(const UpsetTrial& trial)
      : trial_(trial),
        run_(trial.run),
        index_(trial.place.index),
        injector_({trial.kind, trial.place.clock}, {{Level::kLow, Level::kLow, Level::kLow}},
                  trial.place.clock - 1) {}

  /// False at `end`, or when the host has done.
  bool next(Time end, std::deque<Stimulus>& upset, std::deque<Stimulus>& clean) {
    upset.clear();
    clean.clear();
    if (index_ >= run_->tape.size() || run_->tape[index_].at + offset_ > end) return false;
    Stimulus host = run_->tape[index_++];
    host.at += offset_;
    const bool resets = trial_.kind == UpsetKind::kMcuReset && !injector_.has_struck();
    injector_.pass(host, upset);
    clean.push_back(host);
    if (!resets) return true;

    // The program takes the chip to be fresh from power-on.
    clean.push_back({host.at, kReleasedBus});
    clean.push_back({host.at, kReleasedBus, Stimulus::Kind::kPowerCycle});
    run_ = trial_.after_reset;
    index_ = 0;
    offset_ = host.at + kMcuResetTime;
    return true;
  }

  bool is_clean() const { return injector_.is_over(); }
  const CleanRun& run() const { return *run_; }
  std::size_t index() const { return index_; }
  Time offset() const { return offset_; }

 private:
  const UpsetTrial& trial_;
  const CleanRun* run_;
  std::size_t index_;
  Time offset_{};
  UpsetInjector injector_;
};

class RecoveryMeter {
 public:
  RecoveryMeter(const UpsetTrial& trial, const ReferenceChip& before, const LedSet& wired, Time end)
      : traffic_(trial), upset_(before), clean_(before), wired_(wired), end_(end) {
    recovery_.upset = {trial.kind, trial.place.clock};
    recovery_.place = trial.place;
    begin_spell(trial.place.at);
  }

  Recovery measure() && {
    follow_edges();
    follow_bytes();

    // A dark screen may hide wrong bytes, which show once it is turned on.
    const bool hides_fault = first_wrong_ && !are_alike() && shows_wrongly(/*force_on=*/true);
    recovery_.stays_wrong = is_wrong_ || hides_fault;
    if (is_wrong_) recovery_.shown = {};
    end_spell(end_);
    if (recovery_.stays_wrong) recovery_.wrong_for = end_ - first_wrong_.value_or(end_);
    return std::move(recovery_);
  }

 private:
  // Until both chips are between transactions. From then on they take the same bytes.
  void follow_edges() {
    std::deque<Stimulus> upset;
    std::deque<Stimulus> clean;
    while (traffic_.next(end_, upset, clean)) {
      for (const Stimulus& stimulus : upset) apply_stimulus(stimulus, upset_);
      for (const Stimulus& stimulus : clean) apply_stimulus(stimulus, clean_);
      const Stimulus& host = clean.front();
      if (host.is_read && upset_.serial.pulls_data() != clean_.serial.pulls_data()) {
        recovery_.misreads.insert(host.origin);
      }
      look(host.at);
      if (traffic_.is_clean() && !upset_.serial.is_open() && !clean_.serial.is_open()) return;
    }
  }

  void follow_bytes() {
    const CleanRun& run = traffic_.run();
    for (auto taken = run.taken_from(traffic_.index()); taken != run.taken.end(); ++taken) {
      const Time at = taken->at + traffic_.offset();
      if (at > end_ || are_alike()) return;
      for (ReferenceChip* chip : {&upset_, &clean_}) {
        if (taken->event == SerialEvent::kNone) chip->cycle_power();
        chip->take(taken->event, taken->byte);
      }
      look(at);
    }
  }

  bool are_alike() const {
    const RegisterModel& a = upset_.registers;
    const RegisterModel& b = clean_.registers;
    return a.address() == b.address() && a.fixed_mode() == b.fixed_mode() && a.state() == b.state();
  }

  bool shows_wrongly(bool force_on) const {
    DisplayState held = upset_.registers.state();
    DisplayState meant = clean_.registers.state();
    if (force_on) held.display_on = meant.display_on = true;
    bool has_lost_data = false;
    for (int address = 0; address < kMaxRamBytes; ++address) {
      // The host cannot mean anything by a byte that it never wrote.
      if (!meant.ram[address]) held.ram[address] = meant.ram[address] = 0;
      has_lost_data = has_lost_data || !held.ram[address];
    }
    const ChipProfile& chip = *clean_.config.profile;
    const LedSet lit = lit_leds(chip, meant) & wired_;
    if (lit != (lit_leds(chip, held) & wired_)) return true;
    if (lit.any() && held.brightness != meant.brightness) return true;
    if (!has_lost_data) return false;

    // A lost byte may hold anything. It has counted as all zeros so far, so try all ones.
    for (std::optional<std::uint8_t>& byte : held.ram) byte = byte.value_or(0xFF);
    return lit != (lit_leds(chip, held) & wired_);
  }

  void look(Time now) {
    if (upset_.registers.state() == spell_.held && clean_.registers.state() == spell_.meant) return;
    end_spell(now);
    begin_spell(now);
    is_wrong_ = shows_wrongly(/*force_on=*/false);
    if (is_wrong_ && !first_wrong_) first_wrong_ = now;
  }

  void begin_spell(Time now) {
    spell_ = {now, {}, upset_.registers.state(), clean_.registers.state()};
  }

  void end_spell(Time now) {
    if (!is_wrong_) return;
    recovery_.wrong_for = now - first_wrong_.value_or(now);
    spell_.length = now - spell_.from;
    spell_.address_mode_differs = upset_.registers.fixed_mode() != clean_.registers.fixed_mode();
    if (spell_.length >= recovery_.shown.length) recovery_.shown = spell_;
  }

  UpsetTraffic traffic_;
  ReferenceChip upset_;
  ReferenceChip clean_;
  const LedSet& wired_;
  Time end_;
  Recovery recovery_;
  WrongSpell spell_;  // The present one, wrong or not.
  bool is_wrong_ = false;
  std::optional<Time> first_wrong_;
};

}  // namespace

Recovery measure_recovery(const UpsetTrial& trial, const ReferenceChip& before, const LedSet& wired,
                          Time end) {
  return RecoveryMeter(trial, before, wired, end).measure();
}

std::pair<Tape, Tape> tapes_until(const UpsetTrial& trial, Time end) {
  const Tape before(trial.run->tape.begin(), trial.run->tape.begin() + trial.place.index);
  std::pair tapes(before, before);
  UpsetTraffic traffic(trial);
  for (std::deque<Stimulus> upset, clean; traffic.next(end, upset, clean);) {
    tapes.first.insert(tapes.first.end(), upset.begin(), upset.end());
    tapes.second.insert(tapes.second.end(), clean.begin(), clean.end());
  }
  return tapes;
}

}  // namespace tm16sim
