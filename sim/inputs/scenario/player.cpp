#include "sim/inputs/scenario/player.h"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <utility>

#include "models/base/text.h"

namespace tm16sim {
namespace {

// Keeps a capture's first levels apart from the edge before it.
constexpr Time kGapBeforeCapture = 1us;

// The first round of a repeat can differ from the rest, and can lengthen the second.
constexpr int kRoundsToMeasure = 3;

// Deep repeats and long captures are slow even to skim. Past this much work, the run itself tells.
constexpr int kMostSkimmed = 500'000;

// Firmware is given all its inputs before it starts, with their repeats written out.
constexpr std::size_t kMostBytesSet = 4 << 20;

Bytes pack_key_bits(const std::vector<bool>& bits, const Protocol& protocol) {
  Bytes bytes(bits.size() / 8);
  for (std::size_t i = 0; i < 8 * bytes.size(); ++i) {
    if (bits[i])
      bytes[i / 8] |= static_cast<std::uint8_t>(1U << protocol.bit_at(static_cast<int>(i % 8)));
  }
  return bytes;
}

// Each display has a driver of its own. They take turns, and drive the same nets.
class Player : public NetSource {
 public:
  Player(std::shared_ptr<const Script> script, std::shared_ptr<Judges> judges,
         const DeviceChangeSink& change_device = {})
      : script_(std::move(script)),
        judges_(std::move(judges)),
        nets_(script_->initial),
        loops_{{&script_->steps, 1}},
        captures_findings_(script_->displays.size()) {
    for (const ScriptDisplay& display : script_->displays) {
      ScriptHost& each = hosts_.emplace_back(ScriptHost{
          BusDriver(*display.profile, nets_.levels(hosts_.size())), display.keys, change_device});
      each.driver.timing = display.timing;
    }
  }

  bool next(Stimulus& stimulus) override {
    while (given_ == made_.size()) {
      if (!make_more()) return false;
    }
    stimulus = made_[given_++];
    follow(stimulus);
    return true;
  }

  void probe(const ProbeView& testbench) override {
    if (!step_->expectation) return host().key_bits.push_back(!testbench.chip_pulls_data());
    (*judges_)[display_].examine(*step_->expectation, step_->line, driver().origin, testbench,
                                 pack_key_bits(host().key_bits, driver().chip().protocol));
  }

  Nets nets(std::size_t display) const override { return nets_.nets(display); }
  BusLevels levels(std::size_t display) const override { return nets_.levels(display); }
  std::size_t addressee() const override { return display_; }

  SourceFacts facts_for(std::size_t display) const override {
    SourceFacts facts = script_->facts;
    const std::vector<std::string>& own = script_->displays[display].notes;
    facts.notes.insert(facts.notes.end(), own.begin(), own.end());
    if (const auto lost = lost_pulses_.find(display); lost != lost_pulses_.end())
      facts.lost_pulse = lost->second;
    return facts;
  }

  void add_findings_for(std::size_t display, Findings& findings) const override {
    findings.merge(captures_findings_[display]);
  }

  std::string describe(Origin origin) const override {
    if (script_->file.empty()) return "";
    return fmt::format("{}:{}", script_->file, origin & ~kScriptOrigin);
  }

  // Goes through the script, but only measures a few rounds of each repeat and skips the others.
  void skim() {
    skims_ = true;
    for (int work = 0; work < kMostSkimmed && make_more(); ++work) {
      for (const Stimulus& stimulus : made_) {
        follow(stimulus);
        ++work;
      }
    }
  }

  // Gives the time of the last stimulus. `goes_on` is asked at each step, as some make none.
  template <typename Test>
  Time play_while(Test goes_on) {
    Time last{};
    while (goes_on() && make_more()) {
      for (const Stimulus& stimulus : made_) {
        follow(stimulus);
        last = stimulus.at;
      }
    }
    return last;
  }

 private:
  struct Loop {
    const std::vector<Step>* steps;
    int rounds;
    Origin origin = 0;
    Time round_began{};
    Time shortest_round = kMaxTime;
    int rounds_done = 0;
    std::size_t next = 0;
  };

  ScriptHost& host() { return hosts_[display_]; }
  BusDriver& driver() { return host().driver; }

  void follow(const Stimulus& stimulus) {
    if (stimulus.kind == Stimulus::Kind::kLevels) nets_.set(display_, stimulus.levels);
    if (stimulus.kind != Stimulus::Kind::kProbe) last_change_ = stimulus.at;
  }

