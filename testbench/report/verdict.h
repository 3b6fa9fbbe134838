#pragma once

#include <set>
#include <string_view>

#include "testbench/report/report.h"

namespace tm16sim {

/// The user's changes to which rules fail a run.
class RulePolicy {
 public:
  /// Drops a rule. Throws InputError for an unknown id, or one that is also denied.
  void allow(std::string_view id);

  /// Makes a rule, or all "warnings" that are not allowed, an error. Throws as allow() does.
  void deny(std::string_view id);

  void apply(Findings& findings) const;

 private:
  std::set<Rule> allowed_;
  std::set<Rule> denied_;
  bool denies_warnings_ = false;
};

Verdict decide(const Findings& findings);

std::string_view verdict_name(Verdict verdict);

/// 0, 1 or 4.
int exit_status(Verdict verdict);

}  // namespace tm16sim
