#include "tests/verify/exercises/exercises.h"

#include <fmt/core.h>

#include <random>

#include "models/base/error.h"
#include "models/profile/driver_commands.h"
#include "testbench/plain/plain_testbench.h"
#include "tests/rig/random_traffic.h"
#include "tests/verify/exercises/bare_chip.h"

namespace tm16sim {
namespace {

std::uint8_t to_byte(std::uint64_t value) { return static_cast<std::uint8_t>(value); }

void require(bool condition, std::string_view what) {
  if (!condition) throw ModelFault(fmt::format("wrong {}", what));
}

// The scoreboard and the scan monitor do the checking.
void play(RandomRun run, const RtlFactory& rtl) {
  run.setup.simulation.rtl = rtl;
  ListSource source(std::move(run.stimuli));
  run_plain(run.setup, source);
}

void legal_traffic(const ChipProfile& chip, const RtlFactory& rtl) {
  for (std::uint32_t seed = 1; seed <= 4; ++seed) play(legal_run(chip, seed, 60), rtl);
}

void illegal_traffic(const ChipProfile& chip, const RtlFactory& rtl) {
  for (std::uint32_t seed = 1; seed <= 12; ++seed) play(illegal_run(chip, seed, 100), rtl);
}

void open_leds(const ChipProfile& chip, const RtlFactory& rtl) {
  if (!chip.leds.charlieplexed) return;
  std::mt19937 random(1);
  for (std::uint32_t seed = 1; seed <= 4; ++seed) {
    RandomRun run = legal_run(chip, seed, 40);
    for (int site = 0; site < kMaxLeds; ++site) run.setup.panel.broken[site] = random() % 2 == 0;
    play(std::move(run), rtl);
  }
}

// Every key alone, every pair in one column or one row, and a read that runs past the key bytes.
void every_key(const ChipProfile& chip, const RtlFactory& rtl) {
  if (!chip.has_keys()) return;
  const Setup setup(chip);
  BusDriver bus(chip);
  if (chip.keys.needs_display_on) bus.transaction(display_transaction(chip, /*on=*/true, 7));
  for (const KeySite& key : chip.keys.sites) {
    for (const KeyMask pattern : {0x001, 0x003, 0x101}) {
      bus.hold_keys(pattern * key.mask());
      bus.wait(setup.settle_time());
      bus.start();
      bus.send(read_keys_command(chip));
      for (int byte = 0; byte < 9; ++byte) bus.read_byte();
      bus.end();
    }
  }
  play({setup, bus.take()}, rtl);
}

// A key counts after two scans, and is let go after one. So a bounce of all the others hides none.
void bouncing_keys(const ChipProfile& chip, const RtlFactory& rtl) {
  if (!chip.keys.debounces) return;
  const Setup setup(chip);
  const Cycle scan = Cycle{chip.keys.frames_per_scan} * chip.most_frame_cycles();
  BusDriver bus(chip);
  bus.transaction(display_transaction(chip, /*on=*/true, 7));
  Cycle now = 0;
  for (const KeySite& key : chip.keys.sites) {
    for (const KeyMask keys : {key.mask(), chip.keys.fitted(), key.mask(), KeyMask{0}}) {
      bus.hold_keys(keys);
      now += scan;
      bus.wait(setup.config.oscillator().time_of(now) - bus.now());
      bus.transaction({read_keys_command(chip)});
    }
  }
  play({setup, bus.take()}, rtl);
}

// A level at power-on is no edge, so it opens no transaction.
void low_from_power_on(const ChipProfile& chip, const RtlFactory& rtl) {
  BusDriver bus(chip, {{Level::kHigh, Level::kLow, Level::kLow}});
  bus.send_bits(0x8F, 8);
  bus.end();
  bus.transaction({0xC0, 0x06});
  play({Setup(chip), bus.take()}, rtl);
}

// A clock outside a transaction finishes no byte. An END may take one clock of its own.
void clock_after_cut_byte(const ChipProfile& chip, const RtlFactory& rtl) {
  BusDriver bus(chip);
  for (const int bits : {6, 7}) {
    bus.start();
    bus.send(write_transactions(chip, 0, {0}).back().front());
    bus.send_bits(0x15, bits);
    bus.end();
    bus.send_bit(true);
  }
  play({Setup(chip), bus.take()}, rtl);
}

// Under Verilator every register starts at 0, which would hide a reset that is missing.
void reset_after_use(const ChipProfile& chip, const RtlFactory& rtl) {
  int uses = 0;
  const RtlFactory used_rtl = [&](const ChipConfig& config) {
    BareChip used(config, rtl);
    const auto fill = [&](std::uint8_t byte) {
      for (const Bytes& bytes : write_transactions(chip, 0, Bytes(chip.protocol.ram_bytes, byte)))
        used.send(bytes);
    };
    fill(0xFF);
    used.send({to_byte(++uses % 3)});
    used.send(display_transaction(chip, /*on=*/true, 7));
    used.loads.keys = ~KeyMask{0};
    const int half_slots = 2 * (chip.most_slots() + uses % chip.most_slots()) + 1;
    for (int i = half_slots * chip.cycles_per_slot / 2 + uses; i > 0; --i) used.tick();

    fill(0x00);  // No reset clears the RAM.
    used.send({to_byte(0xFF - uses)});
    used.send({0x46});
    if (uses % 2 == 0) used.send({0x44});  // The framer's flags toggle with each transaction.
    used.bus.start();
    used.bus.send(0x46);
    used.bus.send_bits(0xFF, uses % 7);
    used.flush();
    used.rtl->power_on(used.pads);  // Now, so that it lets go of the data pin.
    return std::move(used.rtl);
  };
  for (std::uint32_t seed = 1; seed <= 8; ++seed) play(illegal_run(chip, seed, 8), used_rtl);

  for (int i = 0; i < 4; ++i) {
    const Internals inside = used_rtl(ChipConfig(chip))->internals();
    require(inside.shift_register == 0 && inside.bit_count == 0 && inside.address == 0 &&
                inside.brightness == 0 && !inside.display_on,
            "register after reset");
  }

  // A byte with no START, which only a transaction that was left open would take.
  for (int i = 0; i < 2; ++i) {
    BusDriver bus(chip);
    bus.send_bits(0x8F, 8);
    play({Setup(chip), bus.take()}, used_rtl);
  }

  // Data with no command to set it up, and keys that are read before the first scan.
  BusDriver bus(chip);
  for (const Bytes& bytes : {Bytes{0x8F, 0x11, 0x22}, Bytes{0x42}}) bus.transaction(bytes);
  play({Setup(chip), bus.take()}, used_rtl);
}

/// Makes transactions that each change one bit of what a slot takes across the crossing.
class BitFlipper {
 public:
  explicit BitFlipper(const ChipProfile& chip) : chip_(chip) {}

