#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "models/base/time.h"
#include "models/bus/lines.h"
#include "models/profile/key_matrix.h"
#include "testbench/results/findings.h"
#include "testbench/results/firmware_facts.h"

namespace tm16sim {

struct Report;

/// One thing that the outside world does to the board.
struct Stimulus {
  enum class Kind : std::uint8_t {
    kLevels,      ///< The host puts `levels` on the bus. Any number of them may be unchanged.
    kKeys,        ///< Exactly `keys` are down from now on.
    kPowerCycle,  ///< The chip loses its state.
    kProbe,       ///< Time passes until now, and then Source::probe() is called.
  };

  Time at{};
  BusLevels levels = kReleasedBus;
  Kind kind = Kind::kLevels;
  Origin origin = 0;
  KeyMask keys = 0;
  bool is_read = false;  ///< Of a kProbe: the code at `origin` samples the data pin.
};

/// What a probe can see.
class ProbeView {
 public:
  virtual ~ProbeView() = default;

  /// Whether the chip is pulling the data line low, for an ACK or a key bit.
  virtual bool chip_pulls_data() const = 0;

  /// The same as a host finds it: after the chip's output delay, and the wire's.
  virtual bool host_reads_low() const { return chip_pulls_data(); }

  /// The report if the run ended now. Its screen is the last whole frame's: to see the latest
  /// write, leave the bus quiet for Setup::settle_time() first.
  virtual Report report() const = 0;
};

/// How much longer than it seems the interval that has just ended may really take.
using SlackFinder = std::function<Time(Time from, Time to)>;

/// How far a source can be trusted.
struct SourceFacts {
  Time sample_period{};            ///< Each edge is known to this. Zero is exact.
  bool is_capture = false;         ///< It may hold a real chip's replies, and its 1 may be a z.
  std::vector<std::string> notes;  ///< For the report, such as which pins were chosen.
  std::optional<FirmwareFacts> firmware{};
  bool is_firmware = false;
  bool may_hold_replies = false;  ///< It is no capture, but a low on DIN may be a real chip's.
  Time data_rise{};               ///< How long DIN takes to read high once the chip lets go.
  std::string pins{};             ///< As --pins takes them, if the input has channels or pins.
  std::string other_protocol{};   ///< A sentence, if those follow a protocol such as I²C.
  SlackFinder slack{};            ///< Set if its times are only the shortest that are possible.

  /// The first pulse that the chip may have seen, but whose edges were rounded to one time.
  std::optional<Time> lost_pulse{};
};

/// A stream of stimuli: a capture, a scenario or firmware.
///
/// Times run from 0 to kMaxTime and never backwards. If the first stimulus is kLevels, it gives the
/// bus at power-on and makes no edges; otherwise the bus starts released. The run lasts at least
/// until the last stimulus.
class Source {
 public:
  virtual ~Source() = default;

  /// Gives the next stimulus, or false at the end. Throws InputError for bad input.
  virtual bool next(Stimulus& stimulus) = 0;

  /// Valid from construction, though notes may be added until the end.
  virtual SourceFacts facts() const { return {}; }

  /// Called once a kProbe has been reached, and before next() is called again.
  virtual void probe(const ProbeView& /*testbench*/) {}

  /// Adds what only the source can know, such as `input-level` on an analog capture.
  virtual void add_findings(Findings& /*findings*/) const {}

  /// Names an origin for the user, such as "send_bit (main.c:41)". Empty if it cannot.
  virtual std::string describe(Origin /*origin*/) const { return {}; }
};

/// Opens an input from its start, as often as a sweep needs.
using SourceFactory = std::function<std::unique_ptr<Source>()>;

/// Plays stimuli that are already in memory.
class ListSource : public Source {
 public:
  explicit ListSource(std::vector<Stimulus> stimuli, SourceFacts facts = {})
      : stimuli_(std::move(stimuli)), facts_(std::move(facts)) {}

  bool next(Stimulus& stimulus) override {
    if (position_ == stimuli_.size()) return false;
    stimulus = stimuli_[position_++];
    return true;
  }

  SourceFacts facts() const override { return facts_; }

 private:
  std::vector<Stimulus> stimuli_;
  SourceFacts facts_;
  std::size_t position_ = 0;
};

/// Passes everything on to another source. A filter overrides what it changes.
class SourceFilter : public Source {
 public:
  explicit SourceFilter(std::unique_ptr<Source> inner) : inner_(std::move(inner)) {}

  bool next(Stimulus& stimulus) override { return inner_->next(stimulus); }
  SourceFacts facts() const override { return inner_->facts(); }
  void probe(const ProbeView& testbench) override { inner_->probe(testbench); }
  void add_findings(Findings& findings) const override { inner_->add_findings(findings); }
  std::string describe(Origin origin) const override { return inner_->describe(origin); }

 private:
  std::unique_ptr<Source> inner_;
};

/// Adds notes for the report to another source's.
class WithNotes : public SourceFilter {
 public:
  WithNotes(std::unique_ptr<Source> inner, std::vector<std::string> notes)
      : SourceFilter(std::move(inner)), notes_(std::move(notes)) {}

  SourceFacts facts() const override {
    SourceFacts facts = SourceFilter::facts();
    facts.notes.insert(facts.notes.end(), notes_.begin(), notes_.end());
    return facts;
  }

 private:
  std::vector<std::string> notes_;
};

}  // namespace tm16sim
