#pragma once

#include "models/chip/rtl.h"

// How each top module's ports map to ChipProfile::leds.pin_names, and what the board puts on the
// inputs that only some chips have. Templates, so that an altered copy of a module fits too.
namespace tm16sim {

/// Two wires into the chip, and nothing on the board for it to sense.
struct InputOnlyPinout {
  template <typename Top>
  static void set_bus(Top& top, bool clk, bool din, bool /*stb*/) {
    top.clk_i = clk;
    top.din_i = din;
  }

  template <typename Top>
  static bool pulls_data(const Top& /*top*/) {
    return false;
  }

  template <typename Top>
  static void sense(Top& /*top*/, const ChipConfig& /*config*/, const Loads& /*loads*/) {}
};

struct Tm1640Pinout : InputOnlyPinout {
  template <typename Top>
  static Drive drive(const Top& top) {
    return {top.seg_source_o, PinMask{top.grid_sink_o} << 8};
  }
};

struct Tm1620Pinout : InputOnlyPinout {
  template <typename Top>
  static void set_bus(Top& top, bool clk, bool din, bool stb) {
    InputOnlyPinout::set_bus(top, clk, din, stb);
    top.stb_i = stb;
  }

  template <typename Top>
  static Drive drive(const Top& top) {
    return {top.seg_source_o | PinMask{top.seg14_grid5_source_o} << 12 |
                PinMask{top.seg13_grid6_source_o} << 13,
            PinMask{top.grid_sink_o} << 8 | PinMask{top.seg14_grid5_sink_o} << 12 |
                PinMask{top.seg13_grid6_sink_o} << 13};
  }
};

struct Tm1643Pinout : InputOnlyPinout {
  template <typename Top>
  static Drive drive(const Top& top) {
    return {top.da_source_o | PinMask{top.db_source_o} << 9,
            top.da_sink_o | PinMask{top.db_sink_o} << 9};
  }

  template <typename Top>
  static void sense(Top& top, const ChipConfig& config, const Loads& loads) {
    top.detect_open_i = config.detect_open_leds;
    top.open_i = 0;
    if (loads.open_leds.none()) return;
    const std::vector<LedSite>& sites = config.profile->leds.sites;
    for (std::size_t i = 0; i < sites.size(); ++i) {
      if (loads.open_leds[i] && sites[i].slot == top.sense_slot_o) {
        top.open_i |= pin_bit(sites[i].anode);
      }
    }
  }
};

/// A data pin that the chip can pull low, and a key matrix on SEG1 to SEG8.
struct KeyedPinout {
  template <typename Top>
  static void set_bus(Top& top, bool clk, bool din, bool /*stb*/) {
    top.clk_i = clk;
    top.dio_i = din;
  }

  template <typename Top>
  static bool pulls_data(const Top& top) {
    return top.dio_sink_o != 0;
  }

  /// The K lines that a key joins to one of the `driving` SEG pins.
  static std::uint8_t joined_lines(KeyMask keys, PinMask driving) {
    std::uint8_t lines = 0;
    for (int line = 0; keys != 0; ++line, keys >>= kKeysPerLine) {
      if ((keys & driving & 0xFF) != 0) lines = static_cast<std::uint8_t>(lines | 1U << line);
    }
    return lines;
  }
};

struct Tm1637Pinout : KeyedPinout {
  template <typename Top>
  static Drive drive(const Top& top) {
    return {PinMask{top.grid_source_o} << 8, top.seg_sink_o};
  }

  template <typename Top>
  static void sense(Top& top, const ChipConfig& /*config*/, const Loads& loads) {
    top.k_ni = ~joined_lines(loads.keys, top.seg_sink_o) & 0b11;
  }
};

struct Tm1638Pinout : KeyedPinout {
  template <typename Top>
  static void set_bus(Top& top, bool clk, bool din, bool stb) {
    KeyedPinout::set_bus(top, clk, din, stb);
    top.stb_i = stb;
  }

  template <typename Top>
  static Drive drive(const Top& top) {
    return {top.seg_source_o, PinMask{top.grid_sink_o} << 10};
  }

  template <typename Top>
  static void sense(Top& top, const ChipConfig& /*config*/, const Loads& loads) {
    top.k_i = joined_lines(loads.keys, top.seg_source_o) & 0b111;
  }
};

}  // namespace tm16sim
