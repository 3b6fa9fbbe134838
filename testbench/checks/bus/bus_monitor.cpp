#include "testbench/checks/bus/bus_monitor.h"

namespace tm16sim {

BusMonitor::BusMonitor(const ChipConfig& config, const Panel& panel, const BusLevels& initial,
                       const SourceFacts& facts, bool keep_transactions)
    : config_(config),
      facts_(facts),
      levels_(initial),
      prefix_{initial},
      pads_(config.profile->protocol.framing, initial),
      serial_(*config.profile, config.readings[Reading::kRepeatedStart], pads_),
      registers_(config),
      keys_(config),
      timing_(*config.profile, facts.sample_period, facts.slack),
      sampling_(*config.profile, facts.sample_period),
      protocol_(config),
      display_(config, panel),
      readings_(config, panel, pads_),
      chip_choice_(*config.profile),
      writes_(config, facts) {
  if (config.profile->drives_data()) {
    replies_.emplace(*config.profile, facts.is_capture, facts.sample_period);
    replies_->observe_data_line(initial[Line::kDin], /*chip_pulls=*/false, {});
    reads_.emplace(*config.profile, facts);
    if (!facts.is_capture && config.profile->has_strobe()) absent_chip_.emplace(*config.profile);
  }
  if (keep_transactions) log_.emplace();
}

bool BusMonitor::observe(Time at, const BusLevels& levels, Origin origin) {
  const bool has_unknown = levels[Line::kClk] == Level::kUnknown ||
                           levels[Line::kDin] == Level::kUnknown ||
                           levels[Line::kStb] == Level::kUnknown;
  // Before the edges, as an x reads high and so may close the transaction that it is in.
  if (has_unknown && serial_.is_open()) note_unknown_levels(levels, place_at(at, origin));
  levels_ = levels;
  prefix_.add(at, levels);

  bool took_byte = false;
  pads_.apply(levels, [&](Edge edge) { took_byte |= on_edge(edge, at, origin); });
  if (replies_) replies_->observe_data_line(levels[Line::kDin], pulls_data(), place_at(at, origin));
  return took_byte;
}

bool BusMonitor::on_edge(Edge edge, Time at, Origin origin) {
  SerialEvent meaning = serial_.apply(edge);
  if (meaning == SerialEvent::kStrayClock && clock_serves_another_) meaning = SerialEvent::kNone;
  BusEvent event{edge, meaning, {}, serial_};
  if (event.begins_transaction()) ++transaction_count_;
  event.place = place_at(at, origin);
  if (meaning == SerialEvent::kEnd) event.place.transaction = transaction_count_;

  timing_.observe(event);
  sampling_.observe(event);
  chip_choice_.observe(event);
  readings_.observe(event, state());
  if (replies_) replies_->observe(event);
  if (reads_) reads_->observe(event);
  if (absent_chip_) {
    absent_chip_->observe(event, levels_[Line::kDin], serial_.is_open() || clock_serves_another_);
  }
  if (config_.profile->has_strobe() && edge.line == Line::kClk && edge.rising) {
    protocol_.observe_strobe_level(levels_[Line::kStb], event.place);
  }
  if (meaning == SerialEvent::kNone) {
    if (edge.line == Line::kDin && edge.rising && serial_.host_clock() && !serial_.is_open()) {
      protocol_.observe_stray_end();
    }
    return false;
  }

  protocol_.observe(event);
  writes_.observe(event);
  if (event.begins_transaction() && !config_.profile->has_strobe() &&
      levels_[Line::kClk] == Level::kUnknown) {
    protocol_.observe_unknown_level(Line::kClk, event.place);  // It may have been no START at all.
  }
  if (log_) log_->observe(event, replies_);
  if (meaning == SerialEvent::kStart || meaning == SerialEvent::kRepeatedStart) {
    display_.observe_start();
  }
  if (!event.completes_written_byte()) return false;
  on_byte(event);
  keys_.set_state(at, state());
  return true;
}

void BusMonitor::on_byte(const BusEvent& event) {
  ++byte_count_;
  if (event.meaning == SerialEvent::kData) {
    const DataOutcome outcome = registers_.data(serial_.byte());
    ram_history_.observe(event.place, serial_.byte(), outcome);
    protocol_.observe_data(event, outcome, registers_.fixed_mode());
    if (outcome.is_setting) return display_.observe_setting(event.place, state());
    if (outcome.address) writes_.observe_store();
    display_.observe_data(event.place, outcome, state());
    return;
  }
  registers_.command(serial_.byte());
  display_.observe_command(event.place, serial_.byte(), state());
  if (serial_.in_key_read()) {
    const KeyMask keys = keys_.latched(event.place.at);
    serial_.set_reply(config_.profile->keys.encode(keys));
    replies_->observe_read(keys, event.place);
  }
}

// An x counts when it appears, and on DIN when a bit is taken from it. A host that has let go of
// the data pin for a reply may leave it floating until it has a bit to send.
void BusMonitor::note_unknown_levels(const BusLevels& levels, const Place& place) {
  const bool replying = serial_.in_key_read() || serial_.awaits_ack() || pulls_data();
  const bool clock_rises = levels[Line::kClk] != Level::kLow && !pads_.high(Line::kClk);
  for (const Line line : kLines) {
    if (levels[line] != Level::kUnknown) continue;
    if (!config_.profile->has_line(line)) continue;
    if (line == Line::kDin && replying) continue;
    if (levels_[line] != Level::kUnknown || (line == Line::kDin && clock_rises)) {
      protocol_.observe_unknown_level(line, place);
    }
  }
}

// Until the next bit comes, the place is the byte that has just been completed.
Place BusMonitor::place_at(Time at, Origin origin) const {
  if (!serial_.is_open()) return {at, 0, 0, origin};
  return {at, transaction_count_, serial_.byte_count() + (serial_.bit_count() > 0 ? 1 : 0), origin};
}

void BusMonitor::cycle_power(Time at) {
  config_.warm = false;
  prefix_ = {levels_, /*was_power_cycled=*/true};
  serial_ = SerialModel(*config_.profile, serial_.restarts(), pads_);
  registers_ = RegisterModel(config_);
  ram_history_ = {};
  keys_.cycle_power(at);
  timing_.cycle_power();
  protocol_.cycle_power();
  display_.cycle_power(at);
  chip_choice_ = ChipCheck(*config_.profile);
  readings_.cycle_power(pads_);
  if (reads_) reads_->abandon(at);
}

void BusMonitor::add_to(Report& report) {
  report.sample_period = facts_.sample_period;
  report.is_capture = facts_.is_capture;
  report.prefix = prefix_;
  report.state = state();
  report.ram_history = ram_history_;
  report.transaction_count = transaction_count_;
  report.byte_count = byte_count_;
  timing_.add_to(report);
  protocol_.add_to(report);
  display_.add_to(report);
  readings_.add_to(report);
  if (replies_) replies_->add_to(report);
  if (reads_) reads_->add_to(report);
  if (absent_chip_) report.findings.merge(absent_chip_->findings());
  chip_choice_.add_to(report, serial_);
  writes_.add_to(report);
  if (log_) report.transactions = log_->list();
}

}  // namespace tm16sim