  Bytes flip_for(int slot) {
    const LedSite& site = site_in(slot % chip_.most_grid_slots());
    if (!display_on() || random_() % 3 == 0) {
      display_ ^= display_on() ? 1U << random_() % 4 : 0x08;
      return display_transaction(chip_, display_on(), display_ % 8);
    }
    if (chip_.has_modes() && random_() % 4 == 0)
      return {to_byte(random_() % chip_.modes.grids.size())};
    ram_.at(site.address) ^= 1U << site.bit;
    return write_transactions(chip_, site.address, {to_byte(ram_.at(site.address))}).back();
  }

 private:
  bool display_on() const { return (display_ & 0x08) != 0; }

  const LedSite& site_in(int slot) {
    for (;;) {
      const LedSite& site = chip_.leds.sites[random_() % chip_.leds.sites.size()];
      if (site.slot == slot) return site;
    }
  }

  const ChipProfile& chip_;
  std::mt19937 random_{1};
  std::array<unsigned, kMaxRamBytes> ram_{};
  unsigned display_ = 0x80;
};

// The scoreboard lets a write in the crossing's window show in either slot. The RTL promises more:
// a word that two samples saw is taken, and one that only the last saw is not. So a chip that is
// written in the window must match a twin that is written well before it, or well after.
void crossing(const ChipProfile& chip, const RtlFactory& rtl) {
  BareChip in_window(ChipConfig(chip), rtl);
  BareChip twin(ChipConfig(chip), rtl);
  const auto run = [&](int cycles) {
    while (cycles-- > 0)
      require(in_window.tick().drive == twin.tick().drive, "word from the crossing");
  };
  BitFlipper flipper(chip);
  for (int slot = 0; slot < 500; ++slot) {
    const bool two_samples_see_it = slot / chip.most_slots() % 2 == 0;
    const Bytes write = flipper.flip_for(twin.rtl->internals().slot + 1);
    if (two_samples_see_it) twin.send(write);
    const int cycles_left = two_samples_see_it ? 3 : 2;
    run(chip.cycles_per_slot - cycles_left);
    in_window.send(write);
    run(cycles_left);
    if (!two_samples_see_it) twin.send(write);
  }
}

// Waveforms and the lab show the probes, and Chip trusts them to say when it may run ahead.
void scan_probe(const ChipProfile& chip, const RtlFactory& rtl) {
  BareChip bare(ChipConfig(chip), rtl);
  const int length = chip.cycles_per_slot;
  for (int cycle = 1; cycle <= (chip.most_slots() + 1) * length; ++cycle) {
    const bool listening = bare.tick().listening;
    const Internals inside = bare.rtl->internals();
    const int slot = cycle / length % chip.most_slots();
    const int offset = cycle % length;
    require(inside.slot == slot && inside.step * length / 32 + inside.tick == offset, "position");
    const bool reads_keys = slot == chip.most_grid_slots() && (offset + 1) % (length / 8) == 0;
    require(listening == (reads_keys || offset + 1 + kCrossingCycles >= length), "listening bit");
  }
}

void end_and_send_stray_clocks(BareChip& bare) {
  bare.bus.end();
  bare.flush();
  const Internals closed = bare.rtl->internals();
  bare.bus.send_bits(0xFF, 3);
  bare.flush();
  const Internals clocked = bare.rtl->internals();
  require(clocked.shift_register == closed.shift_register && clocked.bit_count == closed.bit_count,
          "register after stray clocks");
}

void bus_probe(const ChipProfile& chip, const RtlFactory& rtl) {
  BareChip bare(ChipConfig(chip), rtl);
  for (int address = 0; address < (chip.protocol.is_addressed ? chip.protocol.ram_bytes : 16);
       ++address) {
    const int command = write_transactions(chip, address, {0}).back().front();
    const int bits = address % 8;
    bare.bus.start();
    bare.bus.send(to_byte(command));
    bare.bus.send_bits(0xA5, bits);
    bare.flush();
    const Internals inside = bare.rtl->internals();
    const int shifted =
        chip.protocol.msb_first ? (command << 8 | 0xA5) >> (8 - bits) : (0xA500 | command) >> bits;
    require(inside.address == address && inside.bit_count == bits &&
                inside.shift_register == to_byte(shifted),
            "register in a byte");
    bare.bus.send_bits(0x00, 8 - bits);
    bare.bus.acknowledge();
    end_and_send_stray_clocks(bare);

    bare.bus.start();
    bare.bus.send_bits(0x00, address % 7);
    end_and_send_stray_clocks(bare);
  }
}

}  // namespace

const std::vector<Exercise>& workout() {
  static const std::vector<Exercise> exercises{
      {"LegalTraffic", legal_traffic},
      {"ScanProbe", scan_probe},
      {"BusProbe", bus_probe},
      {"ClockAfterCutByte", clock_after_cut_byte},
      {"OpenLeds", open_leds},
      {"EveryKey", every_key},
      {"BouncingKeys", bouncing_keys},
      {"ResetAfterUse", reset_after_use},
      {"Crossing", crossing},
      {"IllegalTraffic", illegal_traffic},
      {"LowFromPowerOn", low_from_power_on},
  };
  return exercises;
}

}  // namespace tm16sim
