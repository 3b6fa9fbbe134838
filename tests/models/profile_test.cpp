#include <gtest/gtest.h>

#include "models/bus/input_pads.h"
#include "models/profile/oscillator.h"
#include "models/profile/profile.h"
#include "tests/support/errors.h"

namespace tm16sim {
namespace {

TEST(Oscillator, BuildsUpNoError) {
  const Oscillator oscillator(450e3);
  EXPECT_EQ(oscillator.time_of(Cycle{450'000} * 86'400 * 99), 24h * 99);
  for (const Cycle cycle : {1, 2, 9, 224, 123'456'789}) {
    EXPECT_EQ(oscillator.cycle_at(oscillator.time_of(cycle)), cycle);
    EXPECT_EQ(oscillator.cycle_at(oscillator.time_of(cycle) - Time(1)), cycle - 1);
  }
}

TEST(Readings, DatasheetMeansRestartAndStay) {
  Readings readings = find_chip("tm1640").readings;
  EXPECT_EQ(readings, (Readings{{false, true, true, false}}));
  assume("datasheet", readings);
  EXPECT_EQ(readings, (Readings{{true, false, true, false}}));
  assume("Overflow = ignore", readings);
  EXPECT_FALSE(readings[Reading::kOverflow]);
  EXPECT_REFUSED(assume("overflow=warp", readings), "did you mean wrap?");
  EXPECT_REFUSED(assume("restart", readings), "KEY=VALUE");
}

std::string edges_between(const BusLevels& from, const BusLevels& to) {
  std::string edges;
  InputPads(Framing::kStartEnd, from).apply(to, [&](Edge edge) {
    edges += std::string(kLineNames[edge.line]) + (edge.rising ? "+ " : "- ");
  });
  return edges;
}

TEST(InputPads, DataMovesWhileClockIsLow) {
  const BusLevels low{{Level::kLow, Level::kLow, Level::kLow}};
  EXPECT_EQ(edges_between(low, kReleasedBus), "DIN+ CLK+ STB+ ");
  EXPECT_EQ(edges_between(kReleasedBus, low), "STB- CLK- DIN- ");
}

}  // namespace
}  // namespace tm16sim
