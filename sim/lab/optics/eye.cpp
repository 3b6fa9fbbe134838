#include "sim/lab/optics/eye.h"

#include <algorithm>
#include <cmath>

namespace tm16sim {

// The exact response to a steady input, so the result does not depend on how time is cut up. After
// x time constants, each stage's distance from the input has moved n stages on with the weight
// e^-x x^n / n!.
void Eye::look(const LedSet& lit, Time duration) {
  constexpr double kDark = 1e-12;  // Not 0, as decaying to that passes through slow subnormals.
  const double x = to_seconds(duration) / stage_seconds_;
  const double w0 = std::exp(-x);
  const double w1 = w0 * x;
  const double w2 = w1 * x / 2;
  const double w3 = w2 * x / 3;
  for (int led = 0; led < kMaxLeds; ++led) {
    const double input = lit[led] ? 1 : kDark;
    const double a = stages_[0][led] - input;
    const double b = stages_[1][led] - input;
    const double c = stages_[2][led] - input;
    const double d = stages_[3][led] - input;
    stages_[0][led] = input + w0 * a;
    stages_[1][led] = input + w0 * b + w1 * a;
    stages_[2][led] = input + w0 * c + w1 * b + w2 * a;
    stages_[3][led] = input + w0 * d + w1 * c + w2 * b + w3 * a;
  }
}

std::vector<double> steady_ripple(Time frame, double share, int samples) {
  const Time pulse = from_seconds(to_seconds(frame) * share);
  Eye eye;
  const auto watch = [&](Time from, Time to) {
    eye.look(LedSet(1), std::min(to, pulse) - std::min(from, pulse));
    eye.look(LedSet(), std::max(to, pulse) - std::max(from, pulse));
  };
  for (Time watched{}; watched < 2 * Eye::kMemory; watched += frame) watch({}, frame);

  std::vector<double> ripple;
  for (int sample = 0; sample < samples; ++sample) {
    ripple.push_back(eye.seen()[0] / share);
    watch(frame * sample / samples, frame * (sample + 1) / samples);
  }
  return ripple;
}

double lightness(double share) {
  constexpr double kKnee = 216.0 / 24389;
  return share > kKnee ? 1.16 * std::cbrt(share) - 0.16 : share * 243.89 / 27;
}

}  // namespace tm16sim
