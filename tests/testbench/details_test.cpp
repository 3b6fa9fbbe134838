#include <gmock/gmock.h>

#include "tests/rig/rig.h"

// What the bus checks say of a finding: its place, its count and its words.
namespace tm16sim {
namespace {

using testing::HasSubstr;
using testing::StartsWith;

std::string message_of(Rig& rig, std::string_view rule) {
  return finding_of(rig.run(), rule).message;
}

TEST(Details, RepeatedStartCountsAsATransactionOnlyIfItRestarts) {
  EXPECT_EQ(Rig().send("40 / C0 ~ 8F").run().transaction_count, 2U);
  EXPECT_EQ(Rig().assuming("repeated-start=restart").send("40 / C0 ~ 8F").run().transaction_count,
            3U);
}

TEST(Details, CutByteIsPlacedInItsTransaction) {
  Rig rig;
  rig.send("8F / C0 06 ~").bus.send_bits(0x00, 4);
  rig.bus.end();
  const Place place = finding_of(rig.run(), "cut-byte").first;
  EXPECT_EQ(place.transaction, 2U);
  EXPECT_EQ(place.byte, 3U);
}

TEST(Details, FirstBitBelongsToTheNewByte) {
  Rig rig;
  rig.send("8F / C0 ~").bus.timing.set(Interval::kClkLow, 300ns);
  rig.bus.send(0x06);
  rig.bus.end();
  EXPECT_EQ(finding_of(rig.run(), "clk-low").first.byte, 2U);
}

TEST(Details, MissingStartIsPlacedAtTheFirstClockAndInNoTransaction) {
  Rig rig;
  rig.send("8F").bus.send_bit(true);
  const Time first_clock = rig.bus.now();
  rig.bus.send_bits(0xFF, 7);
  const Place place = finding_of(rig.run(), "missing-start").first;
  EXPECT_EQ(place.at, first_clock);
  EXPECT_EQ(place.transaction, 0U);
}

TEST(Details, UnknownCommandNamesTheKindThatTheChipLacks) {
  EXPECT_THAT(message_of(Rig("tm1643").send("40"), "unknown-command"),
              HasSubstr("no data command"));
  EXPECT_THAT(message_of(Rig("tm1640").send("00"), "unknown-command"),
              HasSubstr("no mode command. It is often a variable that is not set yet."));
}

// Once for the command, and once for the data that makes it an error.
TEST(Details, DataAfterAHarmlessZeroCountsOnce) {
  EXPECT_EQ(finding_of(Rig("tm1637").send("00 06 06 06").run(), "unknown-command").count, 2U);
}

TEST(Details, UnknownDataCountsWhenItAppearsAndAtEachBit) {
  Rig rig;
  rig.send("8F / C0 ~");
  // STB is no pin of this chip, so its changes only make instants at which DIN is still x.
  for (const auto& [line, level] : {std::pair(Line::kClk, Level::kLow),
                                    {Line::kDin, Level::kUnknown},
                                    {Line::kStb, Level::kUnknown},
                                    {Line::kClk, Level::kHigh},
                                    {Line::kClk, Level::kLow},
                                    {Line::kClk, Level::kHigh}}) {
    rig.bus.wait(1us);
    rig.bus.set(line, level);
  }
  EXPECT_EQ(finding_of(rig.run(), "unknown-level").count, 3U);
}

TEST(Details, OnlyTheDataLineMayFloatInAKeyRead) {
  const auto run_with_unknown = [](Line line) {
    Rig rig("tm1638");
    rig.send("42 ~").bus.wait(5us);
    rig.bus.set(line, Level::kUnknown);
    return rig.run();
  };
  EXPECT_EQ(rules_of(run_with_unknown(Line::kDin)), RuleIds{"unclosed-transaction"});
  EXPECT_THAT(finding_of(run_with_unknown(Line::kClk), "unknown-level").message, StartsWith("CLK"));
  EXPECT_THAT(finding_of(run_with_unknown(Line::kStb), "unknown-level").message, StartsWith("STB"));
}

TEST(Details, StrayDataIsToldWithWhatBecameOfIt) {
  EXPECT_EQ(message_of(Rig().send("8F 00"), "data-after-command"),
            "The command 8FH takes no data, so the next byte (00H) overwrites address 00H.");
  EXPECT_EQ(message_of(Rig().send("44 / C0 00 01"), "fixed-burst"),
            "A second byte follows one address in fixed mode, and overwrites address 01H.");
  EXPECT_EQ(message_of(Rig().send("CF 00 00"), "address-overflow"),
            "Data runs past the last address, 0FH, and wraps round to 00H.");
  EXPECT_EQ(message_of(Rig().assuming("overflow=ignore").send("CF 00 00"), "address-overflow"),
            "Data runs past the last address, 0FH, and is dropped.");
}

TEST(Details, UnwrittenAddressesAreNamedInRuns) {
  const Finding one = finding_of(Rig().send("8F / CF 06").run(), "uninitialised-ram");
  EXPECT_THAT(one.message, StartsWith("The display is on before 0FH is written."));
  EXPECT_THAT(message_of(Rig().send("8F / C0 06 06 06 / C4 06 06 / C9 06"), "uninitialised-ram"),
              StartsWith("The display is on before 00H to 02H, 04H and 05H, 09H are written."));
}

// Four grids uncover 00H, and then six uncover 0AH.
TEST(Details, UnwrittenRamIsPlacedWhereItFirstShows) {
  const Report report = Rig("tm1620").send("00 / 8F / 02 / 8F / C0 06 / CA 06").run();
  const Finding finding = finding_of(report, "uninitialised-ram");
  EXPECT_EQ(finding.count, 2U);
  EXPECT_EQ(finding.first.transaction, 2U);

  Rig rig;  // 01H shows before the power cycle, and 00H only after it.
  rig.with_panel("seg7x2").send("C0 06 / 8F").bus.cycle_power();
  EXPECT_EQ(finding_of(rig.send("8F").run(), "uninitialised-ram").first.transaction, 2U);
}

TEST(Details, OfTwoCasesThatAreAsGraveTheFirstIsTold) {
  EXPECT_THAT(message_of(Rig().send("AF / 9F"), "reserved-bits"), StartsWith("AFH"));
}

// Restarting at 44H and staying at a fixed address would also change the screen, but only together.
TEST(Details, ReadingMattersNamesTheFewestChanges) {
  EXPECT_THAT(message_of(Rig().send("40 / C0 ~ 44 / C0 06 06 / CF 06 5B / 8F"), "reading-matters"),
              StartsWith("With --assume overflow=ignore the screen"));
}

TEST(Details, ReadingMattersWhenOnlyTheDisplaySwitchDiffers) {
  EXPECT_THAT(message_of(Rig("tm1620").send("02 / C0 06 / 8F / 02"), "reading-matters"),
              StartsWith("With --assume same-mode=off the screen"));
}

TEST(Details, StrobeEdgesAreNoChangeOfData) {
  const Report report = Rig("tm1620").send("FF").run();
  EXPECT_EQ(report.shortest[Interval::kSetup], std::nullopt);
  EXPECT_EQ(report.shortest[Interval::kHold], std::nullopt);
}

TEST(Details, OnlyAClosedTransactionHasAnEnd) {
  Rig rig;
  rig.setup.keep_transactions = true;
  const Time end = rig.send("40").bus.now();
  const Report report = rig.send("8F ~").run();
  EXPECT_EQ(report.transactions->items.at(0).end, end);
  EXPECT_EQ(report.transactions->items.at(1).end, std::nullopt);
}

TEST(Details, CaptureWithNoChipHasNoKeysToCompare) {
  Rig rig("tm1638");
  rig.facts.is_capture = true;
  EXPECT_EQ(rules_of(rig.send("42 FF FF FF FF").run()), RuleIds{});
}

TEST(Details, CaptureShowsContentionOnlyIfItCanShowAReleasedLine) {
  Rig rig("tm1638");
  rig.facts.is_capture = true;
  rig.bus.set(Line::kDin, Level::kReleased);
  EXPECT_EQ(rules_of(rig.send("42 FF FF FF FF").run()), RuleIds{"bus-contention"});
}

}  // namespace
}  // namespace tm16sim
