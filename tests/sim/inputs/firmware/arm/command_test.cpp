// Cortex-M firmware through the whole program, with the chip attached.

#include "cases.h"

namespace tm16sim {
namespace {

ProgramResult check_example(const std::string& file, const std::string& options) {
  return run_shell("tm16sim check " + shell_word(built(file)) + " " + options);
}

TEST(ArmCommand, TheCounterCountsFromEachKindOfFile) {
  const std::string options = "--mcu STM32F103C8T6 --for 250ms --deny warnings --expect-text 000.";
  for (const char* file : {"stm32-counter.elf", "stm32-counter.hex", "stm32-counter.bin"}) {
    const ProgramResult result = check_example(file, options + "2");
    EXPECT_EQ(result.status, 0) << result.out << result.err;
    EXPECT_THAT(result.out, HasSubstr("CLK=PB12,DIN=PB13"));
    EXPECT_THAT(result.out, HasSubstr("runs at 72 MHz"));
  }
  EXPECT_EQ(check_example("stm32-counter.elf", options + "3").status, 1);
}

TEST(ArmCommand, TheTimingBugIsTracedToItsLine) {
  const ProgramResult result =
      check_example("stm32-timing-bug.elf", "--mcu stm32f103c8 --for 20ms");
  EXPECT_EQ(result.status, 1);
  EXPECT_THAT(result.out, HasSubstr("error clk-high"));
  EXPECT_THAT(
      result.out,
      MatchesRegex(".*In write_byte \\(counter.c:22\\), from command \\(counter.c:37\\), from "
                   "show \\(counter.c:45\\), from main \\(counter.c:63\\)\n.*"));
}

// The TM1640 needs 400 ns, which is 28.8 cycles at 72 MHz.
TEST(ArmCommand, AnIntervalThatOnlyWaitStatesCouldSaveIsUndecided) {
  const std::string options = "--pins CLK=PB7,DIN=PB8 --allow nothing-written";
  const ProgramResult sure = check_case(kF1, "high_for_29_cycles", options);
  EXPECT_EQ(sure.status, 0) << sure.out;
  const ProgramResult doubtful = check_case(kF1, "high_for_28_cycles", options);
  EXPECT_EQ(doubtful.status, 4);
  EXPECT_THAT(doubtful.out, HasSubstr("CLK is high for 388.9 ns, and clk-high must be 400 ns. That "
                                      "is at the MCU's fewest cycles"));
  EXPECT_EQ(check_case(kF1, "high_for_8_cycles", options).status, 1);
}

// The TM1637 may take 100 ns, which is 7.2 cycles.
TEST(ArmCommand, SoIsAReadThatMayComeTooSoon) {
  const std::string options = "--chip tm1637 --pins CLK=PB7,DIN=PB8 --allow nothing-written";
  const ProgramResult sure = check_case(kF1, "reads_ack_after_8_cycles", options);
  EXPECT_EQ(sure.status, 0) << sure.out;
  const ProgramResult doubtful = check_case(kF1, "reads_ack_after_7_cycles", options);
  EXPECT_EQ(doubtful.status, 4);
  EXPECT_THAT(doubtful.out, HasSubstr("reads an ACK 97.22 ns after CLK falls"));
}

TEST(ArmCommand, AProgramPastABootloaderStartsAtItsOwnTable) {
  const std::string options = "--mcu stm32f103c8 --for 20ms --expect-text 000.0";
  for (const char* file : {"arm-past-bootloader.elf", "arm-past-bootloader.hex"}) {
    const ProgramResult result = check_example(file, options);
    EXPECT_EQ(result.status, 0) << result.out << result.err;
    EXPECT_THAT(result.out, HasSubstr("started at 0x08002000"));
  }
  EXPECT_THAT(check_example("arm-past-bootloader.bin", options).err,
              HasSubstr("a BIN has no addresses"));
}

TEST(ArmCommand, SweepGivesMarginsAtTheFewestCycles) {
  const ProgramResult result = run_shell("tm16sim sweep " + shell_word(built("stm32-counter.elf")) +
                                         " --mcu stm32f103c8 --for 5ms");
  EXPECT_EQ(result.status, 0) << result.out << result.err;
  EXPECT_THAT(result.out, HasSubstr("clk-high"));
}

TEST(ArmCommand, TheWorstUpsetIsReplayedOnTheFirmware) {
  const ProgramResult result = run_shell("tm16sim sweep " + shell_word(built("stm32-counter.elf")) +
                                         " --mcu stm32f103c8 --for 5ms --faults");
  EXPECT_THAT(result.out, HasSubstr("\n  firmware: {file: "));
}

std::unique_ptr<Program> load_example(const std::string& file, const std::string& mcu,
                                      std::optional<double> hertz = std::nullopt) {
  return load_for_mcu(FirmwareFile(built(file)), mcu, hertz);
}

TEST(ArmFile, PartNumbersAreTakenAsTheyArePrinted) {
  EXPECT_EQ(find_part_number("STM32F103C8T6").name, "stm32f103c8");
  EXPECT_EQ(find_part_number("STM32F411CEUx").name, "stm32f411ce");
  EXPECT_EQ(find_part_number("stm32f030f4p6tr").name, "stm32f030f4");
  EXPECT_EQ(find_part_number("PY32F002BF15P6").name, "py32f002b");
  EXPECT_REFUSED(find_part_number("STM32F103"), "unknown MCU");
}

TEST(ArmFile, AFileForAnotherMcuIsRefused) {
  EXPECT_REFUSED(load_example("stm32-counter.elf", ""), "such as --mcu stm32f103c8");
  for (const char* file : {"stm32-counter.elf", "stm32-counter.hex", "stm32-counter.bin"}) {
    EXPECT_REFUSED(load_example(file, "atmega328p"),
                   "it is Cortex-M code, but --mcu says atmega328p");
  }
  EXPECT_REFUSED(load_example("stm32-counter.hex", "stm32f103c6"),
                 "its stack starts at 0x20005000");
  EXPECT_REFUSED(load_example("stm32-counter.hex", "stm32f103c8", 72e6), "this is the crystal");

  const ProgramResult other_series =
      check_example("stm32-counter.hex", "--mcu stm32f411ce --for 20ms");
  EXPECT_EQ(other_series.status, 2);
  EXPECT_THAT(other_series.err, HasSubstr("check that it is for the stm32f411ce"));
}

TEST(ArmFile, AKeilProjectSaysWhatToGive) {
  const ScratchFolder folder;
  EXPECT_REFUSED(FirmwareFile(folder.write("clock.uvprojx", "<Project/>")), "AXF, ELF or HEX");
}

FirmwareFile file_with(std::uint64_t address, const std::string& bytes) {
  FirmwareFile file;
  file.name = "f";
  file.image.place(address, bytes);
  return file;
}

TEST(ArmFile, AnImageMustFitAndBeWhole) {
  std::string image = read_file(built("stm32-counter.bin"));
  const auto load = [&](std::uint64_t address) {
    return load_for_mcu(file_with(address, image), "stm32f103c8", std::nullopt);
  };
  image.resize(64 * 1024);
  EXPECT_NE(load(0x0800'0000), nullptr);
  EXPECT_REFUSED(load(0x0800'0004), "it needs 65540 bytes of flash, and the stm32f103c8 has 65536");
  EXPECT_REFUSED(load(0x2000'0000), "loads at address 0x20000000");
  image.resize(64);
  EXPECT_REFUSED(load(0x0800'0000), "which is past its end");
}

}  // namespace
}  // namespace tm16sim
