#include "testbench/results/rules.h"

#include <algorithm>
#include <array>
#include <string>

#include "models/base/text.h"

namespace tm16sim {

std::string_view severity_name(Severity severity) {
  static constexpr std::array<std::string_view, 4> kNames{"error", "undecided", "warning", "note"};
  return kNames.at(static_cast<std::size_t>(severity));
}

const std::vector<RuleInfo>& all_rules() {
  constexpr Severity kError = Severity::kError;
  constexpr Severity kWarning = Severity::kWarning;
  constexpr Severity kNote = Severity::kNote;
  constexpr unsigned kNoTraits = 0;
  static const std::vector<RuleInfo> kRules{
      {Rule::kClkHigh, "clk-high", kError, "CLK is high for less than the chip's limit",
       "Measured from each rising edge of a bit or an ACK to the next falling edge. A real chip "
       "may miss the pulse. The screen shown is that of a chip that kept up.",
       "Wait longer after raising CLK."},
      {Rule::kClkLow, "clk-low", kError, "CLK is low for less than the chip's limit",
       "Measured from the falling edge before each rising edge of a bit or an ACK. A real chip "
       "may miss the pulse. The screen shown is that of a chip that kept up.",
       "Wait longer after lowering CLK."},
      {Rule::kClkPeriod,
       "clk-period",
       kError,
       "CLK runs faster than the chip's top rate",
       "Measured between rising edges that carry bits. High and low can each keep their limit "
       "while their sum is too short. The TM1637 needs a slower clock for a key read.",
       "Add a delay to each bit.",
       kNoTraits,
       {Rule::kClkHigh, Rule::kClkLow}},
      {Rule::kSetup, "setup", kError, "DIN changes too shortly before CLK rises",
       "The chip samples DIN on the rising edge, and may take the old level.",
       "Change DIN just after CLK falls; a slower clock alone will not help."},
      {Rule::kHold, "hold", kError, "DIN changes too soon after CLK rises",
       "The chip may take the new level. This also applies when the change is an END.",
       "Leave DIN alone until CLK has fallen, and wait before making an END."},
      {Rule::kStbPulse, "stb-pulse", kError, "STB is high too briefly between transactions",
       "A filter on the board can hide a short pulse altogether.",
       "Wait after raising STB: a chip that misses the pulse takes the next command as data."},
      {Rule::kClkToStb, "clk-to-stb", kError, "STB rises too soon after the last bit",
       "Raising STB resets the serial decoder, which may not yet have stored the last byte.",
       "Wait between the last rising edge of CLK and raising STB."},
      {Rule::kKeyWait, "key-wait", kError, "A key read starts too soon after its command",
       "Measured from the 8th rising edge of 42H to the next falling edge. The chip needs that "
       "time to take over the data pin.",
       "Wait with CLK high after the last bit of 42H."},
      {Rule::kStartHold, "start-hold", kError, "CLK falls too soon after a START",
       "The chip may miss the START. Only the TM1650's sheet limits this.",
       "Wait between lowering DIN and lowering CLK."},
      {Rule::kEndSetup, "end-setup", kError, "An END comes too soon after CLK rises",
       "The chip may miss the END. Only the TM1650's sheet limits this.",
       "Wait between raising CLK and raising DIN."},
      {Rule::kBusFree, "bus-free", kError, "A START comes too soon after an END",
       "The chip may miss both. Only the TM1650's sheet limits this.", "Wait after each END."},
      {Rule::kNoTraffic, "no-traffic", kError, "No transaction holds a whole byte",
       "A check that saw nothing must not pass.",
       "Check --pins and --chip, and that the input covers the time when the firmware writes.",
       kAboutBytes | kRestsOnBytes | kFromLostClock | kProvisional | kOutlastsUpset},
      {Rule::kCutByte, "cut-byte", kError, "A transaction ends after 2 to 7 bits of a byte",
       "The chip drops that byte and keeps the earlier ones. One spare clock is how drivers "
       "prepare an END, and is no finding.",
       "Send all eight bits, and change DIN only while CLK is low.",
       kAboutBytes | kRestsOnBytes | kOddTraffic | kBrokenFraming | kFromLostClock | kFromLostGap |
           kGarblesBytes},
      {Rule::kUnknownCommand, "unknown-command", kError,
       "The first byte of a transaction is no command of this chip",
       "The top two bits choose the command. The chip takes any further bytes as data. 00H alone "
       "is only a warning on the TM1637, where working drivers send it.",
       "Start each transaction with a command, sent LSB first, and check --chip.",
       kAboutBytes | kRestsOnBytes | kOddTraffic | kGarblesBytes},
      {Rule::kTestMode, "test-mode", kError, "A command selects the maker's test mode",
       "No datasheet says what test mode does. The model carries on as normal; a real chip may "
       "not.",
       "Clear the test bit.", kAboutBytes | kRestsOnBytes},
      {Rule::kUnknownLevel, "unknown-level", kError, "A pin is x inside a transaction",
       "What a real chip would read is unknown. The model reads high. z is no finding: it is the "
       "pull-up's high.",
       "Drive the pin, or give it a pull-up in the simulation.", kGarblesBytes},
      {Rule::kNeverOn, "never-on", kError, "Data was written, but the display was never on",
       "The display is off at power-on, until a display command with bit 3 set.",
       "Send 88H + brightness, such as 8FH; to a TM1650, 48H and 01H. If the board was already "
       "running, use --warm.",
       kAboutBytes | kRestsOnBytes | kProvisional},
      {Rule::kNothingWritten, "nothing-written", kError, "No data ever reaches the RAM",
       "The only write was lost, or the host never got as far as one. A run that only reads keys, "
       "or only dims a board that was already running, is no finding.",
       "Begin the write with a START or a fall of STB, keep its address inside the RAM, and check "
       "--chip. If the write comes later, run for longer.",
       kAboutBytes | kRestsOnBytes | kProvisional},
      {Rule::kSupply, "supply", kError, "VDD is outside the chip's range",
       "The datasheet's timing and currents hold only inside that range.",
       "Change the supply, or choose a chip that is rated for it."},
      {Rule::kInputLevel, "input-level", kError,
       "A pulse does not get past the input limits, on most chips 0.7 VDD and 0.3 VDD",
       "Between those levels the chip may read either way. The model switches midway, so the "
       "traffic may still decode, as it may on one board and not the next.",
       "Shift the level or run both from one supply; on a slow line, use smaller R or C, or wait.",
       kGarblesBytes},
      {Rule::kNoAck, "no-ack", kError, "A chip that was answering misses an ACK",
       "The real chip in the capture lost count of the clocks, or missed the START.",
       "Look at the timing and levels of that byte.", kAboutBytes | kRestsOnBytes},
      {Rule::kReadTooSoon, "read-too-soon", kError,
       "The MCU reads a key bit or an ACK before the chip has put it out",
       "After CLK falls, the chip may take 100 ns to pull the data pin low and 300 ns to let it "
       "go. Until then the MCU finds the bit before. Only the last read of a bit counts.",
       "Read the pin just before or after raising CLK."},
      {Rule::kReplyHeld, "reply-held", kError,
       "The MCU holds the data pin low while it clocks out keys",
       "The chip can only pull the line low, so the MCU reads 0 whichever keys are down.",
       "Make the data pin an input after the read command. With SPI, send FFH.",
       kAboutBytes | kRestsOnBytes},
      {Rule::kReplyClash, "reply-clash", kError, "Two displays reply at once on one data line",
       "Either chip can pull the line low, so the MCU reads a mixture of their keys. Two that only "
       "acknowledge together are a warning: both take the same data, which may be meant.",
       "Select one chip at a time. A TM1637 has no address, so it needs a CLK or DIO of its own.",
       kRestsOnBytes},
      {Rule::kAbsentChip, "absent-chip", kError,
       "Firmware reads keys from a chip that is not on the board",
       "The read command goes out on this display's CLK and DIO while no chip is selected. The "
       "pull-up then makes every key read as down, so the screen is not to be trusted.",
       "List every display in a --board file. If there is only one, lower STB before the command."},
      {Rule::kLedDark, "led-dark", kError, "A driven LED cannot conduct",
       "The panel's forward voltage is at or above VDD, as with large digits that have several "
       "LEDs in each segment. No current flows, so the picture is dark.",
       "Use LEDs with a lower forward voltage, or drive them from a higher supply through "
       "transistors."},
      {Rule::kWrongChip, "wrong-chip", kError, "The traffic is meant for another chip",
       "A chip stores what it misreads as data, which can break no other error rule. The signs are "
       "bytes with a clock too many or too few, a key read or a wait for an ACK that this chip "
       "cannot answer, and a capture with no transaction that the datasheet describes.",
       "Name the board's chip with --chip, or use a driver for this one, and check --pins.",
       kAboutBytes | kRestsOnBytes | kFromLostClock | kGarblesBytes | kAboutWholeRun},
      {Rule::kFirmwareCrash, "firmware-crash", kError, "The firmware crashes, or keeps restarting",
       "The run ends there. The screens before it are still reported.",
       "Look at the code that is named, and check --mcu.", kOutlastsUpset},
      {Rule::kExpect,
       "expect",
       kError,
       "An expectation was not met",
       "Text is compared as segments, so 5 and S are equal. Blanks on the right are ignored.",
       "Compare what happened with what was meant. For a screen, check --panel too.",
       kRestsOnBytes | kOutlastsUpset,
       {Rule::kNoTraffic, Rule::kNothingWritten, Rule::kNeverOn, Rule::kLedDark}},
      {Rule::kTimingUndecidable, "timing-undecidable", Severity::kUndecided,
       "An interval is not known well enough to tell",
       "A sampled capture knows each edge only to one sample, so an interval within one sample of "
       "its limit could be on either side of it. On a Cortex-M, an interval that is too short at "
       "the fewest cycles may be long enough with the flash's wait states.",
       "Capture again at a higher rate. In firmware, add a delay that is long enough at the fewest "
       "cycles.",
       kAboutWholeRun},
      {Rule::kNotSimulated, "not-simulated", Severity::kUndecided,
       "The firmware relies on a part of the MCU that is not simulated",
       "From then on the run may differ from a real one, so later errors are undecided too.",
       "If the display does not depend on it, use --allow not-simulated.", kOutlastsUpset},
      {Rule::kOvercurrent, "overcurrent", kWarning,
       "An estimated peak current is past the chip's absolute limit",
       "Estimated from the sheet's typical drive and the LEDs that the panel states. Brightness "
       "does not change the peak.",
       "Add series resistors, or lower VDD.", kNeedsLedRating},
      {Rule::kOverpower, "overpower", kWarning,
       "The estimated mean dissipation is past the chip's absolute limit",
       "Estimated over one frame, from the sheet's typical drive and the LEDs that the panel "
       "states.",
       "Lower the brightness, or add series resistors.", kNeedsLedRating},
      {Rule::kInputOvervoltage, "input-overvoltage", kWarning,
       "The MCU's supply is more than 0.5 V above the chip's",
       "That is past the inputs' absolute limit, unless the lines are only ever pulled low.",
       "Shift the level, or drive the lines open drain with pull-ups to the chip's supply."},
      {Rule::kUninitialisedRam,
       "uninitialised-ram",
       kWarning,
       "The display is on while a wired LED's byte has not yet been written",
       "RAM is undefined at power-on, so those LEDs may show anything. It is only a note if that "
       "ends within 14 ms, before a person could make it out.",
       "Write every wired address before turning the display on.",
       kCountsPlaces,
       {Rule::kWrongChip, Rule::kCutByte, Rule::kMissingStart}},
      {Rule::kRepeatedStart, "repeated-start", kWarning, "A START comes inside a transaction",
       "No datasheet shows this. Real TM1640s are reported to ignore it, and so to store the next "
       "command as data.",
       "End each transaction: CLK low, DIN low, CLK high, DIN high.",
       kAboutBytes | kOddTraffic | kBrokenFraming | kGarblesBytes},
      {Rule::kDataAfterCommand, "data-after-command", kWarning,
       "Bytes follow a command that takes no data",
       "The chip stores every byte after the first as data, wherever the address pointer is.",
       "Send each command in a transaction of its own, and data only after an address.",
       kAboutBytes | kOddTraffic | kFromLostGap | kGarblesBytes},
      {Rule::kFixedBurst,
       "fixed-burst",
       kWarning,
       "More than one data byte follows an address in fixed mode",
       "The datasheets show one byte. Chips may move on to the next address, or stay.",
       "Send 40H before a burst, or an address before each byte.",
       kNoTraits,
       {Rule::kWrongChip, Rule::kCutByte, Rule::kRepeatedStart}},
      {Rule::kAddressOverflow, "address-overflow", kWarning, "Data goes past the end of the RAM",
       "Chips may wrap to 00H or drop it. The TM1643's sheet forbids it, so there it is an error.",
       "Stop at the last address.", kAboutBytes | kRestsOnBytes | kFromLostGap},
      {Rule::kReservedBits, "reserved-bits", kWarning, "A command has bits set that must be 0",
       "The model does what the remaining bits say. One real TM1640 was reported to go dark after "
       "such addresses, so they may do harm. It is an error where the sheet forbids the bits "
       "outright, as several do for B1 and B0 of a data command being 01 or 11.",
       "Clear those bits: they may do harm on a real chip.", kAboutBytes | kOddTraffic},
      {Rule::kModeNotSet, "mode-not-set", kWarning,
       "The display is turned on with no defined display mode",
       "The TM1620's mode at power-on is not stated. The model scans 6 grids of 8 segments.",
       "Send 00H (4 grids), 01H (5) or 02H (6) first."},
      {Rule::kReadingMatters,
       "reading-matters",
       kWarning,
       "Another reading of the datasheet gives a different screen",
       "The traffic relies on something that the datasheet leaves open, so it may work on one "
       "maker's chip and not on another's.",
       "Mend the other warnings, which show where the traffic leaves the datasheet.",
       kAboutBytes,
       {Rule::kFixedBurst, Rule::kAddressOverflow}},
      {Rule::kUnscannedData, "unscanned-data", kWarning,
       "Data is in grids that the mode does not scan", "Those LEDs never light.",
       "Choose a mode with more grids: 01H scans 5, and 02H scans 6.", kCountsPlaces},
      {Rule::kMissingStart, "missing-start", kWarning,
       "A byte's worth of clocks comes outside any transaction",
       "The chip ignores clocks until a START, so that byte is lost. Another display on the "
       "same CLK looks like this, until --board lists it.",
       "Begin with both lines high, then lower DIN. Elsewhere change DIN only while CLK is low.",
       kAboutBytes | kOddTraffic | kBrokenFraming | kFromLostClock | kGarblesBytes},
      {Rule::kBusContention,
       "bus-contention",
       kWarning,
       "The MCU drives the data pin high while the chip pulls it low",
       "The chip wins, and both outputs carry the current. Many working drivers do this.",
       "Release the data pin before CLK falls for an ACK or a key bit.",
       kNoTraits,
       {Rule::kWrongChip, Rule::kCutByte}},
      {Rule::kFlicker, "flicker", kWarning,
       "The picture is blanked and redrawn, or torn, long enough to be seen",
       "A digit that goes dark for 14 to 90 ms and comes back is seen to flicker; longer is taken "
       "as a blink that was meant. So is an update that stalls for 100 ms inside a transaction.",
       "Write the new digits over the old ones in one go, without clearing first."},
      {Rule::kReadPastKeys, "read-past-keys", kWarning, "Clocks go on after the last key byte",
       "The TM1638's sheet forbids it, and the TM1637's is silent. The model releases the data "
       "pin. On a TM1637 this is often an END that the ACK hid.",
       "End the transaction after the key bytes, and on a TM1637 after their ACK clock."},
      {Rule::kMultipleKeys, "multiple-keys", kWarning,
       "Two keys are down on a chip that names only one",
       "Its sheet supports one key at a time. The model reports the first in scan order.",
       "Do not rely on key combinations."},
      {Rule::kLooksSampled, "looks-sampled", kWarning,
       "A VCD looks sampled, and its timing would then be undecided",
       "Its times were taken as exact, as a simulator's are. An analyser knows each edge only to "
       "one sample.",
       "If an analyser wrote it, give its --sample-rate. If not, give --sample-rate exact."},
      {Rule::kUnclosedTransaction, "unclosed-transaction", kNote,
       "The input ends inside a transaction", "Its whole bytes have taken effect.",
       "Nothing, if the capture was cut short. Otherwise end the transaction.", kProvisional},
      {Rule::kBootNoise, "boot-noise", kNote,
       "Setting up the pins lost or shifted the first command",
       "Working drivers make a stray START or stray clocks before the lines are idle. A capture "
       "that starts in mid-transaction looks the same.",
       "Set the pins high before making them outputs. For a board already running, use --warm."},
      {Rule::kShortKeyWait, "short-key-wait", kNote,
       "A key read keeps the sheet's table, but not its text",
       "The TM1638's sheet asks for 1 µs in its table, and 2 µs in its text.",
       "Wait 2 µs with CLK high after the last bit of 42H."},
      {Rule::kKeysDiffer, "keys-differ", kNote,
       "The key data in the capture differs from the model's",
       "The real chip saw other keys than the model was told of.",
       "Nothing, if a key was down. Name it with --press to have the reply checked."},
  };
  return kRules;
}

bool RuleInfo::can_follow_from(const RuleInfo& cause) const {
  if (cause.is(kGarblesBytes) && (is(kAboutBytes) || is(kRestsOnBytes))) return true;
  return std::find(follows_from.begin(), follows_from.end(), cause.rule) != follows_from.end();
}

const RuleInfo& rule_info(Rule rule) { return all_rules().at(static_cast<std::size_t>(rule)); }

Rule find_rule(std::string_view id) {
  std::vector<std::string> ids;
  for (const RuleInfo& info : all_rules()) ids.emplace_back(info.id);
  return all_rules()[choose("rule", id, ids)].rule;
}

}  // namespace tm16sim
