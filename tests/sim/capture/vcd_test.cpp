#include "sim/capture/capture.h"
#include "tests/support/errors.h"

namespace tm16sim {
namespace {

TEST(Vcd, GivesOneStimulusForEachInstant) {
  CaptureOptions options;
  options.chip = &find_chip("tm1640");
  const auto source = open_capture(
      Input::from_memory("a.vcd",
                         "$timescale 1ns $end $var wire 1 ! CLK $end $var wire 1 \" DIN $end\n"
                         "$enddefinitions $end #0 1! z\" #5 0! 0\" #7 0! #9"),
      options);
  std::vector<Time> times;
  for (Stimulus stimulus; source->next(stimulus);) times.push_back(stimulus.at);
  EXPECT_THAT(times, testing::ElementsAre(0ns, 5ns, 9ns));
  EXPECT_THAT(source->facts().notes, testing::Contains("Pins found by name: CLK=CLK,DIN=DIN."));
}

}  // namespace
}  // namespace tm16sim
