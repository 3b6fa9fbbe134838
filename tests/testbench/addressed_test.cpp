// The bus checks on the TM1650, which shares its wires with other devices as on I²C.

#include <gmock/gmock.h>

#include "tests/rig/rig.h"

namespace tm16sim {
namespace {

RuleIds rules_on_tm1650(const char* traffic) { return rules_of(Rig("tm1650").send(traffic).run()); }

TEST(Addressed, ACommandTakesOneByte) {
  EXPECT_EQ(rules_on_tm1650("68 06 / 48 01"), RuleIds{});
  EXPECT_EQ(rules_on_tm1650("68 06 5B / 48 01"), RuleIds{"data-after-command"});
}

// The sheet gives no meaning to bits 7 and 1 of the setting.
TEST(Addressed, OnlyASettingHasReservedBits) {
  EXPECT_EQ(rules_on_tm1650("68 FF / 48 79"), RuleIds{});
  EXPECT_EQ(rules_on_tm1650("68 06 / 48 81"), RuleIds{"reserved-bits"});
}

TEST(Addressed, AnotherDevicesTransactionIsLoggedAsItsAddress) {
  Rig rig("tm1650");
  rig.setup.keep_transactions = true;
  const Report report = rig.send("D0 00 12").run();
  const Transaction& other = report.transactions->items.at(0);
  EXPECT_EQ(other.bytes, Bytes{0xD0});
  EXPECT_EQ(other.spare_clocks, 0);
  EXPECT_NE(other.end, std::nullopt);
  EXPECT_THAT(finding_of(report, "no-traffic").message, testing::HasSubstr("I²C address 68H"));
}

}  // namespace
}  // namespace tm16sim
