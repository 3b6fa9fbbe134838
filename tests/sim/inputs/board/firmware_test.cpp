#include <gmock/gmock.h>

#include "tests/support/files.h"
#include "tests/support/program.h"

namespace tm16sim {
namespace {

using testing::HasSubstr;

const std::string kDevicesFirmware = TM16SIM_FIRMWARE "/board-devices.elf";

// The display's pins are left to be found, which must work with devices attached.
void expect_reads(char letter, const std::string& options, const std::string& text) {
  const ProgramResult result = run_shell("tm16sim check " + shell_word(kDevicesFirmware) +
                                         " --chip tm1637 --panel seg7x4 --input serial=" + letter +
                                         " " + options + " --expect-text " + text);
  EXPECT_EQ(result.status, 0) << options << "\n" << result.out << result.err;
}

TEST(FirmwareReads, AVoltage) {
  expect_reads('v', "--for 40ms --input A0=1.251V", "0256");
  expect_reads('v', "--for 90ms --input PC0=1V --input A0=3.751V@20ms", "0768");
  expect_reads(
      'v',
      "--for 40ms --device voltage,pin=A0,volts=1.651V --mcu-vdd 3.3V --vdd 3.3V --allow supply",
      "0512");
}

TEST(FirmwareReads, SerialText) { expect_reads('s', "--for 0.1s --input serial=A@60ms", "0065"); }

TEST(FirmwareReads, AnInputAfterTheUsualEndOfARun) {
  expect_reads('s', "--input serial=B@2.1s --freq 8MHz", "0066");
}

TEST(FirmwareReads, ARanger) {
  expect_reads('r', "--for 50ms --device hc-sr04,TRIG=3,ECHO=2,distance=1.23m", "0123");
}

TEST(FirmwareReads, AHygrometer) {
  expect_reads('h', "--for 50ms --device dht22,pin=PD2,temperature=31.4", "0314");
}

TEST(FirmwareReads, AOneWireThermometer) {
  expect_reads('t', "--for 0.85s --device ds18b20,pin=PD2,temperature=20.5", "0328");
}

TEST(FirmwareReads, BitBangedI2c) {
  expect_reads('i', "--for 90ms --device 'i2c,SDA=2,SCL=3,address=48,registers=0: 01 A5'", "0165");
}

TEST(FirmwareReads, AResistorToEitherRail) {
  expect_reads('l', "--for 40ms --device button,pin=2,resistor=yes", "0001");
  expect_reads('l', "--for 40ms --device button,pin=2,resistor=yes --press K1:SEG1,button", "0000");
  expect_reads(
      'l', "--for 90ms --device switch,pin=2,to=VCC,resistor=yes,closed=1 --input switch=0@30ms",
      "0000");
}

TEST(FirmwareIsInterrupted, ByAnEncoder) {
  expect_reads('p',
               "--for 0.15s --device encoder,A=2,B=3,detent=4ms --input encoder=7@10ms --input "
               "encoder=-2@50ms",
               "0005");
}

TEST(FirmwareIsInterrupted, ByEachBounce) {
  const std::string press =
      "--for 90ms --input button=pressed@10ms --device button,pin=2,resistor=1";
  expect_reads('e', press, "0001");
  expect_reads('e', press + ",bounce=5ms", "0004");
}

TEST(FirmwareIsTold, WhyItsSensorKeepsQuiet) {
  const ProgramResult result =
      run_program({"check", kDevicesFirmware, "--chip", "tm1637", "--for", "40ms", "--input",
                   "serial=h", "--device", "dht11,pin=2"});
  EXPECT_NE(result.status, 0);
  EXPECT_THAT(result.out + result.err, HasSubstr("dht11 ignored a start pulse of 1"));
}

TEST(BoardOption, ItsFileIsNotOverwritten) {
  const ScratchFolder folder;
  const std::string board = folder.write("b.yaml", "version: 1\n");
  EXPECT_THAT(run_program({"check", kDevicesFirmware, "--board", board, "--serial", board}).err,
              HasSubstr("--serial"));
  EXPECT_EQ(read_file(board), "version: 1\n");
}

TEST(DeviceOptions, AreRefusedWhereTheyWouldDoNothing) {
  for (const auto& [arguments, message] : {
           std::pair{"check waveforms/logs/1234.txt --device ds3231",
                     "--device: it is only for firmware"},
           {"check waveforms/captures/counter.vcd --input PD3=0",
            "--input: it is only for firmware"},
           {"check $ELF --input PQ3=0", "--input: "},
           {"check $ELF --device button,pin=PQ3", "--device: "},
           {"check $ELF --device button", "--device: the button needs an MCU pin for PIN"},
           {"check $ELF --pins CLK=8,DIN=9 --input PB0=0@1s", "PB0 is the display's CLK"},
           {"check $ELF --for 1s --input PD3=0@2s", "--input: 2 s is after the run's end at 1 s"},
           {"check $ELF --board nowhere.yaml", "nowhere.yaml"},
       }) {
    const ProgramResult result =
        run_shell("ELF=" + shell_word(kDevicesFirmware) + "; tm16sim " + arguments);
    EXPECT_EQ(result.status, 2) << arguments;
    EXPECT_THAT(result.err, HasSubstr(message));
  }
}

TEST(DeviceSteps, AreRefusedAtTheirLine) {
  const ScratchFolder folder;
  const std::string head = "version: 1\nfirmware: " + kDevicesFirmware + "\n";
  for (const auto& [text, message] : {
           std::pair{head + "steps: [{set: {scale: 1}}]", "s.yaml:3:16: unknown pin or device"},
           {head + "steps: [{set: {PQ3: 1}}, {wait: 1ms}]", "s.yaml:3:16: "},
           {head + "steps: [{repeat: 100001, steps: [{set: {PD3: 1}}]}]",
            "limit of 100000 changes"},
           {"version: 1\nsteps: [{set: {PD3: 1}}]", "s.yaml:2:16: only firmware can see this"},
           {"version: 1\ndevices: [ds1307]\nsteps: [start]", "s.yaml:2:10: only firmware"},
       }) {
    const ProgramResult result = run_program({"check", folder.write("s.yaml", text)});
    EXPECT_EQ(result.status, 2) << text;
    EXPECT_THAT(result.err, HasSubstr(message));
  }
}

TEST(DeviceSteps, PressAndReleaseButtonsOfABoardThatIsWrittenOut) {
  const ScratchFolder folder;
  const ProgramResult result = run_program({"check", folder.write("s.yaml", R"(
version: 1
board: {displays: [{chip: tm1637, panel: seg7x4}]}
devices: [{name: up, type: button, pin: 2, resistor: yes}]
steps:
  - set: {serial: e}
  - repeat: 3
    steps: [{wait: 5ms}, {press: [up, K1:SEG1]}, {wait: 5ms}, {release: all}]
  - wait: 60ms
  - expect: {text: "0003"}
firmware: )" + kDevicesFirmware)});
  EXPECT_EQ(result.status, 0) << result.out << result.err;
}

TEST(BoardOption, NamesACapturesChannels) {
  const ScratchFolder folder;
  const auto check_with = [&](const std::string& pins) {
    const std::string board =
        "version: 1\nmcu: attiny85\ndisplays: [{chip: tm1637, pins: " + pins + "}]";
    return run_program({"check", "waveforms/captures/tm1637-clock.vcd", "--board",
                        folder.write("b.yaml", board)})
        .status;
  };
  EXPECT_EQ(check_with("{CLK: CLK, DIO: DIO}"), 0);
  EXPECT_NE(check_with("{CLK: DIO, DIO: CLK}"), 0);
}

TEST(BoardOption, ReadsAWokwiDiagram) {
  const ScratchFolder folder;
  const std::string diagram = folder.write("diagram.json", R"({
    "parts": [{"type": "wokwi-arduino-uno", "id": "uno"}, {"type": "wokwi-servo", "id": "arm"},
              {"type": "wokwi-tm1637-7segment", "id": "led"},
              {"type": "wokwi-potentiometer", "id": "pot", "attrs": {"value": "777"}}],
    "connections": [["led:CLK", "uno:8"], ["led:DIO", "uno:9"], ["pot:SIG", "uno:A0"]]})");
  const ProgramResult result =
      run_program({"check", kDevicesFirmware, "--board", diagram, "--for", "40ms", "--input",
                   "serial=v", "--expect-text", "0777"});
  EXPECT_EQ(result.status, 0) << result.out << result.err;
  EXPECT_THAT(result.out, HasSubstr("ignored: arm (wokwi-servo)"));
}

}  // namespace
}  // namespace tm16sim
