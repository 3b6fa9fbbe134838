#pragma once

#include <cstdint>
#include <optional>

#include "models/reference/register_model.h"
#include "models/reference/serial_model.h"

namespace tm16sim {

/// The reference model from the pins to the registers. Unlike the RTL, it can be copied.
struct ReferenceChip {
  ReferenceChip(const ChipConfig& chip_config, const BusLevels& initial)
      : config(chip_config),
        pads(config.profile->protocol.framing, initial),
        serial(*config.profile, config.readings[Reading::kRepeatedStart], pads),
        registers(config) {}

  /// Calls `on_event(SerialEvent, DataOutcome)` for each edge, once the registers have taken it.
  template <typename OnEvent>
  void apply(const BusLevels& levels, OnEvent on_event) {
    pads.apply(levels, [&](Edge edge) {
      const SerialEvent event = serial.apply(edge);
      if (event == SerialEvent::kCommand && serial.in_key_read() && keys) {
        serial.set_reply(config.profile->keys.encode(*keys));
      }
      on_event(event, take(event, serial.byte()));
    });
  }

  /// Gives the registers the byte that `event` completes, if it is a command or data.
  DataOutcome take(SerialEvent event, std::uint8_t byte) {
    if (event == SerialEvent::kCommand) registers.command(byte);
    return event == SerialEvent::kData ? registers.data(byte) : DataOutcome();
  }

  void cycle_power() {
    config.warm = false;
    serial = SerialModel(*config.profile, serial.restarts(), pads);
    registers = RegisterModel(config);
  }

  ChipConfig config;
  InputPads pads;
  SerialModel serial;
  RegisterModel registers;
  std::optional<KeyMask> keys;  ///< Those that are down. If it is empty, key reads get no reply.
};

}  // namespace tm16sim
