#include "models/reference/register_model.h"

#include <utility>

#include "models/reference/commands.h"

namespace tm16sim {

RegisterModel::RegisterModel(const ChipConfig& config)
    : chip_(config.profile), readings_(config.readings) {
  state_.mode_grids = chip_->modes.grids_at_power_on;
  state_.display_on = config.warm;
  state_.brightness = config.warm ? 7 : 0;
}

void RegisterModel::command(std::uint8_t byte) {
  const CommandKind kind = decode_command(*chip_, byte).kind;
  if (chip_->protocol.is_addressed) {
    awaiting_parameter_ = kind;
    if (kind == CommandKind::kAddress) address_ = address_in(*chip_, byte);
    return;
  }
  switch (kind) {
    case Command::Kind::kMode:
      set_mode(byte % 4);
      break;
    case Command::Kind::kWrite:
    case Command::Kind::kReadKeys:
      fixed_mode_ = (byte & 0x04) != 0;
      break;
    case Command::Kind::kDisplay:
      state_.display_on = (byte & 0x08) != 0;
      state_.brightness = byte % 8;
      break;
    case Command::Kind::kAddress:
      address_ = byte % (chip_->protocol.checks_address ? 64 : 16);
      wrapped_ = false;
      break;
    case Command::Kind::kUnknown:
      break;
  }
}

DataOutcome RegisterModel::parameter(std::uint8_t byte) {
  const CommandKind kind = std::exchange(awaiting_parameter_, CommandKind::kUnknown);
  if (kind == CommandKind::kAddress) return store(byte);
  DataOutcome outcome;
  if (kind != CommandKind::kDisplay) return outcome;
  const Settings settings = decode_settings(byte);
  state_.display_on = settings.on && !settings.standby;
  state_.brightness = settings.brightness;
  state_.seven_segments = settings.seven_segments;
  outcome.is_setting = true;
  return outcome;
}

void RegisterModel::set_mode(int mode) {
  state_.display_on = state_.display_on && readings_[Reading::kSameMode] && mode == mode_;
  state_.mode_grids = chip_->modes.grids_for(mode);
  mode_ = mode;
}

}  // namespace tm16sim
