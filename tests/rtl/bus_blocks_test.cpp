#include <Vcommand_decoder.h>
#include <Vdisplay_ram.h>
#include <Vreply.h>
#include <Vserial_decoder.h>
#include <Vstart_end_framer.h>
#include <Vstrobe_framer.h>
#include <gtest/gtest.h>

#include <vector>

#include "block.h"

namespace tm16sim {
namespace {

struct StartEndFramer : testing::Test, Block<Vstart_end_framer> {
  StartEndFramer() {
    set(din_i, 1);
    set(clk_bus_i, 1);
    reset();
  }

  void repeat_start() {
    set(clk_bus_i, 0);
    set(din_i, 1);
    set(clk_bus_i, 1);
    set(din_i, 0);
  }
};

TEST_F(StartEndFramer, OpensAndClosesOnlyWhileClockIsHigh) {
  set(clk_bus_i, 0);
  set(din_i, 0);
  EXPECT_FALSE(open_o);
  repeat_start();
  EXPECT_TRUE(open_o);
  EXPECT_TRUE(fresh_o);

  set(clk_bus_i, 0);
  set(din_i, 1);
  set(din_i, 0);
  set(clk_bus_i, 1);
  EXPECT_TRUE(open_o);
  EXPECT_FALSE(fresh_o);
  set(din_i, 1);
  EXPECT_FALSE(open_o);
}

TEST_F(StartEndFramer, StaysFreshThroughEmptyTransactions) {
  for (int i = 0; i < 4; ++i) {
    set(din_i, 0);
    EXPECT_TRUE(open_o && fresh_o);
    set(din_i, 1);
  }
}

TEST_F(StartEndFramer, RepeatedStartFollowsTheReading) {
  set(din_i, 0);
  repeat_start();
  EXPECT_FALSE(fresh_o);
  restart_i = 1;
  repeat_start();
  EXPECT_TRUE(fresh_o);
}

TEST(StrobeFramer, NeedsAFallingEdge) {
  Block<Vstrobe_framer> framer;
  framer.reset();
  EXPECT_FALSE(framer.open_o);
  framer.set(framer.stb_i, 1);
  framer.set(framer.stb_i, 0);
  EXPECT_TRUE(framer.open_o && framer.fresh_o);
  framer.pulse(framer.clk_bus_i);
  EXPECT_FALSE(framer.fresh_o);
  framer.set(framer.stb_i, 1);
  EXPECT_FALSE(framer.open_o);
}

struct SerialDecoder : testing::Test, Block<Vserial_decoder> {
  SerialDecoder() {
    reset();
    open_i = 1;
  }

  void shift(int bits, int count) {
    for (int i = 0; i < count; ++i) {
      set(din_i, bits >> i & 1);
      if (byte_valid_o != 0) bytes.push_back(byte_o);
      pulse(clk_bus_i);
      fresh_i = 0;
    }
  }

  std::vector<int> bytes;
};

TEST_F(SerialDecoder, GathersBytesLowestBitFirst) {
  shift(0x5B01, 16);
  EXPECT_EQ(bytes, (std::vector<int>{0x01, 0x5B}));
  EXPECT_EQ(byte_count_o, 2);
}

TEST_F(SerialDecoder, FreshTransactionDropsLooseBits) {
  shift(0x1FFF, 13);
  fresh_i = 1;
  shift(0x40, 8);
  EXPECT_EQ(bytes, (std::vector<int>{0xFF, 0x40}));
  EXPECT_EQ(byte_count_o, 1);
}

TEST_F(SerialDecoder, IgnoresClocksWhileClosed) {
  open_i = 0;
  shift(0xFFF, 12);
  EXPECT_TRUE(bytes.empty());
  EXPECT_EQ(bit_count_o, 0);
}

TEST_F(SerialDecoder, LongTransactionNeverLooksLikeItsFirstByte) {
  for (int i = 0; i < 20; ++i) {
    shift(0, 8);
    EXPECT_NE(byte_count_o, 0);
  }
}

struct CommandDecoder : testing::Test, Block<Vcommand_decoder> {
  CommandDecoder() {
    reset();
    byte_valid_i = 1;
  }

  void command(int byte) {
    first_byte_i = 1;
    set(byte_i, byte);
    EXPECT_FALSE(write_o);
    pulse(clk_bus_i);
  }

  // The addresses at which `count` data bytes are written.
  std::vector<int> data(int count) {
    std::vector<int> addresses;
    for (int i = 0; i < count; ++i) {
      set(first_byte_i, 0);
      if (write_o != 0) addresses.push_back(address_o);
      pulse(clk_bus_i);
    }
    return addresses;
  }
};

TEST_F(CommandDecoder, PowersOnDarkAtAddressZeroAndCounting) {
  EXPECT_FALSE(display_on_o);
  EXPECT_EQ(data(2), (std::vector<int>{0, 1}));
}

TEST_F(CommandDecoder, FixedModeFollowsTheReading) {
  command(0x44);
  command(0xC5);
  EXPECT_EQ(data(2), (std::vector<int>{5, 5}));
  increment_i = 1;
  EXPECT_EQ(data(2), (std::vector<int>{5, 6}));
}

TEST_F(CommandDecoder, CountsAgainAfterTheAutoIncrementCommand) {
  command(0x44);
  command(0x40);
  command(0xC8);
  EXPECT_EQ(data(2), (std::vector<int>{8, 9}));
}

TEST_F(CommandDecoder, OverflowFollowsTheReading) {
  command(0xCE);
  EXPECT_EQ(data(4), (std::vector<int>{14, 15}));
  wrap_i = 1;
  command(0xCE);
  EXPECT_EQ(data(4), (std::vector<int>{14, 15, 0, 1}));
}

TEST_F(CommandDecoder, DisplayCommandSetsSwitchAndBrightness) {
  command(0x8D);
  EXPECT_TRUE(display_on_o);
  EXPECT_EQ(brightness_o, 5);
  command(0x82);
  EXPECT_FALSE(display_on_o);
  EXPECT_EQ(brightness_o, 2);
}

TEST(DisplayRam, WritesOneByteOnlyWhenTold) {
  Block<Vdisplay_ram> ram;
  ram.address_i = 5;
  ram.byte_i = 0xA7;
  ram.pulse(ram.clk_bus_i);
  EXPECT_EQ(ram.ram_o[1], 0U);
  ram.write_i = 1;
  ram.pulse(ram.clk_bus_i);
  EXPECT_EQ(ram.ram_o[1], 0xA700U);
  EXPECT_EQ(ram.ram_o[0] | ram.ram_o[2] | ram.ram_o[3], 0U);
}

TEST(Reply, PullsOnFallingEdgesAndLetsGoWhenClosed) {
  Block<Vreply> reply;
  reply.open_i = 1;
  reply.reading_i = 1;
  reply.byte_count_i = 1;
  reply.key_bytes_i = 0xF5;
  std::vector<int> pulls;
  for (int bit = 0; bit <= 8; ++bit) {
    reply.set(reply.clk_bus_i, 1);
    reply.set(reply.bit_count_i, bit);
    reply.set(reply.clk_bus_i, 0);
    pulls.push_back(reply.dio_sink_o);
  }
  EXPECT_EQ(pulls, (std::vector<int>{0, 1, 0, 1, 0, 0, 0, 0, 1}));
  reply.set(reply.open_i, 0);
  EXPECT_FALSE(reply.dio_sink_o);
}

}  // namespace
}  // namespace tm16sim
