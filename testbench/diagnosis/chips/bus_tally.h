#pragma once

#include <array>
#include <cstdint>
#include <map>
#include <optional>
#include <tuple>

#include "models/reference/serial_model.h"

namespace tm16sim {

/// A transaction of whole bytes, without its data.
struct TransactionForm {
  std::uint8_t command;
  std::uint64_t more_bytes;

  bool operator<(const TransactionForm& other) const {
    return std::tie(command, more_bytes) < std::tie(other.command, other.more_bytes);
  }
};

struct FormCount {
  std::uint64_t count = 0;
  std::uint64_t clocks = 0;
  std::uint64_t with_spare_clock = 0;
  std::uint64_t first = 0;  ///< How many whole transactions came before the first of this form.
};

/// Clocks that come before the first transaction.
struct LeadingClocks {
  std::uint64_t count = 0;
  Time first{};
  Time last{};
};

/// What a whole run holds, as one kind of serial interface takes it. Its size is bounded.
struct BusTally {
  const ChipProfile* listener = nullptr;
  std::map<TransactionForm, FormCount> forms;
  std::uint64_t clocks = 0;  ///< All but those of empty transactions.
  std::array<std::uint8_t, kMaxRamBytes> bits_written{};

  BusLevels initial = kReleasedBus;
  LeadingClocks leading;
  Time first_pause{};    ///< From the start of the input to the first transaction.
  Time longest_pause{};  ///< Between the starts of two transactions.
};

/// Follows the bus with the reference model's serial interface. Timing limits play no part.
class BusTallier {
 public:
  /// `initial` is the bus at `begin`.
  BusTallier(const ChipProfile& listener, bool restarts, Time begin, const BusLevels& initial);

  void observe(Time at, const BusLevels& levels) {
    pads_.apply(levels, [&](Edge edge) {
      if (const SerialEvent event = serial_.apply(edge); event != SerialEvent::kNone) on(event, at);
    });
  }

  BusTally finish() &&;

 private:
  void on(SerialEvent event, Time at);
  void on_stray_clock(Time at);
  void on_clock(SerialEvent event);
  void open(Time at);
  void close();
  bool is_whole() const;

  InputPads pads_;
  SerialModel serial_;
  BusTally tally_;
  Time begin_;
  std::optional<Time> last_start_;
  std::uint64_t whole_count_ = 0;

  // Of the transaction under way.
  std::uint8_t command_ = 0;
  std::uint64_t clocks_ = 0;
};

}  // namespace tm16sim
