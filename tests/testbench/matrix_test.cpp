#include <gmock/gmock.h>

#include "models/base/text.h"
#include "models/panel/wanted_dots.h"
#include "testbench/checks/matrix_expectations.h"
#include "testbench/results/tiled_matrix.h"
#include "tests/rig/rig.h"
#include "tests/support/errors.h"

namespace tm16sim {
namespace {

using ::testing::HasSubstr;

// "HI 10", a byte for each column, with the top row in bit 0.
const Bytes& greeting_columns() {
  static const Bytes kColumns = parse_hex_bytes(
      "7F 08 08 08 7F 00 00 41 7F 41 00 00 00 00 00 00 00 00 00 42 7F 40 00 00 3E 41 41 41 3E");
  return kColumns;
}

// The write that shows 16 of `columns`, from `first`.
std::string window_write(const Bytes& columns, int first) {
  Bytes write{0xC0};
  for (int column = first; column < first + 16; ++column) {
    write.push_back(column >= 0 && column < static_cast<int>(columns.size()) ? columns[column] : 0);
  }
  return format_hex_bytes(write);
}

Rig matrix_rig() {
  Rig rig;
  rig.with_panel("matrix16x8").send("40 / " + window_write({}, 0) + " / 8F").bus.wait(30ms);
  return rig;
}

Report scroll(const Bytes& columns, int first, int last, int step) {
  Rig rig = matrix_rig();
  for (int at = first; at * step <= last * step; at += step) {
    rig.send(window_write(columns, at)).bus.wait(25ms);
  }
  return rig.run();
}

std::string unmet_seen_on(const Report& report, const std::string& value) {
  Expectations expected;
  expected.seen = {value};
  validate(expected, report.panel);
  return join(unmet(expected, report), " ");
}

TEST(MatrixText, IsSeenAsWholeWordsWhicheverWayItScrolls) {
  for (const Report& report :
       {scroll(greeting_columns(), -16, 30, 1), scroll(greeting_columns(), 30, -16, -1),
        scroll(greeting_columns(), -16, 30, 2)}) {
    for (const char* text : {"HI 10", "HI", "10", "1O", " HI   10 "}) {
      EXPECT_EQ(unmet_seen_on(report, text), "") << text;
    }
    for (const char* text : {"HI10", "H", "0", "10 HI", "hi", "HI 100"}) {
      EXPECT_THAT(unmet_seen_on(report, text), HasSubstr("read is \"HI 10\"")) << text;
    }
  }
}

TEST(MatrixText, OneWrongDotSpoilsItsCharacter) {
  Bytes columns = greeting_columns();
  columns[2] = 0x18;
  const Report report = scroll(columns, 0, 14, 1);
  EXPECT_THAT(unmet_seen_on(report, "HI"), HasSubstr("\"?I 10\""));
  EXPECT_THAT(unmet_seen_on(report, "?I"), HasSubstr("in another font, expect a drawing"));
  EXPECT_REFUSED(unmet_seen_on(report, "#x#/###"), "not in the 5 × 7 font");
}

TEST(MatrixText, StillScreensAreNotJoined) {
  const Report report = scroll(greeting_columns(), 0, 16, 16);
  EXPECT_NE(unmet_seen_on(report, "HI 10"), "");
  Expectations expected;
  expected.text = "10";
  expected.screens = {"HI", "10"};
  EXPECT_EQ(join(unmet(expected, report), " "), "");
  expected.seen = {"1"};
  EXPECT_THAT(join(unmet(expected, report), " "), HasSubstr("read is \"HI\""));
  expected.seen = {};
  expected.text = "1";
  expected.screens = {"HI"};
  EXPECT_THAT(unmet(expected, report),
              testing::ElementsAre(HasSubstr("is \"10\"; expected \"1\""), HasSubstr("no more")));
}

TEST(MatrixText, ThatWasNotSeenIsToldByTheScreenWithMostCharacters) {
  Rig rig = matrix_rig();
  rig.send(window_write(parse_hex_bytes("7F 08 08 08 7F"), 0)).bus.wait(25ms);
  EXPECT_THAT(unmet_seen_on(rig.send(window_write(greeting_columns(), 16)).run(), "HI"),
              testing::AllOf(HasSubstr("read is \"10\""), testing::Not(HasSubstr("font"))));
}

TEST(MatrixDrawing, IsAWholeScreenOrAStretchOfWhatScrolled) {
  Bytes ends(20);
  ends.front() = 0x01;
  ends[9] = ends[10] = 0x80;
  ends.back() = 0x03;
  const Report report = scroll(ends, 0, 4, 1);
  const std::string gap = "/././././././";
  EXPECT_EQ(
      unmet_seen_on(report, "#..................#/...................#/./././././.........##"), "");
  EXPECT_EQ(unmet_seen_on(report, "#\n#\n"), "");
  EXPECT_EQ(unmet_seen_on(report, "................" + gap + ".......##"), "");
  EXPECT_THAT(unmet_seen_on(report, "................" + gap + "..##"),
              HasSubstr("differs in 4 dots"));
  EXPECT_THAT(unmet_seen_on(report, "#/#/#"), HasSubstr("differs in 1 dot:"));
  EXPECT_NE(unmet_seen_on(report, "."), "");
  EXPECT_REFUSED(unmet_seen_on(report, "#/#" + gap + "#"), "9 rows");
  EXPECT_REFUSED(unmet_seen_on(report, "R/G"), "one colour");
}

TEST(MatrixDrawing, HasColours) {
  Rig rig;
  rig.with_panel("matrix8x8-rg")
      .send("40 / C0 05 00 00 00 00 00 00 00 06 00 00 00 00 00 00 00 / 8F");
  const Report report = rig.run();
  for (const char* right : {"RGY/.", "rgy/.", "###", "R#Y"})
    EXPECT_EQ(unmet_seen_on(report, right), "");
  for (const char* wrong : {"GRY/.", "RGR/.", "####"}) EXPECT_NE(unmet_seen_on(report, wrong), "");
}

// The screens, a second apart, of a matrix with one row of four dots.
MatrixScreens row_showing(const std::vector<std::string>& drawings, std::uint64_t omitted = 0) {
  MatrixScreens row{{4, 1}, {}, {}, {}};
  Time at{};
  for (const std::string& drawing : drawings) {
    row.add(at += 1s, WantedDots(drawing, row.size).drawing().value());
  }
  row.screens.omitted = omitted;
  return row;
}

TEST(MatrixDrawing, ListOfScreensMustBeWhole) {
  const auto says = [](const MatrixScreens& row) {
    Expectations expected;
    expected.screens = {"####", "#..#"};
    return join(unmet_on_matrix(expected, row), " ");
  };
  EXPECT_EQ(says(row_showing({"####", "#..#"})), "");
  EXPECT_THAT(says(row_showing({"####"})), HasSubstr("Screen 2 never came"));
  EXPECT_THAT(says(row_showing({"####", "#..#"}, 1)), HasSubstr("too many screens"));
}

TEST(MatrixDrawing, ThatWasNotSeenIsToldByTheFirstOfTheNearest) {
  const auto says = [](const MatrixScreens& row) {
    Expectations expected;
    expected.seen = {"####"};
    return join(unmet_on_matrix(expected, row), " ");
  };
  EXPECT_THAT(says(row_showing({"#..#", "#.##", "##.#"})),
              HasSubstr("\"####\". The nearest, from 2 s, differs in 1 dot:"));
  EXPECT_THAT(says(row_showing({"###."})), HasSubstr("differs in 1 dot:"));
  EXPECT_THAT(says(row_showing({"#..#"}, 1)), HasSubstr("in its first 1 screen."));

  Expectations narrow;
  narrow.seen = {"###"};
  EXPECT_THAT(unmet_on_matrix(narrow, row_showing({"#.##"})).at(0), HasSubstr("dot: \"#.#\""));
}

TEST(MatrixDrawing, WiderThanTheMatrixCanOnlyBeSeen) {
  Expectations expected;
  expected.text = "####";
  EXPECT_NO_THROW(validate_on_matrix(expected, {4, 1}));
  EXPECT_REFUSED(validate_on_matrix(expected, {3, 1}), "only \"seen\" scrolls");
}

// The right tile is written `lag` after the left. An update is due every `period`.
MatrixScreens scroll_across_tiles(Time period, Time lag, double right_hertz) {
  std::vector<Report> reports;
  for (int tile = 0; tile < 2; ++tile) {
    Rig rig = matrix_rig();
    if (tile == 1) rig.setup.config.oscillator_hz = right_hertz;
    rig.bus.wait(lag * tile);
    for (int first = -31; first <= 29; ++first) {
      const Time due = rig.bus.now() + period;
      rig.send(window_write(greeting_columns(), first + 16 * tile));
      rig.bus.wait(due - rig.bus.now());
    }
    rig.bus.wait(100ms - lag * tile);
    reports.push_back(rig.run());
  }
  return tiled_screens({"sign", {32, 8}, {{0, 0, 0}, {1, 16, 0}}},
                       {&reports.front(), &reports.back()});
}

TEST(TiledMatrix, HasAScreenForEachUpdateAndNoneBetweenItsTiles) {
  Expectations expected;
  expected.seen = {"HI 10"};
  for (const MatrixScreens& whole :
       {scroll_across_tiles(25ms, 1ms, 450e3), scroll_across_tiles(31ms, 2ms, 410e3),
        scroll_across_tiles(50ms, 3ms, 450e3)}) {
    EXPECT_EQ(whole.screens.items.size(), 32 + 29);
    EXPECT_EQ(join_banners(whole).size(), 1);
    EXPECT_EQ(join(unmet_on_matrix(expected, whole), " "), "");
  }
}

TEST(TiledMatrix, ATileThatLagsLongEnoughToBeSeenMakesScreens) {
  EXPECT_GT(scroll_across_tiles(80ms, 40ms, 450e3).screens.items.size(), 32 + 29 + 20);
}

}  // namespace
}  // namespace tm16sim
