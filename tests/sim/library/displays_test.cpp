// Several displays on one board.

#include <gmock/gmock.h>
#include <tm16sim/mcu.h>

#include "key_reader.h"
#include "tests/support/files.h"

namespace tm16sim {
namespace {

using testing::HasSubstr;

// Two LED&KEY modules on one CLK and DIO.
Board chained_modules(std::vector<Option> options = {}) {
  options.insert(options.end(), {{"chip", "tm1638"},
                                 {"panel", "led-and-key"},
                                 {"display", "left,CLK=4,DIO=5,STB=6"},
                                 {"display", "right, clk=D4, din=5, stb=7"}});
  return Board(options);
}

// A TM1638 driver, over any way of writing a pin by its number.
struct ChainDriver {
  void send(const std::vector<int>& strobes, const std::vector<int>& bytes) const {
    for (const int strobe : strobes) write(strobe, false);
    for (const int byte : bytes) {
      for (int place = 0; place < 8; ++place) {
        write(4, false);
        write(5, (byte >> place & 1) != 0);
        write(4, true);
      }
    }
    for (const int strobe : strobes) write(strobe, true);
  }

  void show(int strobe, int segments) const {
    std::vector<int> data{0xC0, segments};
    data.resize(17);
    for (const std::vector<int>& bytes : {{0x40}, data, {0x8A}}) send({strobe}, bytes);
  }

