#include <tm16sim/stm32_registers.h>

#include "bit_banger.h"
#include "tests/support/program.h"

namespace tm16sim {
namespace {

TEST(CInterface, ARefusedActionSpoilsTheBoardForGood) {
  const std::pair<const char*, tm16sim_status (*)(tm16sim_board*)> mistakes[] = {
      {"7 is no pin", [](auto* board) { return tm16sim_write(board, 7, 0); }},
      {"128 is no level", [](auto* board) { return tm16sim_write(board, TM16SIM_DIN, 0x80); }},
      {"negative", [](auto* board) { return tm16sim_wait(board, -1); }},
      {"100 days", [](auto* board) { return tm16sim_wait(board, INT64_MAX); }},
      {"has no keys", [](auto* board) { return tm16sim_set_key(board, "S1", 1); }},
      {"NULL", [](auto* board) { return tm16sim_set_key(board, nullptr, 1); }},
      {"before", [](auto* board) { return tm16sim_set_option(board, "chip", "tm1637"); }},
  };
  for (const auto& [message, mistake] : mistakes) {
    Board board;
    BitBanger{board}.show_twelve();
    EXPECT_EQ(mistake(board.handle()), TM16SIM_BAD_CALL);
    EXPECT_EQ(tm16sim_wait(board.handle(), 1), TM16SIM_BAD_CALL);
    EXPECT_EQ(tm16sim_check(board.handle()), TM16SIM_BAD_CALL);
    EXPECT_THAT(tm16sim_message(board.handle()), HasSubstr(message));
  }
}

TEST(CInterface, ABadOptionIsStillToldAtTheCheck) {
  tm16sim_board* const board = tm16sim_new();
  EXPECT_EQ(tm16sim_set_option(board, "panel", "led-and-key"), TM16SIM_OK);
  EXPECT_EQ(tm16sim_check(board), TM16SIM_BAD_CALL);
  EXPECT_THAT(tm16sim_message(board), HasSubstr("TM1640"));
  tm16sim_free(board);
}

TEST(CInterface, ABadQuestionDoesNoHarm) {
  Board board;
  BitBanger{board}.show_twelve();
  const char* text = nullptr;
  int byte = 0;

  EXPECT_EQ(tm16sim_ram(board.handle(), 16, &byte), TM16SIM_BAD_CALL);
  EXPECT_EQ(tm16sim_ram(board.handle(), 0, nullptr), TM16SIM_BAD_CALL);
  EXPECT_EQ(tm16sim_text(board.handle(), "nothing", &text), TM16SIM_BAD_CALL);
  EXPECT_EQ(tm16sim_report(board.handle(), "xml", &text), TM16SIM_BAD_CALL);
  EXPECT_EQ(tm16sim_expect(board.handle(), nullptr, "\xFF"), TM16SIM_BAD_CALL);
  EXPECT_EQ(tm16sim_check(board.handle()), TM16SIM_OK);
  EXPECT_STREQ(tm16sim_message(board.handle()), "");
}

TEST(CInterface, SaysWhyTheAnswerIsNo) {
  Board board;
  BitBanger{board, 100ns, 100ns}.show_twelve();

  EXPECT_EQ(tm16sim_expect(board.handle(), nullptr, "13"), TM16SIM_FAILED);
  EXPECT_THAT(tm16sim_message(board.handle()), HasSubstr(R"(The screen is "12"; expected "13")"));
  EXPECT_EQ(tm16sim_check(board.handle()), TM16SIM_FAILED);
  EXPECT_THAT(tm16sim_message(board.handle()), HasSubstr("CLK is high for 100 ns"));
}

TEST(CInterface, RefusesANullBoard) {
  EXPECT_EQ(tm16sim_set_option(nullptr, "chip", "tm1640"), TM16SIM_BAD_CALL);
  EXPECT_EQ(tm16sim_write(nullptr, TM16SIM_CLK, 0), TM16SIM_BAD_CALL);
  EXPECT_EQ(tm16sim_check(nullptr), TM16SIM_BAD_CALL);
  EXPECT_STREQ(tm16sim_message(nullptr), "the board is NULL");
  tm16sim_free(nullptr);
}

// With Clang's sanitizers the dynamic table also has local symbols, which no program can link to.
std::string exports_of(const std::string& library) {
  return run_shell("nm -D --defined-only --extern-only --without-symbol-versions -j " +
                   shell_word(library) + " | sed s/^tm16sim_// | LC_ALL=C sort | xargs")
      .out;
}

// Names may be added to these lists. None may go: programs are linked against them.
TEST(CInterface, IsAllThatTheLibraryExports) {
  EXPECT_EQ(
      exports_of(MCU_LIBRARY),
      "TM16SIM_1 mcu_clock mcu_gpio mcu_i2c_read mcu_i2c_transfer mcu_i2c_write mcu_message "
      "mcu_note mcu_poll_time mcu_pulls mcu_read mcu_read_volts mcu_refuse mcu_run "
      "mcu_serial_available "
      "mcu_serial_read mcu_set_by_unit mcu_set_clock mcu_set_gpio mcu_set_gpios mcu_set_pulls "
      "mcu_spend_cycles mcu_wait mcu_wire mcu_words stm32_access stm32_access_cycles "
      "stm32_access_inputs stm32_core_registers stm32_ports\n");
  EXPECT_EQ(exports_of(LIBRARY),
            "TM16SIM_1 add_caveat brightness check count display display_names display_pins expect "
            "findings free i2c_read i2c_write "
            "light message new now outputs power_on ram read read_pin read_port read_port_highs "
            "read_serial read_volts refuse report save_vcd set_by_unit set_hook set_input set_key "
            "set_option smallest_write_cost text version wait write write_all write_displays "
            "write_pin write_pins write_port\n");

  const ProgramResult needs = run_shell("readelf -d " + shell_word(LIBRARY));
  EXPECT_THAT(needs.out, HasSubstr("[libtm16sim.so.1]"));
  EXPECT_THAT(needs.out, Not(::testing::ContainsRegex("systemc|simavr")));
}

// A linked program keeps its own copy of these, at the sizes that it was built with.
static_assert(sizeof tm16sim_stm32_ports == std::size_t{11} * 128);
static_assert(sizeof tm16sim_stm32_core_registers == 256);

}  // namespace
}  // namespace tm16sim
