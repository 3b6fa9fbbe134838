#include <Arduino.h>

#include "key_reader.h"
#include "wired_board.h"

namespace tm16sim {
namespace {

Board wired_to(const char* pins, const char* cost = "1us") {
  return wired_board(pins, {{"write-cost", cost}});
}

TEST(Arduino, PinsBehaveAsAnAvrsDo) {
  const Board board = wired_to("CLK=A3, DIO=D2");
  digitalWrite(A3, LOW);
  EXPECT_TRUE(board.read(Pin::kClk));
  pinMode(A3, OUTPUT);
  EXPECT_FALSE(board.read(Pin::kClk));
  EXPECT_EQ(digitalRead(A3), LOW);

  pinMode(2, INPUT_PULLUP);
  pinMode(2, OUTPUT);
  EXPECT_TRUE(board.read(Pin::kDin));
  pinMode(2, INPUT);
  pinMode(2, OUTPUT);
  EXPECT_FALSE(board.read(Pin::kDin));
  EXPECT_EQ(board.now(), 6us);
}

TEST(Arduino, TwoBoardsShareAClock) {
  const Board left = wired_to("CLK=2,DIN=3");
  const Board right = wired_to("CLK=2,DIN=4");
  for (const std::uint8_t pin : std::vector<byte>{2, 3, 4}) {
    digitalWrite(pin, HIGH);
    pinMode(pin, OUTPUT);
  }
  for (const std::uint8_t din : std::vector<byte>{3, 4}) {
    digitalWrite(din, LOW);
    digitalWrite(2, LOW);
    shiftOut(din, 2, LSBFIRST, 0x88 | din);
    digitalWrite(din, LOW);
    digitalWrite(2, HIGH);
    digitalWrite(din, HIGH);
  }
  EXPECT_THAT(left, HasBrightness(3));
  EXPECT_THAT(right, HasBrightness(4));
  EXPECT_EQ(left.now(), right.now());
}

TEST(Arduino, TheMcuIsResetWhenItsLastBoardGoes) {
  {
    const Board board = wired_to("CLK=2,DIN=3");
    pinMode(2, OUTPUT);
    delay(5);
    tm16sim_mcu_set_clock(1);
  }
  const Board board = wired_to("CLK=2,DIN=3");
  EXPECT_TRUE(board.read(Pin::kClk));
  EXPECT_EQ(millis(), 0U);
  EXPECT_EQ(tm16sim_mcu_clock(), 1'000'000'000U);
}

TEST(Arduino, ALoopOnATimerEndsOnTime) {
  Board board = wired_to("CLK=2,DIN=3", "0");
  board.wait(1ms);
  delayMicroseconds(500);
  EXPECT_EQ(micros(), 1500U);
  EXPECT_EQ(board.now(), 1500us);
  while (micros() < 1503) continue;
  EXPECT_EQ(board.now(), 1503us);
  while (millis() < 4) continue;
  EXPECT_EQ(board.now(), 4ms);

  tm16sim_wait(board.handle(), -1);
  while (millis() < 6) continue;  // Even though the board is spoiled.
  EXPECT_BAD_CALL(board.passes(), "negative");
}

TEST(Arduino, RefusesBadWiring) {
  const Board board;
  for (const auto& [pins, message] : {std::pair{"CLK=2", "both CLK and DIN"},
                                      {"CLK=2,DIN=2", "two lines"},
                                      {"CLK=2,DIN=3,DIO=4", "DIN is named twice"},
                                      {"CLK=2,DIN=256", "256"},
                                      {"CLK=PB16,DIN=3", "PB16"},
                                      {"CLK=Q1,DIN=3", "is no pin"},
                                      {"CLK=2,DATA=3", "unknown line"},
                                      {"", "is not like CLK=4"}}) {
    EXPECT_EQ(tm16sim_mcu_wire(board.handle(), pins), TM16SIM_BAD_CALL);
    EXPECT_THAT(tm16sim_mcu_message(), HasSubstr(message));
    EXPECT_THAT(board.report(), HasSubstr(message));
  }
  EXPECT_EQ(tm16sim_mcu_wire(board.handle(), "CLK=2,DIN=3"), TM16SIM_OK);
  EXPECT_EQ(tm16sim_mcu_wire(board.handle(), "CLK=4,DIN=5"), TM16SIM_BAD_CALL);
  EXPECT_EQ(tm16sim_mcu_wire(nullptr, "CLK=4,DIN=5"), TM16SIM_BAD_CALL);
  EXPECT_EQ(tm16sim_mcu_set_clock(0), TM16SIM_BAD_CALL);
  EXPECT_THAT(board.report(), HasSubstr("tm16sim_mcu_set_clock() was refused"));
}

struct Paper : Print {
  size_t write(uint8_t c) override {
    text += static_cast<char>(c);
    return 1;
  }
  std::string text;
};

template <typename... Arguments>
std::string printed(Arguments... arguments) {
  Paper paper;
  const size_t count = paper.print(arguments...);
  EXPECT_EQ(count, paper.text.size());
  return paper.text;
}

// The expected text is from the examples in Arduino's language reference.
TEST(Arduino, PrintsAsArduinoDoes) {
  EXPECT_EQ(printed(78), "78");
  EXPECT_EQ(printed(78, BIN), "1001110");
  EXPECT_EQ(printed(78, OCT), "116");
  EXPECT_EQ(printed(78, HEX), "4E");
  EXPECT_EQ(printed(1.23456), "1.23");
  EXPECT_EQ(printed(1.23456, 0), "1");
  EXPECT_EQ(printed(1.23456, 4), "1.2346");
  EXPECT_EQ(printed('N'), "N");
  EXPECT_EQ(printed(F("Hello")), "Hello");
}

// The expected text is what the real Arduino core and avr-libc give, run on an ATmega328P's
// simulator.
TEST(Arduino, RoundsAndPadsAsAnUnoDoes) {
  char buffer[40];
  EXPECT_STREQ(dtostrf(21.25, 5, 1, buffer), " 21.3");
  EXPECT_STREQ(dtostrf(-2.5, -5, 0, buffer), "-3   ");
  EXPECT_STREQ(String(5.0, 0).c_str(), " 5");
  EXPECT_STREQ(String(-0.125).c_str(), "-0.13");
  EXPECT_STREQ(String(1.45, 1).c_str(), "1.5");
  EXPECT_STREQ(String(23.55F, 1).c_str(), "23.5");
  EXPECT_STREQ(String(NAN).c_str(), " NAN");
  EXPECT_EQ(printed(5.0, 0), "5");
  EXPECT_EQ(printed(21.25, 1), "21.2");
  EXPECT_EQ(printed(1.35F, 1), "1.3");
  EXPECT_EQ(printed(23.45F, 1), "23.5");
  EXPECT_EQ(printed(-2.5, 0), "-3");
  EXPECT_EQ(printed(-0.01, 1), "-0.0");
  EXPECT_EQ(printed(-INFINITY), "inf");
  EXPECT_EQ(printed(5e9), "ovf");
  EXPECT_EQ(printed(-1, HEX), "FFFFFFFF");
  EXPECT_EQ(printed(round(21.6)), "22");
  EXPECT_EQ(printed(round(-21.5F) % 10), "-2");
}

TEST(Arduino, HasStringsAndNumberConversions) {
  String text = String(45, HEX) + ':' + -7 + " " + 5.698;
  EXPECT_STREQ(text.c_str(), "2d:-7 5.70");
  EXPECT_EQ(text.indexOf('.'), 7);
  EXPECT_EQ(text.indexOf("x"), -1);
  EXPECT_EQ(text.substring(3, 5).toInt(), -7);
  EXPECT_EQ(text.charAt(99), '\0');
  EXPECT_TRUE(text.endsWith("70"));
  text.replace("7", "77");
  text.remove(0, 3);
  text.toUpperCase();
  EXPECT_STREQ(text.c_str(), "-77 5.770");

  char buffer[40];
  EXPECT_STREQ(itoa(-120, buffer, 10), "-120");
  EXPECT_STREQ(utoa(255, buffer, 16), "ff");
  EXPECT_STREQ(dtostrf(2.5, 6, 2, buffer), "  2.50");
  EXPECT_EQ(B00101010, 42);
  EXPECT_EQ(map(512, 0, 1024, 0, 8), 4);
  EXPECT_EQ(min(7, byte{200}), 7);
  EXPECT_EQ(abs(7UL), 7U);
  EXPECT_EQ(word(1, 2), 258);
}

TEST(Arduino, SaysThatItsLongIsWiderThanAnMcus) {
  const Board board = wired_to("CLK=2,DIN=3");
  EXPECT_THAT(board.mismatch("-1"), HasSubstr("a long 64"));
  EXPECT_THAT(board.report(), HasSubstr("a long 64"));
  EXPECT_THAT(Board().report(), Not(HasSubstr("a long 64")));
}

TEST(Arduino, ReadsAreJudged) {
  const auto write = [](Pin pin, bool high) {
    pinMode(static_cast<std::uint8_t>(pin), high ? INPUT : OUTPUT);
  };
  KeyReader{write, [] { return digitalRead(1) == HIGH; }}.expect_judged(
      [](Board& board) { tm16sim_mcu_wire(board.handle(), "CLK=0,DIN=1,STB=2"); });
}

}  // namespace
}  // namespace tm16sim
