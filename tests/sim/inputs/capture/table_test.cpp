#include <fmt/core.h>

#include <cmath>

#include "fixtures.h"
#include "models/base/text.h"

namespace tm16sim {
namespace {

constexpr const char* kPlainTable = "time,clk,din\n0,1,1\n0.0000015,1,0\n0.000002,0,0\n";
constexpr const char* kPlainTrace = "0:11 1500:10 2000:00";

TEST(Table, APlainOneIsExact) {
  const Played played = play(kPlainTable);
  EXPECT_EQ(played.trace(), kPlainTrace);
  EXPECT_EQ(played.facts.sample_period, 0ns);
  EXPECT_THAT(played.notes(), HasSubstr("taken as seconds"));
}

TEST(Table, IsTheSameHoweverItWasSaved) {
  const std::string plain = kPlainTable;
  const std::string semicolons = replace_all(plain, ",", ";");
  const std::vector<std::string> forms{
      semicolons,
      replace_all(semicolons, ".", ","),
      "sep=;\n" + semicolons,
      replace_all(plain, ",", "\t"),
      replace_all(plain, ",", "  "),
      replace_all(plain, ",", ", "),
      replace_all(plain, "\n", ",\r\n") + ",,,\r\n",
      replace_all(plain, "\n", "\r"),
      replace_all(plain, "\n", "\n\n  \n"),
      "\xEF\xBB\xBF" + plain,
      "\xFF\xFE" + as_utf16(plain),
      gzipped(plain),
      "Bench 3 report,,\n,,\nTime,12:30\n# Exported today\n" + plain,
      "\"Time\",\"CLK\",\"DIN\"\n\"0\",\"1\",\"1\"\n\"1,5e-6\",\"1\",\"0\"\n\"2E-06\",\"0\",\"0\"",
      "DIN,CLK,TIME,Remarks\n1,1,0,idle\n0,1,0.0000015,start\n0,0,0.000002,\n",
      ",t_ns,clk,din\n0,0,1.0,1.0\n1,1500,1.0,0.0\n2,2000,0.0,0.0\n",
      "Time (µs),clk,din\n0,TRUE,high\n1.5,true,LOW\n2,False,L\n",
      "Time (\xB5s),clk,din\n0,1,1\n1.5,1,0\n2,0,0\n",
      "Zeit [us],clk,din\n0,1,1\n1.5,1,0\n2,0,0\n",
      "Delta (us),time_us,clk,din\n0,0,1,1\n1.5,1.5,1,0\n0.5,2,0,0\n",
      "time,clk,din\nus,-,-\n0,1,1\n1.5,1,0\n2,0,0\n",
      "time,clk,din\n0 s,1,1\n1.5us,1,0\n2000 ns,0,0\n",
      "time_ms,clk,din\n0,5,5\n0.0015,5,0\n0.002,0,0\n",
      "time,clk,din\n1767225600,1,1\n1767225600.0000015,1,0\n1767225600.000002,0,0\n",
  };
  for (const std::string& form : forms) {
    const Played played = play(form);
    EXPECT_EQ(played.trace(), kPlainTrace) << printable(form);
    EXPECT_EQ(played.facts.sample_period, 0ns) << printable(form);
  }
}

TEST(Table, MayHaveATitleLikeAScenariosKey) {
  EXPECT_EQ(play(std::string("Steps: 12\n") + kPlainTable).trace(), kPlainTrace);
}

TEST(Table, KeepsXAndZ) { EXPECT_EQ(play("time_ns,clk,din\n0,x,z\n5,1,X\n").trace(), "0:xz 5:1x"); }

// CLK flips at every fourth row.
std::string rows_of_samples(const std::string& heading, double step) {
  std::string text = heading + "\n";
  for (int row = 0; row < 40; ++row) text += fmt::format("{:g},{},1\n", row * step, row / 4 % 2);
  return text;
}

TEST(Table, WithARowForEachSampleIsNotExact) {
  const std::string table = rows_of_samples("Time (s),CLK,DIN", 250e-9);
  EXPECT_EQ(play(table).facts.sample_period, 250ns);
  EXPECT_EQ(play("#Sample rate: 100 MHz\n" + table).facts.sample_period, 250ns);
  CaptureOptions options = options_for();
  options.sample_rate_hz = 100e6;
  EXPECT_REFUSED(play(table, options), "sampled at only 4 MHz");

  std::string edges = "time_us,clk,din\n";
  for (int row = 0; row < 40; ++row) edges += fmt::format("{},{},1\n", 5 * row, row % 3 / 2);
  EXPECT_EQ(play(edges).facts.sample_period, 0ns);
}

TEST(Table, StepsOfASimulatorCountOnlyWhereAnEdgeComes) {
  EXPECT_EQ(play("time_ns,clk,din\n0,5.0,5.0\n8000,5.0,5.0\n8005,5.0,2.6\n8010,5.0,0.1\n"
                 "9000,4.9,0.0\n9005,2.6,0.0\n9010,0.1,0.0\n")
                .facts.sample_period,
            5ns);
}

TEST(Table, SamplesWithNoUnitAreNotTakenForSeconds) {
  EXPECT_REFUSED(play(rows_of_samples("X,CLK,DIN", 1)), "whole numbers with no unit");
  EXPECT_REFUSED(play(rows_of_samples("X,CLK,DIN", 0.05)), "too far apart for seconds");
  EXPECT_REFUSED(play(rows_of_samples("Time,CLK,DIN", 0.0001)), "too far apart for seconds");
  EXPECT_EQ(play(rows_of_samples("Time,CLK,DIN", 1e-5)).facts.sample_period, 10us);
}

TEST(Table, ARateDoesNotMakeSamplesOfUnevenRows) {
  CaptureOptions options = options_for();
  options.sample_rate_hz = 1e6;
  EXPECT_REFUSED(play("Zeit,clk,din\n0,1,1\n1500,1,0\n1750,0,0\n", options), "if \"Zeit\" is");
  EXPECT_EQ(play("Nr,clk,din\n1,1,1\n2,1,0\n3,0,0\n", options).trace(),
            "0:11 1000:10 2000:00 3000:00");
  EXPECT_EQ(play("VCC,clk,din\n5,1,1\n5,1,0\n5,0,0\n", options).trace(),
            "0:11 1000:10 2000:00 3000:00");
}

TEST(Table, RefusesWhatIsAmbiguous) {
  EXPECT_REFUSED(play("time,clk,din\n0,1,1\n250,1,0\n"), "whole numbers with no unit");
  std::string slow = ",clk,din\n";
  for (int row = 0; row < 16; ++row)
    slow += std::to_string(0.25 * row) + (row % 2 == 0 ? ",1,1\n" : ",0,1\n");
  EXPECT_REFUSED(play("time" + slow), "too far apart for seconds");
  EXPECT_THAT(play("time_s" + slow).trace(), HasSubstr("0:11 250000000:01"));
  EXPECT_REFUSED(play("Zeit,clk,din\n0,1,1\n1.5,1,0\n2,0,0\n"), "if \"Zeit\" is, head it");
  EXPECT_REFUSED(play("time,clk,din\n0.5,1,1\n0,75,1,0\n"), "bus:3: the row has 4 cells");
  EXPECT_REFUSED(play("time_ns;clk;din\n500;1;1\n8.000;1;0\n"),
                 "\"8.000\" may have a thousands mark");
  EXPECT_EQ(play("time_us;clk;din\n0.500;1;1\n8.000;1;0\n").trace(), "500:11 8000:10");
  EXPECT_REFUSED(play("clk,din\n1,1\n1,0\n"), "--sample-rate");
  EXPECT_REFUSED(play("Sample, CLK, DIN\n0, 1, 1\n12, 1, 0\n"), "--sample-rate");
}

TEST(Table, RefusesABadCellWithItsLine) {
  const std::string top = "time_ns,clk,din\n1,1,1\n2,1,1\n";
  EXPECT_REFUSED(play(top + "3,2,1\n"), "bus:4: \"2\" under clk is not a level");
  EXPECT_REFUSED(play(top + "3,1\n"), "bus:4: the empty cell under din");
  EXPECT_REFUSED(play(top + "Total,2,2\n"), "bus:4: \"Total\" is not a time");
  EXPECT_REFUSED(play(top + "#REF!,0,1\n"), "bus:4: \"#REF!\" is not a time");
  EXPECT_REFUSED(play(top + "\n0,1,1\n"), "bus:5: time runs backwards");
  EXPECT_REFUSED(play("time_ns,clk,din\nabout 1,1,1\n2,0,0\n"), "bus:2: \"about 1\" is not a time");
  EXPECT_REFUSED(play("time,clk,din\n"), "a heading, but no rows");
}

TEST(Table, RefusesWhatHoldsNoEdges) {
  EXPECT_REFUSED(play("Time [s],Packet ID,MOSI,MISO\n0.1,0,0x40,0x00\n"), "a decoder's results");
  EXPECT_REFUSED(play("Time [s],Value,Parity Error\n0.1,64,\n"), "a decoder's results");
  EXPECT_REFUSED(play("Time[s], Data[Hex]\n0.1, 3\n"), "all channels in one number");
}

TEST(Table, RefusesWhatIsPastItsLimits) {
  std::string heading = "time_ns,clk,din";
  std::string row = "\n0,1,1";
  for (int channel = 2; channel < 256; ++channel) {
    heading += fmt::format(",D{}", channel);
    row += ",0";
  }
  EXPECT_EQ(play(heading + row).trace(), "0:11");
  EXPECT_REFUSED(play(heading + ",more" + row + ",0"), "more channels than the limit of 256");
  EXPECT_REFUSED(play(kPlainTable + std::string(1 << 20, '1')), "bus:5: the line is longer");
  EXPECT_REFUSED(play(std::string(1 << 20, 'q')), "bus:1: the line is longer");
  EXPECT_REFUSED(play(kPlainTable + std::string(5 << 20, '\n')), "the limit of 4 MiB");
}

TEST(SigrokCsv, HasARowForEachSample) {
  const std::string rows = "logic,logic\n1,1\n1,1\n0,1\n0,0\n0,0\n";
  const std::string top = "; CSV generated by libsigrok 0.5.2\n; Channels (2/8): SDA, SCL\n";
  for (const char* rate : {"; Samplerate: 2 MHz\n", "META samplerate: 2000000\n"}) {
    const Played played = play(fmt::format("{}{}{}", top, rate, rows));
    EXPECT_EQ(played.trace(), "0:11 1000:10 1500:00 2500:00");
    EXPECT_EQ(played.facts.sample_period, 500ns);
  }
  CaptureOptions options = options_for("tm1640", "CLK=D1,DIN=D0");
  EXPECT_REFUSED(play(rows, options), "states no sample rate");
  options.sample_rate_hz = 1e6;
  EXPECT_EQ(play(rows, options).trace(), "0:11 2000:10 3000:00 5000:00");
}

TEST(SigrokCsv, MendsItsTimeColumn) {
  const std::string top = "; CSV generated by libsigrok 0.5.2\n; Samplerate: 24 MHz\n";
  EXPECT_EQ(play(top + "nanoseconds,CLK,DIN\n41,1,1\n82,1,0\n984041,0,0\n").trace(),
            "0:11 41.667:10 1000000:00");
  EXPECT_EQ(play(top + "samples,CLK,DIN\n0,1,1\n0,1,1\n0,1,1\n0,1,0\n").trace(),
            "0:11 125:10 166.667:10");
  EXPECT_REFUSED(play(top + "samples,CLK,DIN\n0,1,1\n0,1,0\n"), "every time in the table is 0");
}

TEST(DsviewCsv, StatesItsRateAndMayNumberItsChannels) {
  const Played played = play(
      "; CSV, generated by libsigrok4DSL 0.2.0 on Mon\n; Channels (2/16)\n; Sample rate: 25 MHz\n"
      "Time(s), 0, 1\n0,1,1\n4e-08,1,0\n1.2e-07,0,0\n",
      options_for("tm1640", "CLK=0,DIN=1"));
  EXPECT_EQ(played.trace(), "0:11 40:10 120:00");
  EXPECT_THAT(played.notes(), HasSubstr("DSView CSV, sampled at 25 MHz"));
}

TEST(DsviewCsv, IsKnownWhenASpreadsheetHasChangedItsCommas) {
  const Played played = play(
      "; CSV; generated by libsigrok4DSL 0.2.0 on Mon\n; Channels (2/16)\n; Sample rate: 25 MHz\n"
      "Time(s);0;1\n0;1;1\n4e-08;1;0\n1,2e-07;0;0\n",
      options_for("tm1640", "CLK=0,DIN=1"));
  EXPECT_EQ(played.trace(), "0:11 40:10 120:00");
}

TEST(Table, ATitleInTheSecondColumnNamesNoChannel) {
  EXPECT_EQ(play(",My capture,\nTime(s),CLK,DIN\n0,1,1\n4e-08,1,0\n").trace(), "0:11 40:10");
}

TEST(SaleaeCsv, RoundsLogic1sTimesAndKeepsThem) {
  EXPECT_EQ(play("Time[s], CLK, DIN\n59.907285999999999, 1, 1\n59.907295999999995, 1, 0\n").trace(),
            "59907286000:11 59907296000:10");
  EXPECT_EQ(play("0.5\t1\t1\n0.75\t1\t0\n", options_for("tm1640", "CLK=0,DIN=1")).trace(),
            "500000000:11 750000000:10");
}

TEST(SaleaeCsv, KeepsEveryNanosecondOfIsoTimes) {
  EXPECT_EQ(play("Time [s],CLK,DIN\n2025-12-31T23:59:59.999999875+00:00,1,1\n"
                 "2026-01-01T01:00:00.000000126+01:00,1,0\n")
                .trace(),
            "0:11 251:10");
}

TEST(SaleaeCsv, XIsNoData) {
  const std::string rows = "Time [s],CLK,DIN\n0.000001,1,0\n0.000002,X,X\n";
  const Played trailing = play(rows + "0.000003,X,X\n");
  EXPECT_EQ(trailing.trace(), "1000:10 3000:10");
  EXPECT_THAT(trailing.notes(), testing::Not(HasSubstr("gaps")));
  EXPECT_THAT(play(rows + "0.000003,0,0\n").notes(), HasSubstr("gaps"));
  EXPECT_EQ(play("Time [s],CLK,DIN\n0.000001,1,0\n0.000002,1,x\n").trace(), "1000:10 2000:1x");
}

std::string table_sampled_at(double hertz, int decimals) {
  std::string text = "Time [s],CLK,DIN\n-0.00012347,1,1\n";
  for (int edge = 1, sample = 0; edge < 60; ++edge) {
    sample += 5 + edge * edge % 23;
    text += fmt::format("{:.{}f},{},1\n", sample / hertz, decimals, edge % 2);
  }
  return text;
}

TEST(SaleaeCsv, TakesItsRateFromTheGridOfItsTimes) {
  for (const double hertz : {25e3, 1e6, 6.25e6, 12e6, 16e6, 24e6, 100e6}) {
    const Played played = play(table_sampled_at(hertz, 9));
    EXPECT_EQ(played.facts.sample_period.count(), std::ceil(1e12 / hertz)) << hertz;
    EXPECT_THAT(played.notes(), HasSubstr("states no sample rate; its edges fit"));
  }
  EXPECT_EQ(play(table_sampled_at(16e6, 8)).facts.sample_period, Time(62500));
}

TEST(SaleaeCsv, IsNeverExactEvenWithNoGridToSee) {
  EXPECT_EQ(play(table_sampled_at(500e6, 9)).facts.sample_period, 4ns);
}

}  // namespace
}  // namespace tm16sim
