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

// Inline, as each byte goes to a model for every mix of readings.
inline DataOutcome RegisterModel::data(std::uint8_t byte) {
  if (chip_->protocol.is_addressed) return parameter(byte);
  const int size = chip_->protocol.ram_bytes;
  if (address_ >= size) return {std::nullopt, /*past_end=*/true, /*changed=*/false};

  const DataOutcome outcome = store(byte);
  if (!fixed_mode_ || readings_[Reading::kFixedBurst]) ++address_;
  if (address_ == size && readings_[Reading::kOverflow]) {
    address_ = 0;
    wrapped_ = true;
  }
  return outcome;
}

inline DataOutcome RegisterModel::store(std::uint8_t byte) {
  std::optional<std::uint8_t>& cell = state_.ram.at(address_);
  const DataOutcome outcome{address_, wrapped_, cell.value_or(byte) != byte};
  cell = byte;
  return outcome;
}

}  // namespace tm16sim
