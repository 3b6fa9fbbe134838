// Several displays on shared nets: what each hears of the others, and when their replies clash.

#include <gmock/gmock.h>

#include "testbench/plain/board_testbench.h"
#include "testbench/stimulus/net_levels.h"
#include "tests/rig/rig.h"

namespace tm16sim {
namespace {

using Displays = std::vector<std::size_t>;

std::vector<PinNames> split_each(const std::vector<std::string>& pins) {
  std::vector<PinNames> names(pins.size());
  std::transform(pins.begin(), pins.end(), names.begin(), split_pin_names);
  return names;
}

// A host with one driver, and displays of one chip that are named a, b and c.
class SharedNets : public NetSource {
 public:
  SharedNets(std::string_view chip, const std::vector<std::string>& pins)
      : rig_(chip), levels_(split_each(pins), Level::kHigh) {
    for (std::size_t i = 0; i < pins.size(); ++i) {
      displays.push_back({std::string(1, "abc"[i]), rig_.setup});
    }
  }

  // What the driver does from now on goes to these displays. Each probe reads the first's data pin.
  Rig& to(Displays targets) {
    for (const Stimulus& stimulus : rig_.bus.take()) script_.emplace_back(targets_, stimulus);
    targets_ = std::move(targets);
    return rig_;
  }

  std::vector<Report> run() {
    to({});
    return run_board(displays, *this);
  }

  bool next(Stimulus& stimulus) override {
    if (position_ == script_.size()) return false;
    std::tie(targets_, stimulus) = script_[position_++];
    stimulus.is_read = stimulus.kind == Stimulus::Kind::kProbe;
    if (stimulus.is_read) return true;
    for (const std::size_t display : targets_) levels_.set(display, stimulus.levels);
    return true;
  }

  void probe(const ProbeView& board) override { reads += board.host_reads_low() ? '0' : '1'; }
  Nets nets(std::size_t display) const override { return levels_.nets(display); }
  BusLevels levels(std::size_t display) const override { return levels_.levels(display); }
  std::size_t addressee() const override { return targets_.front(); }
  SourceFacts facts_for(std::size_t /*display*/) const override { return {}; }
  void add_findings_for(std::size_t /*display*/, Findings& /*findings*/) const override {}

  std::vector<DisplaySetup> displays;
  std::string reads;