  // Its driver catches up with the time, and with what the others have left on its nets.
  void turn_to(std::size_t display) {
    const Time now = driver().now();
    const Origin origin = driver().origin;
    display_ = display;
    driver().origin = origin;
    driver().wait(now - driver().now());
    driver().set(nets_.levels(display));
    driver().take();
  }

  // Every earlier stimulus has been given, and every probe answered.
  bool make_more() {
    if (loops_.empty()) return false;
    given_ = 0;
    made_ = driver().take();
    if (!made_.empty()) return true;
    try {
      if (powered_ < hosts_.size()) {
        hold_first_keys();
      } else {
        capture_ ? follow_capture() : advance();
      }
    } catch (const InputError& error) {
      if (script_->file.empty()) throw;
      throw InputError(printable(describe(driver().origin)), error.what());
    }
    return true;
  }

  void hold_first_keys() {
    turn_to(powered_++);
    if (host().keys != 0) driver().hold_keys(host().keys);
  }

  void advance() {
    Loop& loop = loops_.back();
    if (loop.next < loop.steps->size()) return begin((*loop.steps)[loop.next++]);
    loop.next = 0;
    ++loop.rounds_done;
    if (skims_) measure_or_skip(loop);
    if (loop.rounds_done == loop.rounds) loops_.pop_back();
    // A closing wait is part of the run.
    if (loops_.empty()) made_ = {{driver().now(), driver().levels()}};
  }

  void measure_or_skip(Loop& loop) {
    const Time round = driver().now() - std::exchange(loop.round_began, driver().now());
    if (loop.rounds_done > 1) loop.shortest_round = std::min(loop.shortest_round, round);
    if (loop.rounds_done < kRoundsToMeasure) return;
    const int rounds_left = loop.rounds - std::exchange(loop.rounds_done, loop.rounds);
    if (rounds_left == 0) return;
    driver().origin = loop.origin;
    // The product could overflow, and any wait past the limit is refused alike.
    driver().wait(std::min(loop.shortest_round, kMaxTime / rounds_left + Time(1)) * rounds_left);
  }

  void begin(const Step& step) {
    step_ = &step;
    if (step.display && step.display != display_) turn_to(*step.display);
    driver().origin = kScriptOrigin | static_cast<Origin>(step.line);
    if (step.act) {
      step.act(host());
    } else if (step.expectation) {
      const Time rest = script_->settle_time - (driver().now() - last_change_);
      if (step.expectation->settles && rest > Time::zero()) driver().wait(rest);
      if (judges_) driver().probe();
    } else if (step.capture || step.capture_for_all) {
      if (driver().now() > Time::zero())
        driver().wait(kGapBeforeCapture + script_->facts.sample_period);
      capture_ = step.capture ? for_only_display(step.capture()) : step.capture_for_all();
      capture_start_ = driver().now();
    } else {
      loops_.push_back({&step.body, step.repeats, driver().origin, driver().now()});
    }
  }

  // Calls `action` with each display that the capture drives, as the script and the capture count
  // it.
  template <typename Action>
  void for_captured_displays(Action action) {
    if (step_->capture) return action(display_, 0);
    for (std::size_t display = 0; display < hosts_.size(); ++display) action(display, display);
  }

  void follow_capture() {
    Stimulus stimulus;
    if (!capture_->next(stimulus)) return close_capture();
    driver().wait(stimulus.at - (driver().now() - capture_start_));
    if (stimulus.kind != Stimulus::Kind::kLevels) return;
    bool moved = false;
    for_captured_displays([&](std::size_t display, std::size_t captured) {
      BusLevels levels = capture_->levels(captured);
      Level& data = levels[Line::kDin];
      if (script_->hides_replies && data == Level::kHigh) data = Level::kReleased;
      moved = moved || levels != nets_.levels(display);
      nets_.set(display, levels);
    });
    if (!moved) return;
    turn_to(display_);
    made_ = {{driver().now(), driver().levels(), Stimulus::Kind::kLevels, driver().origin}};
  }

  void close_capture() {
    for_captured_displays([&](std::size_t display, std::size_t captured) {
      Findings findings;
      capture_->add_findings_for(captured, findings);
      for (Finding& finding : findings) {
        finding.first.at += capture_start_;
        finding.first.origin = driver().origin;
      }
      captures_findings_[display].merge(findings);
      if (const std::optional<Time> lost = capture_->facts_for(captured).lost_pulse)
        lost_pulses_.emplace(display, capture_start_ + *lost);
    });
    capture_.reset();
  }

  std::shared_ptr<const Script> script_;
  std::shared_ptr<Judges> judges_;
  NetLevels nets_;
  std::vector<ScriptHost> hosts_;
  std::size_t display_ = 0;  // Whose turn it is.
  std::size_t powered_ = 0;  // How many have been given their first keys.
  std::vector<Loop> loops_;
  const Step* step_ = nullptr;
  bool skims_ = false;

