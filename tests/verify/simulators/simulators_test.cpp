#include <gmock/gmock.h>

#include <cstdlib>
#include <filesystem>
#include <optional>
#include <vector>

#include "models/base/text.h"
#include "sim/inputs/capture/capture.h"
#include "tests/rig/random_traffic.h"
#include "tests/rig/rig.h"
#include "tests/verify/simulators/icarus.h"
#include "tests/verify/simulators/vectors.h"

namespace tm16sim {
namespace {

using testing::HasSubstr;
using testing::StartsWith;

// scripts/verify sets this. Without it, each test takes a sample.
bool is_long_run() { return std::getenv("TM16SIM_LONG") != nullptr; }

// A capture's name starts with its chip's, or else it is for a TM1640 and its second sources.
bool is_for(const ChipProfile& chip, const std::filesystem::path& capture) {
  const std::string name = capture.filename().string();
  const std::string its_chip = starts_with(name, "tm16") ? name.substr(0, 6) : "tm1640";
  return chip.name == its_chip || (is_long_run() && chip.name.find(its_chip) != std::string::npos);
}

// The long run takes each top once. Synthesis is slow, so the short run takes one chip's netlist.
bool is_sampled(const ChipProfile& chip, Icarus::Model model) {
  if (is_long_run()) return chip.name == replace_all(chip.top, "_", "-");
  return (model == Icarus::Model::kRtl && chip.is_guessed) || chip.name == "tm1637";
}

void expect_same_on_captures(Icarus::Model model,
                             const std::vector<std::filesystem::path>& folders) {
  std::vector<std::filesystem::path> paths;
  for (const std::filesystem::path& folder : folders) {
    paths.insert(paths.end(), std::filesystem::directory_iterator(folder), {});
  }
  int compared = 0;
  for (const ChipProfile& chip : all_chips()) {
    if (!is_sampled(chip, model)) continue;
    std::optional<Icarus> icarus;
    CaptureOptions options;
    options.chip = &chip;
    for (const std::filesystem::path& path : paths) {
      if (path.extension() != ".vcd" || !is_for(chip, path)) continue;
      if (!icarus) icarus.emplace(chip, model);
      EXPECT_EQ(icarus->difference(Setup(chip), *open_capture(path.string(), options)), "")
          << chip.name << ", " << path;
      ++compared;
    }
  }
  EXPECT_GT(compared, 0);
}

void expect_same_on_random_traffic(Icarus::Model model) {
  for (const ChipProfile& chip : all_chips()) {
    if (!is_sampled(chip, model)) continue;
    const Icarus icarus(chip, model);
    for (std::uint32_t seed = 1; seed <= (is_long_run() ? 3 : 1); ++seed) {
      const RandomRun run = illegal_run(chip, seed, 40);
      ListSource source(run.stimuli);
      EXPECT_EQ(icarus.difference(run.setup, source), "") << chip.name << ", seed " << seed;
    }
  }
}

std::string vectors_of(Rig& rig) {
  ListSource source(rig.bus.take());
  return record_vectors(rig.setup, source).at(0);
}

TEST(FourState, GivesTheSamePinsOnRandomTraffic) {
  expect_same_on_random_traffic(Icarus::Model::kRtl);
}

TEST(FourState, GivesTheSamePinsOnTheExamples) {
  expect_same_on_captures(Icarus::Model::kRtl,
                          {project_path("waveforms/captures"), project_path("tests/recordings")});
}

TEST(PublicRecordings, GiveTheSamePinsInFourStates) {
  SKIP_WITHOUT_SHARED();
  expect_same_on_captures(Icarus::Model::kRtl, {shared_path("recordings")});
}

// The crossing compares whole words, so an x from the RAM could spread to the brightness, to on and
// off, and on the TM1620 to the slot counter, which would never lose it.
TEST(FourState, UnwrittenRamDoesNotSpreadWhenACommandLandsInTheCrossing) {
  Rig rig("tm1620");
  const Icarus icarus(rig.setup.chip(), Icarus::Model::kRtl);
  const Oscillator oscillator = rig.setup.config.oscillator();
  Cycle slot_start = 0;
  for (int cycles_before = 0; cycles_before <= 5; ++cycles_before) {
    for (const std::uint8_t command : Bytes{0x00, 0x8F, 0x88, 0x02}) {
      slot_start += 2 * rig.setup.chip().cycles_per_slot;
      rig.bus.start();
      rig.bus.send_bits(command, 7);
      rig.bus.wait(oscillator.time_of(slot_start - cycles_before) - rig.bus.now());
      rig.bus.send_bit(command >= 0x80);
      rig.bus.end();
    }
  }
  EXPECT_THAT(icarus.replay(vectors_of(rig)), StartsWith("same"));
}

TEST(FourState, ShowsXUntilTheRamIsWritten) {
  const Icarus icarus(find_chip("tm1637"), Icarus::Model::kRtl);
  EXPECT_THAT(icarus.replay(vectors_of(Rig("tm1637").send("C0 01 02 03 04 05 06/8F"))),
              testing::AllOf(StartsWith("same"), HasSubstr("x in 0 cycles")));
  EXPECT_THAT(icarus.replay(vectors_of(Rig("tm1637").send("C0 01 02 03 04 05/8F"))),
              testing::AllOf(StartsWith("same"), testing::Not(HasSubstr("x in 0 cycles"))));
}

TEST(FourState, NoticesAWrongPinAndAStrayX) {
  const Icarus icarus(find_chip("tm1640"), Icarus::Model::kRtl);
  const std::string vectors = vectors_of(Rig().send("C1 A5/8F"));
  ASSERT_THAT(icarus.replay(vectors), StartsWith("same"));
  EXPECT_THAT(icarus.replay(replace_all(vectors, " a5 200 ", " a5 400 ")), StartsWith("line"));
  EXPECT_THAT(icarus.replay(replace_all(vectors, " ff\n", " fe\n")), StartsWith("line"));
}

TEST(Netlist, GivesTheSamePinsOnRandomTraffic) {
  expect_same_on_random_traffic(Icarus::Model::kNetlist);
}

TEST(Netlist, GivesTheSamePinsOnTheExamples) {
  expect_same_on_captures(Icarus::Model::kNetlist,
                          {project_path("waveforms/captures"), project_path("tests/recordings")});
}

TEST(PublicRecordings, GiveTheSamePinsOnTheNetlist) {
  SKIP_WITHOUT_SHARED();
  expect_same_on_captures(Icarus::Model::kNetlist, {shared_path("recordings")});
}

}  // namespace
}  // namespace tm16sim
