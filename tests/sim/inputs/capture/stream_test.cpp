#include <fmt/core.h>

#include <cstdio>

#include "fixtures.h"
#include "sim/inputs/capture/pin_search.h"

namespace tm16sim {
namespace {

// A file's bytes, coming through a pipe.
class Piped {
 public:
  explicit Piped(const std::string& bytes)
      : pipe_(popen(fmt::format("cat '{}'", folder_.write("bytes", bytes)).c_str(), "r")) {}
  ~Piped() { pclose(pipe_); }
  Piped(const Piped&) = delete;
  Piped& operator=(const Piped&) = delete;

  std::string path() const { return fmt::format("/dev/fd/{}", fileno(pipe_)); }

 private:
  ScratchFolder folder_;
  std::FILE* pipe_;
};

std::string vcd_of_flips(int flips) {
  std::string text = Recording().add_bus({"CLK", "DIN"}, sent("tm1640", {})).vcd();
  for (int flip = 1; flip <= flips; ++flip)
    text += fmt::format("#{}000 {}c0\n", flip, 1 - flip % 2);
  return text;
}

TEST(Stream, APipeLosesNothingWhereThePrefixEnds) {
  constexpr int kFlips = kPrefixChanges + 20'000;
  const Played played = play_file(Piped(vcd_of_flips(kFlips)).path());
  ASSERT_EQ(played.stimuli.size(), kFlips + 1U);
  int wrong = 0;
  for (int flip = 0; flip <= kFlips; ++flip) {
    const Stimulus& stimulus = played.stimuli[flip];
    wrong += static_cast<int>(stimulus.at != flip * 1ns ||
                              stimulus.levels[Line::kClk] != to_level(flip % 2 == 0));
  }
  EXPECT_EQ(wrong, 0);
}

TEST(Stream, AFormatThatSeeksIsSpooledFromAPipe) {
  const std::string session =
      zipped({{"metadata", "samplerate=1 MHz\nunitsize=1\nprobe1=CLK\nprobe2=DIN\n"},
              {"logic-1", "\3\1"}});
  EXPECT_EQ(play_file(Piped(session).path()).trace(), "0:11 1000:10 2000:10");
  EXPECT_EQ(play_file(Piped(gzipped(session)).path()).trace(), "0:11 1000:10 2000:10");
}

TEST(Stream, AFactoryOpensAPipeMoreThanOnce) {
  const SourceFactory factory = capture_factory(Piped(vcd_of_flips(2)).path(), options_for());
  const auto first = factory();
  const auto second = factory();
  EXPECT_EQ(play(*second).trace(), "0:11 1:01 2:11");
  EXPECT_EQ(play(*first).trace(), "0:11 1:01 2:11");
}

TEST(Progress, RisesToOneForAFileAndIsUnknownForAPipe) {
  const std::string text = vcd_of_flips(30'000);
  std::vector<double> fractions;
  CaptureOptions options = options_for();
  options.progress = [&](double fraction, std::uint64_t /*bytes*/) {
    fractions.push_back(fraction);
  };

  play_file(ScratchFolder().write("a.vcd", text), options);
  EXPECT_GT(fractions.size(), 3U);
  EXPECT_TRUE(std::is_sorted(fractions.begin(), fractions.end()));
  EXPECT_EQ(fractions.back(), 1);

  fractions.clear();
  EXPECT_REFUSED(play_file(Piped(text + "#0\n").path(), options), "backwards");
  EXPECT_LT(fractions.front(), 0);
  EXPECT_EQ(fractions.back(), 1);
}

std::string progress_drawn(std::chrono::milliseconds delay) {
  std::string drawn;
  const ProgressCallback draw = draw_progress(
      std::make_shared<ProgressLine>([&](std::string_view text) { drawn += text; }, delay));
  draw(0.25, 50'000'000);
  draw(-1, 60'000'000);
  draw(1, 60'000'000);
  return drawn;
}

TEST(Progress, IsDrawnOnlyForALongReadAndThenWiped) {
  EXPECT_EQ(progress_drawn(0ms), "Reading: 50 MB, 25%\rReading: 60 MB     \r              \r");
  EXPECT_EQ(progress_drawn(1h), "");
}

}  // namespace
}  // namespace tm16sim