 private:
  Rig rig_;
  NetLevels levels_;
  Displays targets_{0};
  std::vector<std::pair<Displays, Stimulus>> script_;
  std::size_t position_ = 0;
};

TEST(SharedNets, RepliesClashOnlyOnOneDataLine) {
  for (const auto& [chip, command, severity, words] :
       {std::tuple("tm1638", "42", Severity::kError, "b and c send their keys at once"),
        {"tm1637", "8F", Severity::kWarning, "b and c acknowledge the same byte"}}) {
    SharedNets board(chip, {"CLK=all,DIN=own", "CLK=all,DIN=shared", "CLK=all,DIN=shared"});
    board.to({0, 1, 2}).send(command);
    const std::vector<Report> reports = board.run();
    EXPECT_EQ(rules_of(reports[0]), RuleIds{});
    EXPECT_EQ(rules_of(reports[2]), RuleIds{"reply-clash"});
    EXPECT_EQ(finding_of(reports[1], "reply-clash").severity, severity);
    EXPECT_THAT(finding_of(reports[1], "reply-clash").message, testing::StartsWith(words));
  }
}

TEST(SharedNets, ClocksAreStrayOnlyIfNoDisplayIsSelected) {
  const auto run = [](int stray_clocks) {
    SharedNets board("tm1640", {"CLK=shared", "CLK=shared"});
    board.to({0}).send("C0 06 / 8F");
    board.to({1}).send("C0 5B / 8F").bus.send_bits(0xFF, stray_clocks);
    return board.run().front();
  };
  EXPECT_EQ(final_text(run(0)), "1");
  EXPECT_EQ(rules_of(run(0)), RuleIds{});
  EXPECT_EQ(rules_of(run(8)), RuleIds{"missing-start"});
}

// Reads b's first key bit, which is K3 on SEG1, at the data pin of `reader`.
std::pair<std::string, RuleIds> read_first_key(std::size_t reader, Time delay, KeyMask held = 0) {
  SharedNets board("tm1638", {"DIN=shared", "DIN=shared", "DIN=own"});
  board.displays[1].held_keys = held;
  board.to({1}).bus.wait(10ms);
  BusDriver& bus = board.to({1}).send("42 ~").bus;
  bus.wait(3us);
  bus.set({{Level::kLow, Level::kReleased, Level::kLow}});
  bus.wait(delay);
  board.to({reader}).bus.probe();
  const RuleIds errors = rules_of(board.run()[1], Severity::kError);
  return {board.reads, errors};
}

TEST(SharedNets, AReadIsOfTheWholeNet) {
  EXPECT_THAT(read_first_key(0, 300ns), testing::Pair("0", RuleIds{}));
  EXPECT_THAT(read_first_key(0, 300ns, key_bit(3, 1)), testing::Pair("1", RuleIds{}));
  EXPECT_THAT(read_first_key(0, 200ns), testing::Pair("0", RuleIds{"read-too-soon"}));
  EXPECT_THAT(read_first_key(2, 200ns), testing::Pair("1", RuleIds{}));
}

// Its own CLK rests high, so to a, each fall of the data line is a START.
TEST(SharedNets, AChipHearsAnothersAckAtOnce) {
  SharedNets board("tm1637", {"DIN=shared", "DIN=shared"});
  board.displays[0].setup.keep_transactions = true;
  BusDriver& bus = board.to({1}).bus;
  bus.start();
  bus.send_bits(0xFF, 8);
  bus.wait(3us);
  bus.set({{Level::kLow, Level::kReleased, Level::kHigh}});
  EXPECT_EQ(board.run()[0].transactions->items.at(1).start, bus.now());
}

// By mistake, a's data pin is on b's CLK. So a's first key bit, a 0, is one more clock to b.
TEST(SharedNets, AChipThatIsReplyingStillHearsItsClock) {
  SharedNets board("tm1638", {"DIN=joined", "CLK=joined"});
  board.displays[1].setup.keep_transactions = true;
  board.to({0}).send("42 ~");
  board.to({1}).bus.send(0x42);
  board.to({1}).bus.send_level(Level::kReleased);
  board.to({0}).bus.set(Line::kDin, Level::kHigh);
  board.to({0}).bus.send_level(Level::kReleased);
  board.to({0}).bus.end();
  EXPECT_EQ(board.run()[1].transactions->items.at(0).spare_clocks, 2);
}

TEST(SharedNets, APowerCycleIsForOneDisplay) {
  SharedNets board("tm1640", {"", ""});
  board.to({0, 1}).send("C0 06 / 8F");
  board.to({1}).bus.cycle_power();
  const std::vector<Report> reports = board.run();
  EXPECT_EQ(final_text(reports[0]), "1");
  EXPECT_EQ(final_text(reports[1]), "");
}

TEST(SharedNets, EveryDisplayRunsToTheEnd) {
  SharedNets board("tm1640", {"", ""});
  board.to({0}).bus.start();
  BusDriver& bus = board.to({1}).bus;
  bus.wait(Time(1));
  bus.set(Line::kClk, Level::kLow);
  const std::vector<Report> reports = board.run();
  EXPECT_EQ(reports[0].duration, reports[1].duration);
}

TEST(SharedNets, AnOnlyDisplayNeedsNone) {
  Rig rig;
  ListSource source(rig.send("C0 06 / 8F").bus.take());
  EXPECT_EQ(final_text(run_board({{"", rig.setup}}, source).at(0)), "1");
}

}  // namespace
}  // namespace tm16sim
