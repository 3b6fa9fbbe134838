#include <gmock/gmock.h>

#include "models/base/text.h"
#include "models/panel/readout.h"
#include "sim/config/panel_file/panel_file.h"
#include "testbench/plain/plain_testbench.h"
#include "testbench/stimulus/bus_driver.h"
#include "tests/support/files.h"

namespace tm16sim {
namespace {

Setup example_board(const char* chip, const std::string& panel) {
  Setup setup(find_chip(chip));
  setup.panel = load_panel(setup.chip(), project_path("waveforms/panels/" + panel).string());
  return setup;
}

Report send_to(const Setup& setup, const std::vector<std::string>& transactions) {
  BusDriver driver(setup.chip());
  for (const std::string& bytes : transactions) driver.transaction(parse_hex_bytes(bytes));
  ListSource source(driver.take());
  return run_plain(setup, source);
}

std::string part_of(const Report& report, const char* name) {
  return read_part(report.panel.find_part(name), report.picture);
}

TEST(PanelExamples, TheShopScaleShowsThreeNumbersAndALamp) {
  const Report report = send_to(example_board("tm1640", "shop-scale.yaml"),
                                {"40", "C0 00 86 5B 6D BF 00 00 E6 3F 3F 00 00 00 ED 3F 3F", "8F"});
  EXPECT_EQ(part_of(report, "weight"), " 1.250");
  EXPECT_EQ(part_of(report, "price"), "  4.00");
  EXPECT_EQ(part_of(report, "total"), "   5.00");
  EXPECT_EQ(part_of(report, "tare"), "on");
  EXPECT_TRUE(report.findings.empty());
}

// The panel has 2.0 V LEDs and 100 Ω resistors, and all are lit at 14/16 from 5 V.
//
//   SEG output   25 mA at a drop of 2 V, from the sheet            80 Ω
//   GRID output  140 mA at 0.3 V, shared by 8: 8 × 0.3 / 0.14      17.14 Ω
//   LED peak     (5 - 2.0) V / (80 + 100 + 17.14) Ω                15.22 mA
//   Grid peak    8 × 15.22 mA                                      121.7 mA
//   LED mean     15.22 mA × 0.875 / 16                             0.832 mA
//   Chip's drop  5 V - 2.0 V - 15.22 mA × 100 Ω                    1.478 V
//   Dissipation  0.875 × 121.7 mA × 1.478 V, and its own 5 mA      182.5 mW
TEST(PanelExamples, TheShopScalesCurrentsAreAsWorkedOut) {
  const Report report = send_to(example_board("tm1640", "shop-scale.yaml"),
                                {"40", "C0" + std::string(32, 'F'), "8F"});
  const Power power = report.power.value_or(Power{});
  EXPECT_NEAR(power.led_peak_amps, 15.22e-3, 0.005e-3);
  EXPECT_NEAR(power.grid_peak_amps, 121.7e-3, 0.05e-3);
  EXPECT_NEAR(power.led_mean_amps, 0.832e-3, 0.0005e-3);
  EXPECT_NEAR(power.chip_watts, 182.5e-3, 0.05e-3);
}

TEST(PanelExamples, TheReversedBoardReadsFromTheLastGrid) {
  const Report report =
      send_to(example_board("tm1640", "reversed-six.yaml"), {"40", "C0 06 5B 4F 66 6D 7D", "8F"});
  EXPECT_EQ(final_text(report), "654321");
}

TEST(PanelExamples, TheOvenTimerHasAColonABarAndKeys) {
  const Report report = send_to(example_board("tm1638", "oven-timer.yaml"),
                                {"40", "C0 06 01 DB 00 4F 00 3F 00 FF 01", "8F"});
  EXPECT_EQ(part_of(report, "time"), "12:30");
  EXPECT_EQ(part_of(report, "door"), "on");
  EXPECT_EQ(part_of(report, "heat"), "#########.");
  EXPECT_EQ(report.panel.find_key("stop"), key_bit(1, 2));
}

TEST(PanelExamples, TheOpenLedGhostsOnlyWithoutTheTm1643sDetection) {
  auto setup = example_board("tm1643", "tm1643-open-led.yaml");
  const auto lamps = [&](const char* write) {
    const Report report = send_to(setup, {write, "8F"});
    return join({part_of(report, "power"), part_of(report, "wifi"), part_of(report, "alarm")}, " ");
  };
  EXPECT_EQ(lamps("C0 01"), "off off off");
  EXPECT_EQ(lamps("C0 21"), "off on off");
  setup.config.detect_open_leds = false;
  EXPECT_EQ(lamps("C0 01"), "off on on");
}

}  // namespace
}  // namespace tm16sim
