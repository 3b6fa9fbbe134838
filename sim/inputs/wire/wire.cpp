#include "sim/inputs/wire/wire.h"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "models/base/text.h"
#include "models/base/units.h"
#include "sim/inputs/wire/host_intent.h"
#include "sim/inputs/wire/wired_line.h"

namespace tm16sim {
namespace {

// The testbench as a host sees it from the far end of the data line.
class HostView : public ProbeView {
 public:
  HostView(const ProbeView& testbench, bool still_rising)
      : testbench_(testbench), still_rising_(still_rising) {}

  bool chip_pulls_data() const override { return still_rising_ || testbench_.chip_pulls_data(); }

  // The wire is emptied as soon as the chip's logic pulls, but the host must wait for the pin.
  bool host_reads_low() const override {
    return testbench_.host_reads_low() || (still_rising_ && !testbench_.chip_pulls_data());
  }

  Report report() const override { return testbench_.report(); }

 private:
  const ProbeView& testbench_;
  bool still_rising_;
};

std::string describe_wire(const Wire& wire) {
  const std::string ohms = format_quantity(wire.ohms, "Ω");
  const std::string farads = format_quantity(wire.farads, "F");
  if (wire.beside_pin) {
    return fmt::format("push-pull at {:g} V, {} up to VDD, {} to ground", *wire.high_volts, ohms,
                       farads);
  }
  return wire.open_drain ? fmt::format("open drain, {} up to {:g} V, {} to ground", ohms,
                                       *wire.high_volts, farads)
                         : fmt::format("push-pull at {:g} V, {} in series, {} to ground",
                                       *wire.high_volts, ohms, farads);
}

class WireFilter : public SourceFilter {
 public:
  WireFilter(std::unique_ptr<Source> host, const Wires& wires, const Setup& setup)
      : SourceFilter(std::move(host)),
        chip_(&setup.chip()),
        wires_(wires),
        thresholds_(chip_->electrical.thresholds(setup.vdd)),
        intent_(*chip_, kReleasedBus) {
    for (std::optional<Wire>& wire : wires_.lines.values) {
      if (!wire || wire->high_volts) continue;
      wire->high_volts = wire->open_drain ? setup.vdd : setup.mcu_vdd.value_or(setup.vdd);
    }
    if (hears_replies()) {
      data_rise_ = WiredLine(Line::kDin, *wires_.lines[Line::kDin], thresholds_, {}).rise_time();
    }
  }

  bool next(Stimulus& stimulus) override {
    if (!std::exchange(started_, true)) return power_on(stimulus);
    if (std::exchange(reply_may_have_changed_, false)) {
      asking_for_reply_ = true;
      stimulus = {now_, sent_, Stimulus::Kind::kProbe};
      return true;
    }
    if (early_read_ && !clock_is_falling()) return send_early_read(stimulus);
    if (lines_[Line::kDin].level() != sent_[Line::kDin]) return send_levels(stimulus);

    // Only now is the host asked for more, as any probe before this has been answered.
    if (!held_ && !ended_) hold_next();
    if (cross_next()) return send_levels(stimulus);
    if (!held_) return false;
    stimulus = *std::exchange(held_, std::nullopt);
    now_ = stimulus.at;
    if (stimulus.kind == Stimulus::Kind::kLevels) {
      drive(stimulus);
      return send_levels(stimulus);
    }
    if (stimulus.is_read && clock_is_falling()) {
      stimulus.is_read = false;
      early_read_ = stimulus.origin;
    }
    reply_may_have_changed_ = stimulus.kind == Stimulus::Kind::kPowerCycle && hears_replies();
    return true;
  }

  void probe(const ProbeView& testbench) override {
    if (std::exchange(reporting_read_, false)) return;
    WiredLine& data = lines_[Line::kDin];
    if (!std::exchange(asking_for_reply_, false)) {
      const bool rising = hears_replies() && data.host() != Level::kLow && !data.reads_high();
      SourceFilter::probe(HostView(testbench, rising));
    } else if (testbench.chip_pulls_data() != data.chip_pulls()) {
      if (!data.chip_pulls() && data.host() != Level::kLow && intent_.needs(Line::kDin)) {
        data.judge_pulse(now_, findings_);
        intent_.settle(Line::kDin);
      }
      data.set_chip_pulls(now_, !data.chip_pulls());
    }
  }

  SourceFacts facts() const override {
    SourceFacts facts = SourceFilter::facts();
    facts.data_rise = data_rise_;
    std::vector<std::pair<std::string, std::vector<std::string>>> groups;
    for (const Line line : kLines) {
      if (!wires_.lines[line]) continue;
      const std::string wire = describe_wire(*wires_.lines[line]);
      if (groups.empty() || groups.back().first != wire) groups.push_back({wire, {}});
      groups.back().second.emplace_back(kLineNames[line]);
    }
    for (const auto& [wire, names] : groups) {
      facts.notes.push_back(fmt::format("The wire on {}: {}.", join(names, ", "), wire));
    }
    return facts;
  }

