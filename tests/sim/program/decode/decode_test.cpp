#include "decoded.h"

namespace tm16sim {
namespace {

using testing::AllOf;
using testing::ContainsRegex;
using testing::Not;

struct Decode : testing::Test {
  std::string save(const BusDriver& driver, const char* name = "bus.vcd") const {
    return folder.write(name, unnamed_vcd(driver));
  }

  ScratchFolder folder;
};

TEST_F(Decode, FindsPinsChipAndRam) {
  const std::string path = save(sent("tm1628", {"03", "40", "C0 06 00 5B", "8A"}));
  const Json decoded = report_for({"decode", path});
  EXPECT_EQ(decoded["candidates"], Json({"tm1628", "tm1668", "tm1618", "tm1630"}));
  EXPECT_EQ(decoded["command"],
            Json({"check", path, "--chip", "tm1628", "--pins", "CLK=D2,DIN=D0,STB=D3"}));
  EXPECT_EQ(decoded["final"]["text"], "12");

  Words check = decoded["command"];
  check.emplace_back("--transactions");
  const Json checked = report_for(check);
  for (const auto& item : checked.items()) {
    if (item.key() != "input") {
      EXPECT_EQ(decoded[item.key()], item.value()) << item.key();
    }
  }
}

// DIO falls before STB does, and rises after it, while CLK is high: a START and an END.
TEST_F(Decode, AStrobeOutweighsStartsThatComeByChance) {
  BusDriver driver(find_chip("tm1638"));
  for (const char* bytes : {"40", "C0 06 00 5B 00", "8A", "40", "C0 06 00 5B 00", "8A"}) {
    for (const Level level : {Level::kLow, Level::kHigh, Level::kLow}) {
      driver.wait(2us);
      driver.set(Line::kDin, level);
    }
    driver.wait(2us);
    driver.transaction(parse_hex_bytes(bytes));
  }
  const Json decoded = report_for({"decode", save(driver)});
  EXPECT_EQ(decoded["chip"], "tm1638");
  EXPECT_EQ(decoded["final"]["text"], "12");
}

TEST_F(Decode, AChipSelectBesideATwoWireBusIsNoStrobe) {
  BusDriver driver(find_chip("tm1640"));
  for (const char* bytes : {"40", "C0 06 5B", "8A", "40", "C0 06 DB", "8A"}) {
    for (const Level level : {Level::kLow, Level::kHigh}) {
      driver.wait(2us);
      driver.set(Line::kStb, level);
      driver.wait(2us);
      if (level == Level::kLow) driver.transaction(parse_hex_bytes(bytes));
    }
  }
  const std::string vcd = Recording().add_bus({"CLK", "DIN", "CS"}, driver).vcd();
  EXPECT_EQ(report_for({"decode", folder.write("bus.vcd", vcd)})["chip"], "tm1640");
}

TEST_F(Decode, SucceedsOnABusThatFails) {
  EXPECT_EQ(run_program({"decode", "waveforms/captures/too-fast.vcd"}).status, 0);
}

TEST_F(Decode, FoldsRefreshesAndListsScreens) {
  BusDriver driver(find_chip("tm1637"));
  for (int i = 0; i < 60; ++i) refresh(driver, i < 20 ? "40/C0 06 5B/8A" : "40/C0 06 4F/8A", 10ms);
  const std::string text = run_program({"decode", save(driver)}).out;
  EXPECT_THAT(text, ContainsRegex("#1 .* 20 times, 10[.0-9]* ms apart:\n +auto-increment +40\n"
                                  " +write 2 bytes at address 00H +C0 06 5B\n"
                                  " +display on, brightness 2 +8A\n +#61 .* 40 times"));
  EXPECT_THAT(text, ContainsRegex("ms  \"12\"\n +20[.0-9]* ms  \"13\"\n"));
}

TEST_F(Decode, FollowsMoreTransactionsThanAReportLists) {
  std::string log;
  for (int i = 0; i < 6000; ++i) log += "40\nC0 06\n";
  EXPECT_THAT(run_program({"decode", folder.write("long.txt", log + "C0 5B\n")}).out,
              AllOf(HasSubstr("6000 times"), HasSubstr("#12001  \"2\"")));
}

// K3 and KS3 are bit 0 of the second byte, which is S2 on the LED&KEY.
TEST_F(Decode, NamesTheKeysInACaptureOfKeyReadsAlone) {
  BusDriver driver(find_chip("tm1638"));
  driver.timing.set(Interval::kClkHigh, 5us).set(Interval::kClkLow, 5us);
  for (const int second : {0, 0, 1, 1, 0}) {
    driver.start();
    for (const int byte : {0x42, 0, second, 0, 0})
      driver.send_bits(static_cast<std::uint8_t>(byte), 8);
    driver.end();
    driver.wait(20ms);
  }
  const std::string path = save(driver);
  EXPECT_THAT(run_program({"decode", path}).out,
              ContainsRegex("5 key reads:\n +#3 .*K3:SEG3\n +#5 .*released\n"));
  EXPECT_EQ(report_for({"decode", path, "--panel", "led-and-key"})["key_changes"][0]["down"],
            Json({"S2"}));
}

TEST_F(Decode, TakesACaptureThatIsCutAtBothEnds) {
  BusDriver driver(find_chip("tm1640"), {{Level::kHigh, Level::kLow, Level::kHigh}});
  driver.send_bits(0x2D, 7);
  driver.end();
  for (int i = 0; i < 3; ++i) refresh(driver, "40/C0 06 5B", 1ms);
  driver.start();
  driver.send_bits(0x40, 3);
  const std::string path = save(driver);
  const Json decoded = report_for({"decode", path});
  EXPECT_EQ(decoded["warm"], true);
  EXPECT_EQ(decoded["final"]["text"], "12");
  EXPECT_EQ(check_of(decoded)["verdict"], "pass");
  EXPECT_EQ(report_for({"check", path, "--chip", "auto"})["verdict"], "pass");
}

TEST_F(Decode, TakesOneWholeWriteBetweenTwoThatAreCut) {
  BusDriver driver(find_chip("tm1640"), {{Level::kHigh, Level::kLow, Level::kHigh}});
  for (int i = 0; i < 9; ++i) driver.send(0x2D);
  driver.end();
  refresh(driver, "C0 06 5B 4F", 1ms);
  driver.start();
  for (int i = 0; i < 9; ++i) driver.send_bits(0x40, 7);
  EXPECT_EQ(report_for({"decode", save(driver)})["pins"], "CLK=D2,DIN=D0");
}

TEST_F(Decode, SaysWhenSamplingMayHaveHiddenTheBus) {
  std::string capture = ";Rate: 100000\n;Channels: 2\n";
  for (int sample = 0; sample < 99; ++sample) {
    capture +=
        std::to_string(sample % 2 + (sample % 7 < 3 ? 2 : 0)) + "@" + std::to_string(sample) + "\n";
  }
  EXPECT_THAT(run_program({"decode", folder.write("a.ols", capture)}).err,
              HasSubstr("pulses on D0 are one sample long"));
}

TEST_F(Decode, ItsLastLineRunsInAShell) {
  const std::string path = save(sent("tm1637"), "-it's a \"$bus\"\t.vcd");
  const std::string in_folder = "cd " + folder.path() + " && ";
  const ProgramResult decoded =
      run_shell(in_folder + "tm16sim decode --expect-text 1234 --vdd '5 V' -- " +
                shell_word(path.substr(path.rfind('/') + 1)));
  EXPECT_THAT(last_line(decoded.out), HasSubstr("--expect-text 1234"));
  const ProgramResult checked =
      run_shell(in_folder + "bash -c " + shell_word(last_line(decoded.out)));
  EXPECT_THAT(checked.out, HasSubstr("PASS  TM1637")) << checked.err;
}

TEST_F(Decode, ReadsAPipe) {
  const std::string pipe = "gzip <" + save(sent("tm1637")) + " | tm16sim ";
  EXPECT_THAT(run_shell(pipe + "decode -").out, HasSubstr("tm16sim check - --chip tm1637"));
  EXPECT_THAT(run_shell(pipe + "check - --chip auto").out, HasSubstr("PASS  TM1637"));
}

TEST_F(Decode, ListsEachScreenOfAHexLog) {
  const std::string log = folder.write("log.txt", "03\n44\nC0 06\nC2 5B\n8F\nC0 4F\nC2 66\n42\n");
  EXPECT_THAT(run_program({"decode", log}).out,
              AllOf(HasSubstr("TM1628, TM1668, TM1618 or TM1630"),
                    HasSubstr("#5  \"12\"\n     #7  \"34\"\n"), Not(HasSubstr("--pins"))));
}

TEST_F(Decode, SeesTheDotsOfAHexLogGoWithSevenSegments) {
  const std::string log = folder.write("log.txt", "68 86\n48 01\n48 09\n");
  EXPECT_THAT(run_program({"decode", log, "--chip", "tm1650"}).out, HasSubstr("#3  \"1\"\n"));
}

TEST_F(Decode, TakesTheChipThatIsGivenOrThatAScenarioNames) {
  const std::string path = save(sent("tm1640"));
  EXPECT_EQ(report_for({"decode", path, "--chip", "htm1640"})["command"][3], "htm1640");
  const Json decoded = report_for({"decode", "waveforms/scenarios/missing-end.yaml"});
  EXPECT_EQ(decoded["final"], check_of(decoded)["final"]);
}

TEST_F(Decode, ExplainsCommandsThatAreSentBackwards) {
  const ProgramResult result =
      run_program({"decode", save(sent("tm1640", {"02", "03 60 DA", "51"}))});
  EXPECT_EQ(result.status, 2);
  EXPECT_THAT(result.err, HasSubstr("MSB first"));
}

TEST_F(Decode, FindsTheChipOfFirmware) {
  const Json counter =
      report_for({"decode", TM16SIM_FIRMWARE "/avr-counter.elf", "--for", "100ms"});
  EXPECT_EQ(counter["chip"], "tm1640");
  EXPECT_EQ(counter["pins"], "CLK=PB0,DIN=PB1");
  const std::string firmware = TM16SIM_FIRMWARE "/avr-keypad.elf";
  const Json keypad = report_for({"decode", firmware, "--for", "100ms", "--press", "K1:SEG3"});
  EXPECT_EQ(keypad["candidates"], Json({"tm1637"}));
  EXPECT_EQ(keypad["key_changes"][0]["down"], Json({"K1:SEG3"}));
  EXPECT_EQ(check_of(keypad)["final"], keypad["final"]);
}

TEST_F(Decode, FindsTheChipOfEachRecording) {
  EXPECT_GE(expect_each_decoded(project_path("tests/recordings")), 5);
}

TEST_F(Decode, AutoChipDoesNotExcuseADisplayThatIsNeverOn) {
  const std::string path = save(sent("tm1637", {"40", "C0 06"}));
  EXPECT_THAT(rules_in(report_for({"check", path, "--chip", "auto"}), "error"),
              ElementsAre("never-on"));
}

TEST_F(Decode, AutoChipSaysWhenAnEqualChipIsStricter) {
  BusDriver driver(find_chip("tm1638"));
  driver.timing.set(Interval::kClkHigh, 450ns).set(Interval::kClkLow, 1us);
  refresh(driver, "40/C0 06/8F");
  const std::string path = save(driver);
  for (const char* command : {"check", "decode"}) {
    EXPECT_THAT(run_program({command, path, "--chip", "auto"}).out,
                HasSubstr("TM1620 fits as well, but has stricter limits"));
  }
  EXPECT_THAT(run_program({"sweep", path, "--chip", "auto"}).out,
              AllOf(HasSubstr("TM1638"), HasSubstr("TM1620"), HasSubstr("FAIL")));
}

TEST_F(Decode, ACutByteDoesNotHideUnnamedPins) {
  EXPECT_THAT(
      rules_in(report_for({"check", "tests/sim/program/decode/cut-byte-unnamed.vcd"}), "error"),
      Contains("cut-byte"));
  for (const char* chip : {"tm1640", "tm1637", "tm1638"}) {
    BusDriver driver = sent(chip, {"40"});
    for (int i = 0; i < 2; ++i) {
      driver.start();
      driver.send(0xC0);
      driver.send(0x06);
      driver.send_bits(0x5B, 5);
      driver.end();
    }
    refresh(driver, "8F");
    const Json report = report_for({"check", save(driver), "--chip", "auto"});
    EXPECT_EQ(report["chip"], chip);
    EXPECT_THAT(rules_in(report, "error"), ElementsAre("cut-byte")) << chip;
  }
}

TEST_F(Decode, NorDoesDataThatFollowsTheWrongCommand) {
  const std::string path = save(sent("tm1638", {"40 C0 06 5B 4F", "8F", "40 C0 06 5B 4F", "8F"}));
  const Json report = report_for({"check", path, "--chip", "tm1638"});
  EXPECT_THAT(rules_in(report, "warning"), Contains("data-after-command"));
  EXPECT_THAT(rules_in(report, "error"), Not(Contains("wrong-chip")));
}

}  // namespace
}  // namespace tm16sim
