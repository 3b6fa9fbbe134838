// The panel's monitor alone, shown frames of any length. Its limits are in docs/reference/rules.md.

#include "testbench/checks/scan/panel_monitor.h"

#include <gmock/gmock.h>

#include "models/panel/readout.h"
#include "tests/rig/rig.h"

namespace tm16sim {
namespace {

constexpr PinMask kDark = 0x00;
constexpr PinMask kOne = 0x06;
constexpr PinMask kTwo = 0x5B;
constexpr PinMask kThree = 0x4F;
constexpr PinMask kFour = 0x66;

// A TM1640 whose cycle is a picosecond.
Setup setup_for_film(const char* panel, Part::Kind kind) {
  Setup setup = Rig().with_panel(panel).setup;
  setup.config.oscillator_hz = 1e12;
  setup.panel.parts.at(0).kind = kind;
  return setup;
}

class Film {
 public:
  explicit Film(const char* panel = "seg7x1", Part::Kind kind = Part::Kind::kDigits)
      : setup_(setup_for_film(panel, kind)), monitor_(setup_.config, setup_.panel, 5.0, {"4"}) {}

  // One frame with `segments` on GRID1, while the bus is busy.
  Film& busy(PinMask segments, Time length, const FrameSync& sync = {}) {
    monitor_.observe({{now_, {segments, pin_bit(8)}, /*starts_frame=*/false, {}}, {}});
    now_ += length.count();
    monitor_.observe({{now_, {}, /*starts_frame=*/true, sync}, {}});
    now_ += sync.skipped;
    return *this;
  }

  Film& quiet(PinMask segments, Time length, int repeats = 0) {
    return busy(segments, length, {false, true, repeats, repeats * length.count()});
  }

  Report report() const {
    Report report(setup_.config);
    monitor_.add_to(report);
    return report;
  }

  // One character for each screen.
  std::string texts(const std::vector<Screen>& screens) const {
    std::string text;
    for (const Screen& screen : screens) text += read_text(setup_.panel.digits(), screen.picture);
    return text;
  }
  std::string texts() const { return texts(report().screens.items); }

 private:
  Setup setup_;
  PanelMonitor monitor_;
  Cycle now_ = 0;
};

TEST(PanelMonitor, OnABusyBusAPictureMustStandFor20Milliseconds) {
  EXPECT_EQ(Film().busy(kOne, 20ms - Time(1)).busy(kTwo, 10ms).busy(kTwo, 10ms).texts(), "2");
}

TEST(PanelMonitor, AnUpdateMayLast200Milliseconds) {
  const auto texts_after = [](Time extra) {
    Film film;
    film.quiet(kOne, 10ms);
    for (int frame = 1; frame < 20; ++frame) film.busy(frame % 2 == 0 ? kTwo : kThree, 10ms);
    return film.busy(kFour, 10ms + extra).texts();
  };
  EXPECT_EQ(texts_after(Time(0)), "1");
  EXPECT_EQ(texts_after(Time(1)), "14");
}

TEST(PanelMonitor, AScreenLastsThroughItsSkippedFramesAndNoFurther) {
  const Report report = Film().quiet(kOne, 10ms, /*repeats=*/4).busy(kTwo, 10ms).report();
  EXPECT_EQ(report.screens.items.at(0).until, 50ms);
}

TEST(PanelMonitor, Past10000ScreensItKeepsOnlyThoseThatAreWatchedFor) {
  Film film;
  for (int frame = 0; frame < 10'000; ++frame) film.quiet(frame % 2 == 0 ? kOne : kTwo, 1ms);
  const Report report = film.quiet(kThree, 1ms).quiet(kFour, 1ms).quiet(kThree, 1ms).report();
  EXPECT_EQ(report.screens.items.back().until, 10s);
  EXPECT_EQ(report.screens.omitted, 3U);
  EXPECT_EQ(film.texts(report.watched_screens), "4");
}

bool flickers(Film film, Time gap) {
  film.quiet(kOne, 10ms).quiet(kDark, gap).quiet(kOne, 10ms);
  return film.report().findings.has(Rule::kFlicker);
}

TEST(PanelMonitor, FlickerIsAGapFrom14To90Milliseconds) {
  EXPECT_FALSE(flickers(Film(), 14ms - Time(1)));
  EXPECT_TRUE(flickers(Film(), 14ms));
  EXPECT_TRUE(flickers(Film(), 90ms - Time(1)));
  EXPECT_FALSE(flickers(Film(), 90ms));
}

TEST(PanelMonitor, AMatrixFlickersButABarIsMeantTo) {
  EXPECT_TRUE(flickers(Film("matrix8x8", Part::Kind::kMatrix), 50ms));
  EXPECT_FALSE(flickers(Film("matrix8x8", Part::Kind::kBar), 50ms));
}

}  // namespace
}  // namespace tm16sim
