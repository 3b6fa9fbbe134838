#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <optional>

#include "models/profile/chip_config.h"

namespace tm16sim {

/// All that decides what the chip shows.
struct DisplayState {
  std::array<std::optional<std::uint8_t>, kMaxRamBytes> ram;  ///< Empty if never written.
  bool display_on = false;
  int brightness = 0;
  bool seven_segments = false;    ///< SEG8 is no segment, as a TM1650 can be told.
  std::optional<int> mode_grids;  ///< As the mode has it. Empty if that is undefined.

  bool has_data() const {
    return std::any_of(ram.begin(), ram.end(), [](const auto& byte) { return byte.has_value(); });
  }

  int scanned_grids(const ChipProfile& chip) const {
    return mode_grids.value_or(chip.most_grid_slots());
  }

  bool operator==(const DisplayState& other) const {
    return ram == other.ram && display_on == other.display_on && brightness == other.brightness &&
           seven_segments == other.seven_segments && mode_grids == other.mode_grids;
  }
};

/// What became of a data byte.
struct DataOutcome {
  std::optional<int> address;  ///< Empty if it was dropped.
  bool past_end = false;       ///< It was dropped, or the address had wrapped.
  bool changed = false;        ///< It replaced another value.
  bool is_setting = false;     ///< It was no data, but the settings of a display command.
};

/// The datasheets' commands: from bytes to RAM and display settings.
class RegisterModel {
 public:
  explicit RegisterModel(const ChipConfig& config);

  void command(std::uint8_t byte);
  DataOutcome data(std::uint8_t byte);

  const DisplayState& state() const { return state_; }
  bool fixed_mode() const { return fixed_mode_; }

  /// Where the next data byte goes. Past the end of the RAM, it is dropped.
  int address() const { return address_; }

 private:
  void set_mode(int mode);
  DataOutcome parameter(std::uint8_t byte);
  DataOutcome store(std::uint8_t byte);

  const ChipProfile* chip_;
  Readings readings_;
  DisplayState state_;
  CommandKind awaiting_parameter_{};  // On an addressed chip.
  int mode_ = 3;
  int address_ = 0;
  bool wrapped_ = false;
  bool fixed_mode_ = false;
};

}  // namespace tm16sim
