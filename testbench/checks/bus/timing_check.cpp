#include "testbench/checks/bus/timing_check.h"

namespace tm16sim {

TimingCheck::TimingCheck(const ChipProfile& chip, Time sample_period, const SlackFinder& slack)
    : chip_(&chip), judge_(chip, sample_period, slack) {}

[[gnu::flatten]] void TimingCheck::observe(const BusEvent& event) {
  if (event.edge.line == Line::kClk) {
    on_clock(event);
    return;
  }
  if (event.edge.line == Line::kDin) on_data_change(event.place);
  if (event.begins_transaction()) on_start(event.place);
  if (event.meaning == SerialEvent::kEnd) on_end(event.place);
}

void TimingCheck::on_clock(const BusEvent& event) {
  const bool key_clock =
      event.meaning == SerialEvent::kKeyBit || event.meaning == SerialEvent::kKeyByte;
  const bool is_past_keys =
      event.serial.in_key_read() && event.place.byte > 1U + chip_->key_bytes();
  if (!event.edge.rising) {
    on_clock_fall(event.place);
  } else if (event.meaning == SerialEvent::kBit || event.completes_written_byte()) {
    on_bit(event, /*key_read=*/false);
  } else if (key_clock && !is_past_keys) {
    on_bit(event, /*key_read=*/true);
  } else if (event.meaning == SerialEvent::kAckClock && !is_past_keys) {
    on_ack(event.place);
  }
  clock_edge_ = event.place.at;
}

void TimingCheck::on_bit(const BusEvent& event, bool key_read) {
  const Place& place = event.place;
  if (clock_edge_) judge_.propose(low_interval(key_read), place.at - *clock_edge_, place);
  if (bit_rise_) judge_.propose(period_interval(key_read), place.at - *bit_rise_, place);
  if (!key_read) {
    if (data_change_) judge_.propose(Interval::kSetup, place.at - *data_change_, place);
    bit_hold_ = place;
  }
  bit_rise_ = place.at;
  high_ = place;
  high_is_key_read_ = key_read;
  high_ends_byte_ = event.serial.bit_count() == 0;
  if (!high_ends_byte_) return;

  judge_.commit();
  if (key_read) {
    last_key_byte_ = place;
    return;
  }
  bit_hold_.reset();
  byte_hold_ = place;
  last_byte_ = place;
  if (event.serial.in_key_read()) {
    key_wait_ = place;
    bit_rise_.reset();
  }
}

// It carries no bit, but a chip that misses it loses count.
void TimingCheck::on_ack(const Place& place) {
  judge_.record(Interval::kAckClkLow, place.at - *clock_edge_, place);
  ack_high_ = place;
}

void TimingCheck::on_clock_fall(const Place& place) {
  finish(ack_high_, Interval::kAckClkHigh, place, /*whole_byte=*/true);
  finish(high_, high_interval(high_is_key_read_), place, high_ends_byte_);
  finish(key_wait_, Interval::kKeyWait, place, /*whole_byte=*/true);
  finish(start_, Interval::kStartHold, place, /*whole_byte=*/false);
}

void TimingCheck::on_data_change(const Place& place) {
  finish(bit_hold_, Interval::kHold, place, /*whole_byte=*/false);
  finish(byte_hold_, Interval::kHold, place, /*whole_byte=*/true);
  data_change_ = place.at;
}

void TimingCheck::on_start(const Place& place) {
  abandon_transaction();
  finish(end_, chip_->has_strobe() ? Interval::kStbPulse : Interval::kBusFree, place,
         /*whole_byte=*/true);
  if (!chip_->has_strobe()) start_ = place;
}

void TimingCheck::on_end(const Place& place) {
  if (last_byte_) {
    end_ = place;
    if (chip_->has_strobe()) {
      finish(last_byte_, Interval::kClkToStb, place, /*whole_byte=*/true);
      finish(last_key_byte_, Interval::kKeyClkToStb, place, /*whole_byte=*/true);
    } else {
      judge_.record(Interval::kEndSetup, place.at - *clock_edge_, place);
    }
  }
  abandon_transaction();
}

// The last whole byte's high time and hold still run on.
void TimingCheck::abandon_transaction() {
  judge_.discard();
  if (!high_ends_byte_) high_.reset();
  bit_rise_.reset();
  bit_hold_.reset();
  last_byte_.reset();
  last_key_byte_.reset();
  key_wait_.reset();
  start_.reset();
}

// The interval belongs to the byte that began it, and the edge that ended it is the one to blame.
void TimingCheck::finish(Mark& mark, Interval interval, const Place& end, bool whole_byte) {
  if (!mark) return;
  const Place place{end.at, mark->transaction, mark->byte, end.origin};
  if (whole_byte) {
    judge_.record(interval, end.at - mark->at, place);
  } else {
    judge_.propose(interval, end.at - mark->at, place);
  }
  mark.reset();
}

}  // namespace tm16sim
