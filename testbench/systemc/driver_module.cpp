#include "testbench/systemc/driver_module.h"

#include <utility>

#include "testbench/results/report.h"

namespace tm16sim {
namespace {

// When a process will next run, were the driver to do nothing more.
Time next_activity() { return kernel_time() + to_time(sc_core::sc_time_to_pending_activity()); }

// The others go on signals, which know only the kernel's time.
bool carries_its_time(const Stimulus* stimulus) {
  return stimulus != nullptr &&
         (stimulus->kind == Stimulus::Kind::kLevels || stimulus->kind == Stimulus::Kind::kProbe);
}

}  // namespace

DriverModule::DriverModule(const sc_core::sc_module_name& name, Source& source, Time settle_time,
                           std::function<Report(Time)> report, FaultTrap& trap)
    : sc_module(name),
      source_(source),
      reader_(source, settle_time),
      report_(std::move(report)),
      trap_(trap),
      levels_(reader_.initial()) {
  SC_METHOD(step);
  sensitive << wake_;
}

// Whatever else is due at a stimulus's time comes first, so the driver may wait for delta cycles.
void DriverModule::step() {
  trap_.guard([this] {
    if (!std::exchange(started_, true)) {
      take_next();
    } else if (!sc_core::sc_pending_activity_at_current_time()) {
      if (stimulus_ == nullptr) return sc_core::sc_pause();
      play(*stimulus_);
      take_next();
      play_ahead();
    }
    wake_.notify(to_sc_time(now_ - kernel_time()));
  });
}

void DriverModule::play_ahead() {
  const Time horizon = next_activity();
  while (now_ < horizon && carries_its_time(stimulus_)) {
    play(*stimulus_);
    take_next();
  }
}

void DriverModule::play(const Stimulus& stimulus) {
  switch (stimulus.kind) {
    case Stimulus::Kind::kLevels:
      if (stimulus.levels == levels_) break;
      levels_ = stimulus.levels;
      bus->write_host(stimulus);
      break;
    case Stimulus::Kind::kKeys:
      keys.write(stimulus.keys);
      break;
    case Stimulus::Kind::kPowerCycle:
      power_cycles.write(power_cycles.read() + 1);
      break;
    case Stimulus::Kind::kProbe:
      if (stimulus.is_read) reads.write(stimulus);
      source_.probe(*this);
      break;
  }
}

void DriverModule::take_next() {
  stimulus_ = reader_.next();
  const Time last = std::exchange(now_, stimulus_ != nullptr ? stimulus_->at : reader_.end_time());
  // A promise costs a signal update, and is of use only where a whole frame may fit.
  if (now_ - last >= reader_.settle_time() / 4) quiet_until.write(now_.count());
}

Report DriverModule::report() const { return report_(now_); }

}  // namespace tm16sim