  void add_findings(Findings& findings) const override {
    SourceFilter::add_findings(findings);
    findings.merge(findings_);
  }

 private:
  bool hears_replies() const { return chip_->drives_data() && wires_.lines[Line::kDin]; }

  bool clock_is_falling() const {
    return lines_[Line::kClk].host() == Level::kLow && sent_[Line::kClk] != Level::kLow;
  }

  bool send_early_read(Stimulus& stimulus) {
    stimulus = {now_, sent_, Stimulus::Kind::kProbe, early_read_.value_or(0)};
    stimulus.is_read = reporting_read_ = true;
    early_read_.reset();
    return true;
  }

  bool power_on(Stimulus& stimulus) {
    hold_next();
    stimulus = {};
    if (held_ && held_->kind == Stimulus::Kind::kLevels) stimulus = *std::exchange(held_, {});
    intent_ = HostIntent(*chip_, stimulus.levels);
    const Wire ideal{0, 0, /*open_drain=*/false, thresholds_.vdd};
    for (const Line line : kLines) {
      lines_[line] =
          WiredLine(line, wires_.lines[line].value_or(ideal), thresholds_, stimulus.levels[line]);
      sent_[line] = lines_[line].level();
    }
    now_ = stimulus.at;
    stimulus.levels = sent_;
    return true;
  }

  void hold_next() {
    ended_ = !SourceFilter::next(latest_);
    if (!ended_) {
      held_ = latest_;
      return;
    }
    for (const Line line : kLines) {
      if (intent_.needs(line)) lines_[line].judge_pulse(std::nullopt, findings_);
    }
  }

  // Moves to the first crossing that is not after the host's next stimulus, if there is one.
  bool cross_next() {
    std::optional<Time> first;
    for (const WiredLine& line : lines_.values) {
      const std::optional<Time> crossing = line.next_crossing();
      if (crossing && (!first || *crossing < *first)) first = crossing;
    }
    if (!first || (held_ && *first > held_->at)) return false;
    now_ = *first;
    for (WiredLine& line : lines_.values) line.run_to(now_);
    return true;
  }

  void drive(const Stimulus& stimulus) {
    const PerLine<bool> ended = intent_.apply(stimulus.levels);
    for (const Line line : kLines) {
      if (ended[line]) lines_[line].judge_pulse(now_, findings_);
      lines_[line].set_host(now_, stimulus.levels[line], stimulus.origin);
    }
  }

  bool send_levels(Stimulus& stimulus) {
    stimulus = {now_, sent_};
    for (const Line line : {Line::kStb, Line::kDin, Line::kClk}) {
      stimulus.levels[line] = lines_[line].level();
      if (stimulus.levels[line] != sent_[line]) stimulus.origin = lines_[line].origin();
    }
    const bool clock_falls =
        stimulus.levels[Line::kClk] == Level::kLow && sent_[Line::kClk] != Level::kLow;
    const bool strobe_moves = stimulus.levels[Line::kStb] != sent_[Line::kStb];
    reply_may_have_changed_ = hears_replies() && (clock_falls || strobe_moves);
    sent_ = stimulus.levels;
    return true;
  }

  const ChipProfile* chip_;
  Wires wires_;
  Thresholds thresholds_;
  HostIntent intent_;
  PerLine<WiredLine> lines_;
  Findings findings_;

  Stimulus latest_;
  std::optional<Stimulus> held_;  // The host's next, which waits for the crossings before it.
  bool started_ = false;
  bool ended_ = false;
  Time now_{};
  BusLevels sent_ = kReleasedBus;

  // The chip's replies empty the capacitor too, so the wire probes for them itself.
  bool reply_may_have_changed_ = false;
  bool asking_for_reply_ = false;

  // A read from before CLK's fall has reached the chip is answered at once, but the checks hear of
  // it only after that edge, so that they hold it against the right bit.
  std::optional<Origin> early_read_;
  bool reporting_read_ = false;
  Time data_rise_{};
};

}  // namespace

std::optional<double> host_high_volts(const Wires& wires, const Setup& setup) {
  double highest = 0;
  for (const Line line : kLines) {
    const std::optional<Wire>& wire = wires.lines[line];
    if (!setup.chip().has_line(line)) continue;
    if (!wire || (!wire->open_drain && !wire->high_volts)) return setup.mcu_vdd;
    highest = std::max(highest, wire->high_volts.value_or(setup.vdd));
  }
  // The wire itself reports a level that is too low.
  return setup.mcu_vdd || highest > setup.vdd ? std::optional(highest) : std::nullopt;
}

std::unique_ptr<Source> through_wires(std::unique_ptr<Source> host, const Wires& wires,
                                      const Setup& setup) {
  if (wires.empty()) return host;
  return std::make_unique<WireFilter>(std::move(host), wires, setup);
}

}  // namespace tm16sim
