#include "sim/lab/recording/history.h"

#include "models/panel/readout.h"

namespace tm16sim {

std::deque<ByteLabel>::const_iterator History::bytes_until(Time time) const {
  return std::partition_point(bytes.begin(), bytes.end(),
                              [&](const ByteLabel& byte) { return byte.to <= time; });
}

Bytes History::key_reply(Time time) const {
  const auto is_key = [](const ByteLabel& byte) { return byte.kind == ByteLabel::Kind::kKeys; };
  const auto last = std::find_if(std::reverse_iterator(bytes_until(time)), bytes.rend(), is_key);
  Bytes reply;
  for (auto byte = last; byte != bytes.rend() && is_key(*byte); ++byte) {
    reply.push_back(byte->value);
  }
  return {reply.rbegin(), reply.rend()};
}

std::pair<Time, Time> History::last_burst(Time time) const {
  constexpr Time kLongestPause = 1ms;
  constexpr int kMostEdges = 600;  // A write of the whole RAM, with its commands.
  if (bus.size() == 1) return {};
  const auto edges = bus.begin() + 1;
  auto first = std::max(sample_at(bus, time), edges);
  auto last = first;
  const auto joins = [&](const auto& later) {
    return later->at - later[-1].at <= kLongestPause && last - first < kMostEdges;
  };
  while (first != edges && joins(first)) --first;
  while (last + 1 != bus.end() && joins(last + 1)) ++last;
  return {first->at, last->at};
}

void HistoryWriter::after_scan(const PlainTestbench& testbench, const ScanEvent& event) {
  history_.scan.observe(event, testbench.setup().chip().keys.frames_per_scan);
  if (event.sync.after_power_on) power_on(testbench);
  if (event.starts_frame)
    sample_text(testbench, testbench.chip().oscillator().time_of(event.cycle));
}

void HistoryWriter::after_stimulus(const PlainTestbench& testbench, const Stimulus& stimulus) {
  if (stimulus.kind == Stimulus::Kind::kLevels) sample_bus(testbench);
}

void HistoryWriter::power_on(const PlainTestbench& testbench) {
  decoder_.emplace(testbench.setup().config, testbench.levels());
  history_.states.push_back({testbench.now(), testbench.state()});
  sample_bus(testbench);
}

void HistoryWriter::sample_bus(const PlainTestbench& testbench) {
  const Internals inside = testbench.chip().internals();
  BusSample sample{testbench.now(), testbench.levels(), testbench.chip().pulls_data()};
  const std::optional<ByteLabel> byte = decoder_->observe(sample.at, sample.wires());
  sample.in_transaction = decoder_->in_transaction();
  sample.shift_register = inside.shift_register;
  sample.bit_count = static_cast<std::uint8_t>(inside.bit_count);
  sample.address = static_cast<std::uint8_t>(inside.address);
  history_.bus.push_back(sample);
  if (!byte) return;

  history_.bytes.push_back(*byte);
  if (testbench.state() == history_.states.back().state) return;
  history_.states.push_back({sample.at, testbench.state()});
}

void HistoryWriter::sample_text(const PlainTestbench& testbench, Time at) {
  const Picture& picture = testbench.panel().picture();
  if (picture_ == picture) return;
  picture_ = picture;
  std::string text = read_text(testbench.setup().panel.digits(), picture);
  if (!history_.texts.empty() && history_.texts.back().text == text) return;
  history_.texts.push_back({at, std::move(text)});
}

}  // namespace tm16sim
