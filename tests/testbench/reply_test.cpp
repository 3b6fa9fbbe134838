#include <gmock/gmock.h>

#include "tests/rig/rig.h"

namespace tm16sim {
namespace {

// A byte and its ninth clock as a logic analyser sees them, with DIO falling `delay` after CLK.
void capture_byte(BusDriver& bus, std::uint8_t byte, std::optional<Time> delay) {
  bus.send_bits(byte, 8);
  bus.wait(2us);
  bus.set(Line::kClk, Level::kLow);
  bus.set(Line::kStb, to_level(bus.levels()[Line::kStb] == Level::kLow));  // No pin of this chip.
  bus.wait(delay.value_or(0s));
  bus.set(Line::kDin, delay ? Level::kLow : Level::kHigh);
  bus.wait(2us);
  bus.set(Line::kClk, Level::kHigh);
  bus.wait(2us);
}

RuleIds rules_for_acks(std::optional<Time> first, std::optional<Time> second) {
  Rig rig("tm1637");
  rig.facts.is_capture = true;
  rig.setup.config.warm = true;
  for (const std::optional<Time>& delay : {first, second}) {
    rig.bus.start();
    capture_byte(rig.bus, 0x8F, delay);
    rig.bus.end();
  }
  return rules_of(rig.run());
}

TEST(Replies, MissingAckCountsOnlyOnceAChipHasAnswered) {
  EXPECT_EQ(rules_for_acks(100ns, 100ns), RuleIds{});
  EXPECT_EQ(rules_for_acks(300ns, std::nullopt), RuleIds{"no-ack"});
  EXPECT_EQ(rules_for_acks(std::nullopt, std::nullopt), RuleIds{});
  EXPECT_EQ(rules_for_acks(300ns + Time(1), std::nullopt), RuleIds{});  // That was the host.
}

TEST(Replies, DrivingAgainstTheAckIsAWarning) {
  Rig rig("tm1637");
  rig.bus.start();
  capture_byte(rig.bus, 0x8F, std::nullopt);
  rig.bus.end();
  const Report report = rig.run();
  EXPECT_EQ(rules_of(report), RuleIds{"bus-contention"});
  EXPECT_EQ(report.verdict, Verdict::kPass);
}

TEST(Replies, AckHidesAnEnd) {
  Rig rig("tm1637");
  rig.facts.is_capture = true;
  rig.setup.config.warm = true;
  rig.bus.start();
  capture_byte(rig.bus, 0x8F, 100ns);
  rig.bus.set(Line::kDin, Level::kReleased);
  EXPECT_EQ(rules_of(rig.run()), RuleIds{"unclosed-transaction"});
}

TEST(Replies, KeysAreLatchedOnceAFrame) {
  Rig rig("tm1637");
  rig.setup.keep_transactions = true;
  rig.bus.hold_keys(key_bit(2, 3));
  rig.send("42").bus.wait(4ms);
  rig.send("42 / 42").bus.hold_keys(0);
  rig.bus.wait(8ms);
  std::string replies;
  const Report report = rig.send("42").run();
  for (const Transaction& read : report.transactions->items)
    replies += format_hex_bytes(read.reply);
  EXPECT_EQ(replies, "FFEDEDFF");
}

TEST(Replies, TwoKeysWarnOnlyOnTheTm1637) {
  for (const auto& [chip, rules] :
       {std::pair("tm1637", RuleIds{"multiple-keys"}), {"tm1638", {}}}) {
    Rig rig(chip);
    rig.bus.hold_keys(key_bit(1, 1) | key_bit(1, 2));
    rig.bus.wait(10ms);
    EXPECT_EQ(rules_of(rig.send("42").run()), rules);
  }
}

TEST(Replies, ReadingPastTheKeysWarns) {
  Rig rig("tm1638");
  rig.send("42 ~");
  for (int i = 0; i < 5; ++i) rig.bus.read_byte();
  rig.bus.end();
  EXPECT_EQ(rules_of(rig.run()), RuleIds{"read-past-keys"});
}

TEST(Replies, DataAfterAKeyReadNeedsNoNewDataCommand) {
  const Report report = Rig("tm1638").send("42 / C0 06 00 5B / 8F").run();
  EXPECT_EQ(rules_of(report), RuleIds{});
  EXPECT_EQ(final_text(report), "12");
}

TEST(Replies, CapturedKeysAreComparedWithTheModels) {
  const auto rules = [](KeyMask pressed) {
    Rig rig("tm1638");
    rig.facts.is_capture = true;
    rig.bus.hold_keys(pressed);
    rig.bus.wait(10ms);
    return rules_of(rig.send("42 01 00 00 00").run());
  };
  EXPECT_EQ(rules(0), RuleIds{"keys-differ"});
  EXPECT_EQ(rules(key_bit(3, 1)), RuleIds{});
}

}  // namespace
}  // namespace tm16sim