  std::function<void(int pin, bool high)> write;
};

ChainDriver driver_by_pins(Board& board, Picoseconds pause = 2us) {
  return {[&board, pause](int pin, bool high) {
    high ? board.release_pin(std::to_string(pin)) : board.write_pin(std::to_string(pin), false);
    board.wait(pause);
  }};
}

KeyReader key_reader_on(Board& display) {
  return {
      [&display](Pin pin, bool high) { high ? display.release(pin) : display.write(pin, false); },
      [&display] { return display.read(Pin::kDin); }};
}

std::string refusal_of(const std::function<void()>& call) {
  try {
    call();
  } catch (const Error& error) {
    return error.what();
  }
  return "";
}

// The driver sends 42H and reads the keys, with the strobe of `selected` low.
std::vector<std::string> findings_after_reading(Board& board, Board* selected) {
  const auto write = [&](Pin pin, bool high) {
    Board* const target = pin == Pin::kStb ? selected : &board;
    if (target != nullptr) high ? target->release(pin) : target->write(pin, false);
  };
  KeyReader{write, [&] { return board.read(Pin::kDin); }}.run(board, 1us);
  return board.findings();
}

TEST(SeveralDisplays, KeysReadFromNoChipFailUnlessAnotherBoardIsSelected) {
  using testing::Contains;
  Board board({{"chip", "tm1638"}});
  Board other({{"chip", "tm1638"}});
  EXPECT_THAT(findings_after_reading(board, &other), testing::Not(Contains("absent-chip")));
  EXPECT_THAT(findings_after_reading(board, nullptr), Contains("absent-chip"));
}

TEST(SeveralDisplays, SharePinsAndAreJudgedApart) {
  Board board = chained_modules({{"deny", "warnings"}});
  driver_by_pins(board).show(6, 0x06);
  EXPECT_TRUE(board.display("left").passes());
  EXPECT_FALSE(board.passes());  // The other has had nothing.
  EXPECT_EQ(board.findings(), std::vector<std::string>{"no-traffic"});
  EXPECT_THAT(board.report(), HasSubstr("FAIL  2 displays: left pass, right fail"));

  driver_by_pins(board).show(7, 0x5B);
  EXPECT_TRUE(board.passes()) << board.report();
  EXPECT_EQ(board.display("right").ram(0), 0x5B);
  EXPECT_TRUE(board.display("Left").shows("1"));
  EXPECT_TRUE(board.shows("right.text", "2"));
  EXPECT_FALSE(board.shows("right.text", "1"));
  EXPECT_FALSE(board.shows("left.LED1", "on"));
  EXPECT_THAT(board.json(), HasSubstr("\"displays\""));

  const ScratchFolder folder;
  board.save_vcd(folder.path("run.vcd"));
  EXPECT_NE(read_file(folder.path("run-left.vcd")), read_file(folder.path("run-right.vcd")));
}

TEST(SeveralDisplays, AReplyIsJudgedWhicheverHandleReadsTheSharedLine) {
  Board board = chained_modules();
  Board left = board.display("left");
  Board right = board.display("right");
  KeyReader reader = key_reader_on(right);
  reader.read = [&] { return left.read(Pin::kDin); };
  EXPECT_EQ(reader.run(right, 300ns), 1U);
  EXPECT_EQ(board.count("read-too-soon"), 0U);
  reader.run(right, 0ns);
  EXPECT_GT(right.count("read-too-soon"), 0U);
  EXPECT_EQ(left.count("read-too-soon"), 0U);
}

TEST(SeveralDisplays, TwoRepliesAtOnceClash) {
  Board board = chained_modules();
  driver_by_pins(board).send({6, 7}, {0x42, 0xFF});
  EXPECT_EQ(board.count("reply-clash"), 2U);
}

TEST(SeveralDisplays, EachWriteCostsOnceAndTheSlowestChipSetsTheLeast) {
  Board board({{"write-cost", "1us"},
               {"display", "a,chip=tm1638,CLK=4,DIO=5,STB=6"},
               {"display", "b,chip=tm1638,CLK=4,DIO=5,STB=7"}});
  driver_by_pins(board, 0ns).send({6}, {0x8A});
  EXPECT_EQ(board.now(), 26us);
  EXPECT_EQ(board.smallest_write_cost(), std::nullopt);
  driver_by_pins(board, 2us).send({7}, {0x8A});
  EXPECT_EQ(board.display("b").smallest_write_cost(), 0ns);
  EXPECT_EQ(board.smallest_write_cost(), 1us);  // From the last clock to STB.
}

TEST(SeveralDisplays, WhatNamesNoDisplayIsRefused) {
  Board board = chained_modules();
  EXPECT_THAT(refusal_of([&] { board.text(); }), HasSubstr("there are 2 displays"));
  EXPECT_THAT(refusal_of([&] { board.display("rigth"); }), HasSubstr("right"));
  EXPECT_THAT(refusal_of([&] { board.text("middle.text"); }), HasSubstr("middle"));
  Board left = board.display("left");
  EXPECT_THAT(refusal_of([&] { board.press("S1"); }), HasSubstr("left.S1"));
  EXPECT_THAT(refusal_of([&] { left.now(); }), HasSubstr("left.S1"));  // The run is spoiled.
  EXPECT_THAT(refusal_of([] { Board({{"display", "a,chpi=tm1638"}}); }), HasSubstr("chip"));
  EXPECT_THAT(refusal_of([] {
                Board({{"display", "a"}, {"display", "A"}});
              }),
              HasSubstr("two displays are named"));
}

TEST(SeveralDisplays, AStandInTakesTheirPinsFromTheBoardFile) {
  const ScratchFolder folder;
  Board board({{"deny", "warnings"}, {"board", folder.write("board.yaml", R"(
version: 1
displays:
  - {name: left, chip: tm1638, pins: {CLK: 4, DIO: 5, STB: 6}}
  - {name: right, chip: tm1638, pins: {CLK: 4, DIO: 5, STB: 7}})")}});
  EXPECT_EQ(tm16sim_mcu_wire(board.handle(), "CLK=4,DIN=5"), TM16SIM_BAD_CALL);
  EXPECT_EQ(tm16sim_mcu_wire(board.display("left").handle(), nullptr), TM16SIM_BAD_CALL);
  ASSERT_EQ(tm16sim_mcu_wire(board.handle(), nullptr), TM16SIM_OK) << tm16sim_mcu_message();

  const auto write = [](int pin, bool high) {
    tm16sim_gpio gpio = tm16sim_mcu_gpio(0);
    gpio.output =
        static_cast<std::uint16_t>(high ? gpio.output & ~(1 << pin) : gpio.output | 1 << pin);
    tm16sim_mcu_set_gpio(0, gpio);
  };
  const ChainDriver driver{[&](int pin, bool high) {
    write(pin, high);
    tm16sim_mcu_wait(2 * TM16SIM_US);
  }};
  driver.show(6, 0x06);
  driver.show(7, 0x5B);
  Board right = board.display("right");
  const KeyReader reader{
      [&](Pin pin, bool high) { write(pin == Pin::kStb ? 7 : 4 + static_cast<int>(pin), high); },
      [] { return (tm16sim_mcu_read(0) >> 5 & 1) != 0; }};
  EXPECT_EQ(reader.run(right, 300ns), 1U);
  EXPECT_TRUE(board.shows("left.text", "1") && right.shows("2"));
  EXPECT_TRUE(board.passes()) << board.report();
  reader.run(right, 0ns);
  EXPECT_EQ(board.findings(), std::vector<std::string>{"read-too-soon"});
}

}  // namespace
}  // namespace tm16sim
