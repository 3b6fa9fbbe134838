#include "testbench/diagnosis/hints/repairs.h"

#include <algorithm>
#include <set>

#include "models/reference/commands.h"
#include "testbench/diagnosis/traffic/traffic.h"

namespace tm16sim::hints {
namespace {

// Twice the longest write. It bounds the work, which grows with the square of the length.
constexpr std::size_t kMostClocks = std::size_t{2} * 9 * (kMaxRamBytes + 1);

// Empty unless the clocks are whole bytes, and perhaps the spare clock that prepares an END.
Bytes split_into_bytes(const ChipProfile& chip, const ClockedBits& bits, std::size_t clocks) {
  const std::size_t spare = bits.size() % clocks;
  if (spare > 1 || (spare == 1 && (chip.has_strobe() || bits.back()))) return {};
  Bytes bytes(bits.size() / clocks);
  for (std::size_t i = 0; i < bytes.size(); ++i) {
    for (int clock = 0; clock < 8; ++clock) {
      if (!bits[i * clocks + clock]) continue;
      bytes[i] |= static_cast<std::uint8_t>(1U << chip.protocol.bit_at(clock));
    }
  }
  return bytes;
}

bool is_whole_transaction(const ChipProfile& chip, const Bytes& bytes) {
  return !bytes.empty() && is_described(chip, bytes.front(), bytes.size() - 1);
}

bool are_all(const ClockedBits& bits, bool level) {
  return std::find(bits.begin(), bits.end(), !level) == bits.end();
}

class RepairList {
 public:
  RepairList(const ChipProfile& chip, const ClockedBits& bits, std::optional<bool> ack_level)
      : chip_(chip), bits_(bits), ack_level_(ack_level), clocks_(chip.protocol.clocks_per_byte()) {}

  std::vector<Repair> list() && {
    try_other_byte_length();
    try_bit_order();
    try_ends();
    try_single_clocks();
    return std::move(repairs_);
  }

 private:
  void try_other_byte_length() {
    const ClockedBits ninths = ninth_bits(bits_);
    if (chip_.protocol.acknowledges) {
      add(Slip::kNoNinthClock, {split_into_bytes(chip_, bits_, 8)}, bits_.size() % 8);
    } else if (are_all(ninths, true) || are_all(ninths, false)) {
      add(Slip::kNinthClock, {split_into_bytes(chip_, bits_, 9)}, bits_.size() % 9);
    }
  }

  void try_bit_order() {
    Bytes bytes = split_into_bytes(chip_, bits_, clocks_);
    std::transform(bytes.begin(), bytes.end(), bytes.begin(), reverse_bits);
    add(Slip::kBitOrder, {bytes}, bits_.size() % clocks_);
  }

  void try_ends() {
    const Bytes bytes = split_into_bytes(chip_, bits_, clocks_);
    for (std::size_t at = 1; at < bytes.size(); ++at) {
      add(Slip::kMissingEnd,
          {{bytes.begin(), bytes.begin() + at}, {bytes.begin() + at, bytes.end()}},
          bits_.size() % clocks_);
    }
  }

  void try_single_clocks() {
    for (std::size_t at = 0; at <= bits_.size(); ++at) {
      for (const bool level : {false, true}) {
        ClockedBits longer = bits_;
        longer.insert(longer.begin() + at, level);
        add_clocks(Slip::kMissingClock, longer);
      }
      if (at == bits_.size()) break;
      ClockedBits shorter = bits_;
      shorter.erase(shorter.begin() + at);
      add_clocks(Slip::kExtraClock, shorter);
    }
  }

  void add_clocks(Slip slip, const ClockedBits& bits) {
    if (ack_level_ && !are_all(ninth_bits(bits), *ack_level_)) return;
    add(slip, {split_into_bytes(chip_, bits, clocks_)}, bits.size() % clocks_);
  }

  void add(Slip slip, const std::vector<Bytes>& transactions, std::size_t spare_clocks) {
    const auto is_whole = [&](const Bytes& bytes) { return is_whole_transaction(chip_, bytes); };
    if (!std::all_of(transactions.begin(), transactions.end(), is_whole)) return;
    if (!known_.emplace(slip, transactions).second) return;
    repairs_.push_back({slip, transactions, static_cast<int>(spare_clocks)});
  }

  const ChipProfile& chip_;
  const ClockedBits& bits_;
  std::optional<bool> ack_level_;
  std::size_t clocks_;
  std::set<std::pair<Slip, std::vector<Bytes>>> known_;
  std::vector<Repair> repairs_;
};

}  // namespace

ClockedBits ninth_bits(const ClockedBits& bits) {
  ClockedBits ninths;
  for (std::size_t i = 8; i < bits.size(); i += 9) ninths.push_back(bits[i]);
  return ninths;
}

std::optional<Bytes> read_transaction(const ChipProfile& chip, const ClockedBits& bits) {
  const Bytes bytes = split_into_bytes(chip, bits, chip.protocol.clocks_per_byte());
  return is_whole_transaction(chip, bytes) ? std::optional(bytes) : std::nullopt;
}

std::vector<Repair> list_repairs(const ChipProfile& chip, const ClockedBits& bits,
                                 std::optional<bool> ack_level) {
  if (bits.size() > kMostClocks) return {};
  return RepairList(chip, bits, ack_level).list();
}

}  // namespace tm16sim::hints