  std::vector<Stimulus> made_;
  std::size_t given_ = 0;
  Time last_change_{};

  std::unique_ptr<NetSource> capture_;
  Time capture_start_{};
  std::vector<Findings> captures_findings_;
  std::map<std::size_t, Time> lost_pulses_;  // The first in each display's captures.
};

class ScriptWithFirmware : public NetSource {
 public:
  ScriptWithFirmware(std::unique_ptr<NetSource> script, std::unique_ptr<NetSource> firmware)
      : script_{std::move(script)}, firmware_{std::move(firmware)} {}

  bool next(Stimulus& stimulus) override {
    firmware_.refill();
    for (script_.refill(); script_.held && script_.held->kind == Stimulus::Kind::kLevels;
         script_.refill()) {
      script_end_ = script_.held->at;
      script_.held.reset();
    }
    if (!firmware_.held && !script_.held) return wait_for_script(stimulus);
    const bool firmware_first =
        firmware_.held && (!script_.held || firmware_.held->at <= script_.held->at);
    giver_ = firmware_first ? &firmware_ : &script_;
    stimulus = *std::exchange(giver_->held, std::nullopt);
    now_ = stimulus.at;
    if (stimulus.kind == Stimulus::Kind::kLevels) levels_ = stimulus.levels;
    return true;
  }

  void probe(const ProbeView& testbench) override { giver_->source->probe(testbench); }

  Nets nets(std::size_t display) const override { return firmware_.source->nets(display); }
  BusLevels levels(std::size_t display) const override { return firmware_.source->levels(display); }
  std::size_t addressee() const override { return giver_->source->addressee(); }

  SourceFacts facts_for(std::size_t display) const override {
    SourceFacts facts = script_.source->facts_for(display);
    SourceFacts run = firmware_.source->facts_for(display);
    facts.notes.insert(facts.notes.end(), run.notes.begin(), run.notes.end());
    facts.firmware = std::move(run.firmware);
    facts.is_firmware = true;
    return facts;
  }

  void add_findings_for(std::size_t display, Findings& findings) const override {
    firmware_.source->add_findings_for(display, findings);
  }

  std::string describe(Origin origin) const override {
    return ((origin & kScriptOrigin) != 0 ? script_ : firmware_).source->describe(origin);
  }

 private:
  struct Stream {
    void refill() {
      if (held || ended) return;
      Stimulus stimulus;
      ended = !source->next(stimulus);
      if (!ended) held = stimulus;
    }

    std::unique_ptr<NetSource> source;
    std::optional<Stimulus> held{};
    bool ended = false;
  };

  // Firmware that has halted leaves its pins as they are, for as long as the steps go on.
  bool wait_for_script(Stimulus& stimulus) {
    if (now_ >= script_end_) return false;
    now_ = script_end_;
    stimulus = {now_, levels_};
    return true;
  }

  Stream script_;
  Stream firmware_;
  Stream* giver_ = &firmware_;
  BusLevels levels_ = kReleasedBus;
  Time now_{};
  Time script_end_{};
};

}  // namespace

std::unique_ptr<NetSource> play_script(std::shared_ptr<const Script> script,
                                       std::shared_ptr<Judges> judges) {
  return std::make_unique<Player>(std::move(script), std::move(judges));
}

void refuse_overlong(std::shared_ptr<const Script> script) {
  const auto is_repeat = [](const Step& step) { return step.repeats > 0; };
  if (std::none_of(script->steps.begin(), script->steps.end(), is_repeat)) return;
  Player(std::move(script), nullptr).skim();
}

Rehearsal rehearse(std::shared_ptr<const Script> script) {
  Rehearsal rehearsal;
  std::vector<DeviceChange>& changes = rehearsal.device_changes;
  std::size_t bytes = 0;
  Player player(std::move(script), nullptr, [&](DeviceChange change) {
    bytes += change.value.size();
    if (bytes > kMostBytesSet) {
      throw InputError(
          fmt::format("the steps set more than the limit of {} MiB of text", kMostBytesSet >> 20));
    }
    changes.push_back(std::move(change));
  });
  rehearsal.length = player.play_while([&] { return changes.size() <= kMostDeviceChanges; });
  return rehearsal;
}

std::unique_ptr<NetSource> beside_firmware(std::unique_ptr<NetSource> script,
                                           std::unique_ptr<NetSource> firmware) {
  return std::make_unique<ScriptWithFirmware>(std::move(script), std::move(firmware));
}

}  // namespace tm16sim
