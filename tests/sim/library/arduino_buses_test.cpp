#include <SPI.h>
#include <Wire.h>

#include "wired_board.h"

namespace tm16sim {
namespace {

// A write cost that would hide any fast edge, if it applied to the unit's.
Board spi_board() {
  Board board = wired_board("CLK=13,DIN=11,STB=10",
                            {{"chip", "tm1638"}, {"panel", "seg7x2"}, {"write-cost", "3us"}});
  SPI.begin();
  return board;
}

void show_by_spi(SPISettings settings) {
  SPI.beginTransaction(settings);
  for (std::vector<std::uint8_t> bytes :
       {std::vector<std::uint8_t>{0x40}, {0xC0, 0x06, 0, 0x5B, 0}, {0x8A}}) {
    digitalWrite(SS, LOW);
    SPI.transfer(bytes.data(), bytes.size());
    digitalWrite(SS, HIGH);
  }
  SPI.endTransaction();
}

TEST(ArduinoSpi, ShowsTextInTheModesThatSampleOnARisingEdge) {
  for (const std::uint8_t mode : std::vector<std::uint8_t>{SPI_MODE0, SPI_MODE3}) {
    const Board board = spi_board();
    show_by_spi({1'500'000, LSBFIRST, mode});  // An Uno makes that 1 MHz.
    EXPECT_THAT(board, Shows("12"));
    EXPECT_THAT(board, Passes());
  }
}

TEST(ArduinoSpi, FailsWithAWrongRateOrderOrMode) {
  const std::pair<SPISettings, const char*> cases[] = {
      {{4'000'000, LSBFIRST, SPI_MODE3}, "CLK is high for 125 ns"},
      {{1'000'000, MSBFIRST, SPI_MODE3}, "error never-on"},
      {{1'000'000, LSBFIRST, SPI_MODE2}, "error hold"}};
  for (const auto& [settings, text] : cases) {
    const Board board = spi_board();
    show_by_spi(settings);
    EXPECT_THAT(board.verbose_report(), HasSubstr(text));
    EXPECT_THAT(board.report(), Not(HasSubstr("Empty loops")));
  }
}

TEST(ArduinoSpi, ReadsKeysOnTheDataLine) {
  Board board = spi_board();
  show_by_spi({1'000'000, LSBFIRST, SPI_MODE3});
  board.press("K3:SEG3");
  delay(10);
  digitalWrite(SS, LOW);
  SPI.transfer(0x42);
  pinMode(MOSI, INPUT_PULLUP);
  EXPECT_EQ(SPI.transfer16(0), 0x0100);
  EXPECT_EQ(SPI.transfer16(0), 0);
  digitalWrite(SS, HIGH);
  EXPECT_THAT(board, Passes());
}

TEST(ArduinoSpi, RefusesATransferWhileItIsOff) {
  for (const bool was_on : {true, false}) {
    const Board board = wired_board("CLK=13,DIN=11,STB=10", {{"chip", "tm1638"}});
    if (was_on) {
      SPI.begin();
      SPI.end();
    }
    SPI.transfer(0x40);
    EXPECT_EQ(tm16sim_check(board.handle()), TM16SIM_BAD_CALL);
    EXPECT_THAT(tm16sim_message(board.handle()), HasSubstr("while SPI is off"));
  }
}

TEST(ArduinoSpi, IsOnAfterBeginTransactionOrASecondBegin) {
  for (const bool begins_twice : {true, false}) {
    const Board board = spi_board();
    if (begins_twice) SPI.begin();
    SPI.end();
    show_by_spi({1'000'000, LSBFIRST, SPI_MODE3});
    EXPECT_THAT(board, Shows("12"));
    EXPECT_THAT(board, Passes());
    EXPECT_THAT(board.report(), HasSubstr(begins_twice ? "stays on" : "switched SPI on"));
  }
}

void shift_out_12(std::uint8_t clock, std::uint8_t data) {
  digitalWrite(clock, LOW);
  for (const std::vector<std::uint8_t>& bytes :
       {std::vector<std::uint8_t>{0x40}, {0xC0, 0x06, 0, 0x5B, 0}, {0x8A}}) {
    digitalWrite(SS, LOW);
    for (const std::uint8_t value : bytes) shiftOut(data, clock, LSBFIRST, value);
    digitalWrite(SS, HIGH);
  }
}

TEST(ArduinoSpi, HoldsItsPinsUntilItEnds) {
  const Board board = spi_board();
  shift_out_12(SCK, MOSI);
  EXPECT_THAT(board, Not(Shows("12")));
  EXPECT_THAT(board.report(), HasSubstr("Pin 13 was written while SPI held it"));
  digitalWrite(SCK, HIGH);
  EXPECT_EQ(digitalRead(SCK), LOW);
  SPI.end();
  EXPECT_EQ(digitalRead(SCK), HIGH);
  shift_out_12(SCK, MOSI);
  EXPECT_THAT(board, Shows("12"));
}

TEST(ArduinoWire, HoldsItsPinsUntilItEnds) {
  const Board board = wired_board("CLK=A5,DIN=A4,STB=10",
                                  {{"chip", "tm1638"}, {"panel", "seg7x2"}, {"write-cost", "3us"}});
  Wire.begin();
  digitalWrite(SS, HIGH);
  for (const std::uint8_t pin : {SS, SCL, SDA}) pinMode(pin, OUTPUT);
  shift_out_12(SCL, SDA);
  EXPECT_THAT(board, Not(Shows("12")));
  EXPECT_THAT(board.report(), HasSubstr("Pin 19 was written while Wire held it"));
  Wire.end();
  shift_out_12(SCL, SDA);
  EXPECT_THAT(board, Shows("12"));
}

int write_by_wire(int address, std::uint8_t value) {
  Wire.beginTransmission(address);
  Wire.write(value);
  return Wire.endTransmission();
}

TEST(ArduinoWire, DrivesATm1650BesideAClockChip) {
  Board board =
      wired_board("CLK=A5,DIN=A4",
                  {{"chip", "tm1650"}, {"device", "ds1307,time=12:34:56"}, {"write-cost", "1ms"}});
  Wire.begin();
  const std::uint8_t digits[] = {0x06, 0x5B, 0x4F, 0x66};
  for (int digit = 0; digit < 4; ++digit) EXPECT_EQ(write_by_wire(0x34 + digit, digits[digit]), 0);
  EXPECT_EQ(write_by_wire(0x24, 0x01), 0);
  EXPECT_EQ(board.now(), 5 * 202'500ns);  // 18 clocks, a START and a STOP, at 100 kHz.
  EXPECT_EQ(write_by_wire(0x50, 0), 2);

  EXPECT_EQ(write_by_wire(0x68, 1), 0);
  ASSERT_EQ(Wire.requestFrom(0x68, 1), 1);
  EXPECT_EQ(Wire.read(), 0x34);

  board.press("K2:SEG5");
  delay(80);
  ASSERT_EQ(Wire.requestFrom(0x24, 1), 1);
  EXPECT_EQ(Wire.read(), 0x65);  // The datasheet's example.
  EXPECT_THAT(board.report(), Not(HasSubstr("Wire")));
  EXPECT_THAT(board, Shows("1234"));
  EXPECT_THAT(board, Passes());
}

// The AVR core's twi_writeTo() sets TWEN itself, and only begin() and setClock() set TWBR.
TEST(ArduinoWire, RunsWhileOffAsOnAnAvrAndSaysSo) {
  for (const bool was_on : {true, false}) {
    const Board board = wired_board("CLK=A5,DIN=A4", {{"chip", "tm1650"}});
    if (was_on) {
      Wire.begin();
      Wire.end();
    }
    write_by_wire(0x24, 0x01);
    EXPECT_EQ(board.now(), was_on ? 202'500ns : 20'250ns);
    EXPECT_THAT(board.report(), HasSubstr("without begin(), or after end()"));
  }
}

TEST(ArduinoWire, ReachesADeviceOnTheChosenPins) {
  const Board board =
      wired_board("CLK=2,DIN=3", {{"device", "ds1307,SCL=22,SDA=21,time=12:34:56"}});
  Wire.begin();
  EXPECT_EQ(write_by_wire(0x68, 1), 2);
  Wire.begin(21, 22);
  Wire.beginTransmission(0x68);
  Wire.write(1);
  EXPECT_EQ(Wire.endTransmission(/*stop=*/false), 0);
  ASSERT_EQ(Wire.requestFrom(0x68, 2), 2);
  EXPECT_EQ(Wire.read(), 0x34);
  EXPECT_EQ(Wire.read(), 0x12);
}

}  // namespace
}  // namespace tm16sim
