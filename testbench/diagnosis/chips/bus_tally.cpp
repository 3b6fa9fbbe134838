#include "testbench/diagnosis/chips/bus_tally.h"

#include <algorithm>
#include <utility>

namespace tm16sim {
namespace {

// No chip takes this many, so longer transactions need no forms of their own.
constexpr std::uint64_t kMostBytesTold = 4 * std::uint64_t{kMaxRamBytes};

}  // namespace

BusTallier::BusTallier(const ChipProfile& listener, bool restarts, Time begin,
                       const BusLevels& initial)
    : pads_(listener.protocol.framing, initial), serial_(listener, restarts, pads_), begin_(begin) {
  tally_.listener = &listener;
  tally_.initial = initial;
}

BusTally BusTallier::finish() && {
  // The input may have been cut anywhere, so a last transaction counts only in its favour.
  if (serial_.is_open() && is_whole()) close();
  return std::move(tally_);
}

void BusTallier::on(SerialEvent event, Time at) {
  switch (event) {
    case SerialEvent::kStart:
      return open(at);
    case SerialEvent::kRepeatedStart:
      if (!serial_.restarts()) return;
      close();
      return open(at);
    case SerialEvent::kEnd:
    case SerialEvent::kOtherAddress:
      return close();
    case SerialEvent::kStrayClock:
      return on_stray_clock(at);
    default:
      return on_clock(event);
  }
}

void BusTallier::on_stray_clock(Time at) {
  if (last_start_) {
    ++tally_.clocks;
    return;
  }
  if (tally_.leading.count++ == 0) tally_.leading.first = at - begin_;
  tally_.leading.last = at - begin_;
}

void BusTallier::on_clock(SerialEvent event) {
  ++clocks_;
  if (event == SerialEvent::kCommand) command_ = serial_.byte();
  if (event != SerialEvent::kData) return;
  const std::uint64_t address = address_in(*tally_.listener, command_) + serial_.byte_count() - 2;
  if (address < kMaxRamBytes &&
      decode_command(*tally_.listener, command_).kind == CommandKind::kAddress) {
    tally_.bits_written.at(address) |= serial_.byte();
  }
}

void BusTallier::open(Time at) {
  if (last_start_) {
    tally_.longest_pause = std::max(tally_.longest_pause, at - *last_start_);
  } else {
    tally_.first_pause = at - begin_;
  }
  last_start_ = at;
  clocks_ = 0;
}

// Making an END takes one spare clock.
bool BusTallier::is_whole() const {
  const std::uint64_t byte_clocks = tally_.listener->protocol.clocks_per_byte();
  return clocks_ >= byte_clocks && clocks_ % byte_clocks <= 1;
}

void BusTallier::close() {
  if (clocks_ > 1) tally_.clocks += clocks_;
  if (!is_whole()) return;
  const std::uint64_t bytes = clocks_ / tally_.listener->protocol.clocks_per_byte();
  FormCount& form = tally_.forms[{command_, std::min(bytes - 1, kMostBytesTold)}];
  if (form.count++ == 0) form.first = whole_count_;
  form.clocks += clocks_;
  form.with_spare_clock += clocks_ % tally_.listener->protocol.clocks_per_byte();
  ++whole_count_;
}

}  // namespace tm16sim
