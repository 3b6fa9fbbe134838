#pragma once

#include <optional>
#include <vector>

#include "sim/lab/session/session.h"
#include "testbench/stimulus/bus_driver.h"

namespace tm16sim {

/// What the host wants the chip to hold.
struct Content {
  Bytes ram;  ///< Missing bytes are 0.
  bool display_on = true;
  int brightness = 7;
};

/// The microcontroller of a live bench. All that it does goes over the bus, edge by edge.
class Host {
 public:
  /// `session` must outlive it, and have no other driver.
  explicit Host(Session& session);

  /// Writes what differs, and lets whole frames pass until the display shows it.
  void show(const Content& content);

  /// Queues transactions, to be sent as time passes. `hold` is how long after each rising edge of
  /// CLK the data line changes; without it the timing is the datasheet's.
  void send(const std::vector<Bytes>& transactions, std::optional<Time> hold = {});

  /// Flips one line, late enough to break no timing rule, and lets time reach that edge.
  void toggle(Line line);

  /// Holds `keys` down until the chip has scanned them, and reads them back.
  void press(KeyMask keys);

 private:
  void catch_up();
  void close_transaction();
  void write_ram(const Bytes& ram, const DisplayState& held);

  Session& session_;
  const ChipProfile& chip_;
  BusDriver driver_;
};

}  // namespace tm16sim
