#pragma once

#include <bitset>
#include <cstdint>
#include <map>
#include <string>
#include <vector>

#include "models/profile/profile.h"
#include "sim/inputs/firmware/cpu/cpu.h"
#include "testbench/results/firmware_facts.h"

namespace tm16sim {

/// The chip whose writes go to this 7-bit address, or null.
const ChipProfile* chip_at_i2c_address(int address);

/// Follows a run, to say at its end what the firmware printed and why it fell silent. This only
/// words advice: no verdict rests on it.
class RunAccount {
 public:
  /// Both must outlive the account. No option is suggested for a pin that is `wired`.
  RunAccount(const ProgramFacts& program, const Cpu& cpu, const PinSet& wired)
      : program_(&program), cpu_(&cpu), wired_(wired) {}

  void note_display_change(Time now) { last_display_change_ = now; }
  void note_other_pulse() { facts_.may_have_other_buses = true; }
  void note_printed(std::uint8_t byte);
  void note_i2c_address(const CpuEvent& start, bool acknowledged);
  void note_poll(const CpuEvent& poll) { polls_.push_back(poll); }

  /// `end` is kTimeUp or kHalted.
  void close(const CpuEvent& end);
  void close_with_failure(std::string sentence);

  const FirmwareFacts& facts() const { return facts_; }

  /// For a run whose display carried on regardless. Empty if there is nothing to say, or if
  /// facts() says it.
  std::string aside() const;

 private:
  std::string describe_unanswered() const;
  std::string describe_poll(const CpuEvent& poll, bool with_advice) const;
  std::string in_code(Origin site) const;

  const ProgramFacts* program_;
  const Cpu* cpu_;
  PinSet wired_;
  Time last_display_change_{};
  std::map<int, CpuEvent> unanswered_;  ///< By address: its first try.
  std::bitset<128> answered_;
  std::vector<CpuEvent> polls_;
  FirmwareFacts facts_;
};

}  // namespace tm16sim
