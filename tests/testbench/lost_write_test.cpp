#include <gmock/gmock.h>

#include "tests/rig/rig.h"

namespace tm16sim {
namespace {

using testing::HasSubstr;

RuleIds errors_of(Rig& rig) { return rules_of(rig.run(), Severity::kError); }

const RuleIds kNothingWritten{"nothing-written"};

void send_unframed(Rig& rig, const Bytes& bytes) {
  for (const std::uint8_t byte : bytes) rig.bus.send_bits(byte, 8);
  rig.bus.send_bit(true);
}

TEST(NothingWritten, TheOnlyWriteLacksItsStart) {
  Rig rig;
  send_unframed(rig.send("40"), {0xC0, 0x06});
  EXPECT_EQ(errors_of(rig.send("8F")), kNothingWritten);
  EXPECT_THAT(finding_of(rig.run(), "nothing-written").message, HasSubstr("outside a transaction"));
  EXPECT_EQ(finding_of(rig.run(), "nothing-written").first.at,
            finding_of(rig.run(), "missing-start").first.at);
  EXPECT_EQ(errors_of(rig.send("C0 06")), RuleIds{});
}

TEST(NothingWritten, BootNoiseDoesNotExcuseAWriteBeforeTheFirstStart) {
  Rig two_wires;
  send_unframed(two_wires, {0xC0, 0x06});
  EXPECT_EQ(errors_of(two_wires.send("8F")), kNothingWritten);

  Rig strobe_low("tm1638", {{Level::kHigh, Level::kHigh, Level::kLow}});
  send_unframed(strobe_low, {0xC0, 0x06});
  strobe_low.bus.end();
  EXPECT_EQ(errors_of(strobe_low.send("8F / 42")), kNothingWritten);
}

TEST(NothingWritten, BootNoiseDoesNotExcuseAShiftedWrite) {
  Rig rig;
  rig.bus.start();
  EXPECT_EQ(errors_of(rig.send("C0 06 5B / 8F")), kNothingWritten);
  EXPECT_THAT(finding_of(rig.run(), "nothing-written").message, HasSubstr("stray START"));

  Rig shifts_only_a_command;
  shifts_only_a_command.bus.start();
  EXPECT_EQ(errors_of(shifts_only_a_command.send("40 / C0 06 5B / 8F")), RuleIds{});

  Rig still_an_address;  // A spare clock's 1 comes first, so the chip reads C1H.
  still_an_address.bus.start();
  EXPECT_EQ(errors_of(still_an_address.send("E0 06 / 8F")), RuleIds{});
}

TEST(NothingWritten, AllTheDataIsDropped) {
  EXPECT_EQ(errors_of(Rig("tm1637").send("40 / C6 06 5B / 8F")), kNothingWritten);
  EXPECT_EQ(errors_of(Rig("tm1637").send("40 / C5 06 / 8F")), RuleIds{});
}

TEST(NothingWritten, CommandsAloneFailFirmwareAndCapturesButNotWhatIsTyped) {
  for (const char* command : {"40", "8F"}) {
    Rig rig;
    EXPECT_EQ(errors_of(rig.send(command)), RuleIds{});
    rig.facts.is_firmware = true;
    EXPECT_EQ(errors_of(rig), kNothingWritten);
    rig.facts = {};
    rig.facts.is_capture = true;
    EXPECT_EQ(errors_of(rig), kNothingWritten);
  }
}

TEST(NothingWritten, ReadingKeysOrDimmingARunningBoardIsPurposeEnough) {
  Rig keypad("tm1638");
  keypad.facts.is_firmware = true;
  EXPECT_EQ(errors_of(keypad.send("40 / 42")), RuleIds{});

  Rig dimmed;
  dimmed.facts.is_capture = true;
  dimmed.setup.config.warm = true;
  send_unframed(dimmed, {0xFF, 0xFF});  // The capture begins in mid-transaction.
  EXPECT_EQ(errors_of(dimmed.send("40")), kNothingWritten);
  EXPECT_EQ(errors_of(dimmed.send("89")), RuleIds{});
}

// On a chip with modes, a data byte below 40H that is framed alone passes for a mode command.
TEST(NothingWritten, EveryByteHasItsOwnStrobe) {
  Rig rig("tm1628");
  EXPECT_EQ(errors_of(rig.send("03 / 40 / C0 / 06 / 8A / 42")), kNothingWritten);
  EXPECT_THAT(finding_of(rig.run(), "nothing-written").message, HasSubstr("An address is set"));
  EXPECT_EQ(errors_of(Rig("tm1628").send("03 / 40 / C0")), RuleIds{});  // It sets up no display.
}

TEST(NothingWritten, GivesWayToAnErrorThatSaysWhyUnlessThatIsAllowed) {
  Rig rig;
  rig.facts.is_firmware = true;
  rig.send("40 / C0 / 06 / 8F");
  EXPECT_EQ(errors_of(rig), RuleIds{"unknown-command"});
  rig.setup.policy.allow("unknown-command");
  EXPECT_EQ(errors_of(rig), kNothingWritten);
}

}  // namespace
}  // namespace tm16sim
