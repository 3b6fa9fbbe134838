#include <gtest/gtest.h>

#include <cmath>

#include "sim/lab/optics/eye.h"
#include "sim/lab/optics/slow_pins.h"

namespace tm16sim {
namespace {

const LedSet kFirstLed(1);

TEST(LabEye, StepResponseIsThatOfFourEqualStages) {
  Eye eye;
  eye.look(kFirstLed, 12ms);  // Two time constants.
  EXPECT_NEAR(eye.seen()[0], 1 - std::exp(-2.0) * (1 + 2 + 2 + 4.0 / 3), 1e-9);
  EXPECT_NEAR(eye.seen()[1], 0, 1e-9);
}

TEST(LabEye, HowTimeIsCutUpDoesNotMatter) {
  Eye whole;
  Eye in_pieces;
  whole.look(kFirstLed, 20ms);
  for (int piece = 0; piece < 200; ++piece) in_pieces.look(kFirstLed, 100us);
  EXPECT_NEAR(in_pieces.seen()[0], whole.seen()[0], 1e-9);
}

TEST(LabEye, SlowMotionShortensItsMemory) {
  Eye normal;
  Eye slowed;
  slowed.set_slowdown(1000);
  normal.look(kFirstLed, 20ms);
  slowed.look(kFirstLed, 20us);
  EXPECT_NEAR(slowed.seen()[0], normal.seen()[0], 1e-9);
}

TEST(LabEye, RippleOfSlowFlashesIsTheirStepResponse) {
  const std::vector<double> ripple = steady_ripple(1200ms, 0.5, 100);
  EXPECT_NEAR(ripple[0], 0, 1e-9);
  EXPECT_NEAR(ripple[1], 2 * (1 - std::exp(-2.0) * (1 + 2 + 2 + 4.0 / 3)), 1e-9);
  EXPECT_NEAR(ripple[50], 2, 1e-9);
}

TEST(LabEye, LightnessIsCie1976) {
  EXPECT_NEAR(lightness(1), 1, 1e-9);
  EXPECT_NEAR(lightness(0.1842), 0.5, 1e-4);  // Middle grey.
  EXPECT_NEAR(lightness(0.001), 0.009033, 1e-6);
}

TEST(LabSlowPins, TurnOnAtOnceAndOffLate) {
  SlowPins pins(25us);
  pins.command(0us, {0b001, 0b100});
  pins.release();
  pins.command(100us, {0b010, 0});
  EXPECT_EQ(pins.drive(), (Drive{0b011, 0b100}));
  EXPECT_EQ(pins.next_release(), 125us);
  pins.release();
  EXPECT_EQ(pins.drive(), (Drive{0b010, 0}));
  EXPECT_EQ(pins.next_release(), Time::max());
}

TEST(LabSlowPins, NeverSourceAndSinkAtOnce) {
  SlowPins pins(25us);
  pins.command(0us, {0b01, 0b10});
  pins.command(1us, {0b10, 0b01});
  EXPECT_EQ(pins.drive(), (Drive{0b10, 0b01}));
}

}  // namespace
}  // namespace tm16sim
