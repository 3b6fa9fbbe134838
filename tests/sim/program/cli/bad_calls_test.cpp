#include <gmock/gmock.h>

#include <algorithm>

#include "tests/support/files.h"
#include "tests/support/program.h"

namespace tm16sim {
namespace {

void expect_one_line_refusal(const std::string& call, const std::string& text) {
  const ProgramResult result = run_shell(call);
  EXPECT_EQ(result.status, 2) << call;
  EXPECT_EQ(result.out, "") << call;
  EXPECT_THAT(result.err, testing::HasSubstr(text)) << call;
  EXPECT_EQ(std::count(result.err.begin(), result.err.end(), '\n'), 1) << call;
}

TEST(BadCall, GetsOneLineAndStatusTwo) {
  const std::pair<const char*, const char*> calls[] = {
      {"", "--help"},
      {"chek x", "did you mean check?"},
      {"send", "HEX is required"},
      {"send 8A --fast", "--fast"},
      {"send 40 'C0 0G'", "transaction 2: \"0G\" is not a hex byte"},
      {"send 8A --chip tm1641", "--chip: unknown chip"},
      {"send 8A --osc fast", "--osc: \"fast\" is not a frequency"},
      {"send 8A --osc 450", "not from 1 kHz"},
      {"send 8A --assume overflow=maybe", "--assume"},
      {"send 8A --allow clk-hi", "did you mean clk-high?"},
      {"send 8A --expect-text 1 --allow setup,Expect", "would let every expectation pass"},
      {"sweep waveforms/captures/scale.vcd --allow no-traffic", "no traffic must not pass"},
      {"send 8F --timing hold=1ns", "--timing: this short hold never happens"},
      {"send 8A --format xml", "--format"},
      {"send 8A --expect-brightness 8", "from 0 to 7"},
      {"send 8A --expect-text W", "no seven-segment shape"},
      {"send 8A --expect tare", "NAME=VALUE"},
      {"send 8A --timing setup=5", "--timing"},
      {"send 8A --press S1", "has no keys"},
      {"send 8A --wave run.txt", ".vcd or .fst"},
      {"send 8A --wave-to 1ms", "--wave-to: it needs --wave"},
      {"send 8A --wave run.vcd --wave-from 2ms --wave-to 1ms", "--wave-to: it must be later"},
      {"send 8A --wave run.vcd --wave-from 1s", "--wave-from: the run ends before that"},
      {"send 8A --wave no/such/run.vcd", "no/such/run.vcd: cannot write"},
      {"send 8A --timing stb-pulse=1ns", "the TM1640 has no stb-pulse"},
      {"send 8A --pins CLK=D0", "--pins: it is only for a capture or firmware"},
      {"send 8A --for 1s", "--for: it is only for firmware"},
      {"check no-such.elf --for 1s", "no-such.elf: cannot open it"},
      {"check waveforms/panels/mower.yaml", "this is a panel, so give it with --panel"},
      {"check examples/avr-scale/board.yaml", "this is a board, so give it with --board"},
      {"check LICENSE --mcu at89c52", "LICENSE holds no program as ELF, Intel HEX or BIN"},
      {"send 8A --case 1", "--case: it is only for a scenario"},
      {"check waveforms/captures/scale.vcd --freq 1MHz", "--freq: it is only for firmware"},
      {"sweep waveforms/captures/scale.vcd --mcu attiny85", "--mcu: it is only for firmware"},
      {"check " TM16SIM_FIRMWARE "/avr-counter.elf --sample-rate 1MHz", "only for a capture"},
      {"check waveforms/logs/1234.txt --sample-rate 1MHz", "is a hex log"},
      {"check waveforms/scenarios/missing-end.yaml --for 1s", "--for: it is only for firmware"},
      {"check waveforms/scenarios/missing-end.yaml --pins CLK=D0", "--pins: it is only for"},
      {"check - < waveforms/scenarios/missing-end.yaml", "ends in .yaml"},
      {"check <(cat waveforms/scenarios/missing-end.yaml)", "ends in .yaml"},
      {"check - --case 1 < waveforms/scenarios/slow-wire.yaml", "ends in .yaml"},
      {"check - < " TM16SIM_FIRMWARE "/avr-counter.elf", "cannot come from a pipe"},
      {"check " TM16SIM_FIRMWARE "/avr-keypad.elf --for 5ms",
       "waits for an ACK needs --chip tm1637"},
      {"explain nothing", "unknown rule"},
      {"list things", "choose from chips, panels, rules"},
      {"check missing.vcd", "missing.vcd"},
      {"check LICENSE", "LICENSE"},
      {"check waveforms/captures/scale.vcd --pins CLK=D7,DIN=DIN", "D7"},
      {"send $'\\e[2J'", "\\x1B[2J"},
  };
  for (const auto& [call, text] : calls)
    expect_one_line_refusal(std::string("tm16sim ") + call, text);
}

TEST(BadCall, OverwritesNoInput) {
  const ScratchFolder folder;
  const std::string capture = read_file(project_path("waveforms/captures/scale.vcd"));
  const std::string panel = "version: 1\nextends: seg7x6\n";
  folder.write("bus.vcd", capture);
  folder.write("panel.svg", panel);
  folder.write("s.yaml", "version: 1\npanel: panel.svg\nsteps: [{replay: bus.vcd}]");
  std::filesystem::create_symlink("bus.vcd", folder.path("link.xml"));
  for (const char* call :
       {"check bus.vcd --wave ./bus.vcd", "check - --wave bus.vcd < bus.vcd",
        "check s.yaml --wave bus.vcd", "check s.yaml --picture panel.svg",
        "send 8F --panel panel.svg --picture panel.svg", "sweep s.yaml --picture panel.svg",
        "sweep bus.vcd --panel panel.svg --picture panel.svg", "test -q . --junit link.xml"}) {
    expect_one_line_refusal("cd " + folder.path() + "; tm16sim " + call, "would overwrite");
  }
  EXPECT_EQ(read_file(folder.path("bus.vcd")), capture);
  EXPECT_EQ(read_file(folder.path("panel.svg")), panel);
}

TEST(BadCapture, GetsItsLine) {
  const std::string head = "head -n 7 waveforms/captures/scale.vcd";
  expect_one_line_refusal(head + " | tm16sim check -", "standard input");
  expect_one_line_refusal("(head -n 20 waveforms/captures/scale.vcd; echo '#1') | tm16sim check -",
                          ":21");
}

}  // namespace
}  // namespace tm16sim
