#include "testbench/diagnosis/causes/causes.h"

#include <algorithm>
#include <tuple>

namespace tm16sim {
namespace {

// Some findings are about the whole run, whatever instant they name.
enum class Stage { kFromTheStart, kAtItsTime, kByTheEnd, kOutcome };

Stage stage_of(const Finding& finding) {
  if (rule_info(finding.rule).is(kAboutWholeRun)) return Stage::kFromTheStart;
  if (finding.rule == Rule::kExpect) return Stage::kOutcome;
  return rule_info(finding.rule).is(kProvisional) ? Stage::kByTheEnd : Stage::kAtItsTime;
}

auto rank_of(const Finding& finding) {
  return std::tuple(finding.severity, stage_of(finding), finding.first.at, finding.rule);
}

bool can_explain(const Finding& cause, const Finding& effect) {
  const bool is_in_doubt =
      effect.severity == Severity::kUndecided && rule_info(effect.rule).is(kRestsOnBytes);
  if (is_in_doubt && cause.rule == Rule::kTimingUndecidable) return true;
  const bool comes_first = stage_of(cause) == Stage::kFromTheStart ||
                           stage_of(effect) == Stage::kByTheEnd ||
                           cause.first.at <= effect.first.at;
  return comes_first && rule_info(effect.rule).can_follow_from(rule_info(cause.rule));
}

bool can_explain(const CauseAndEffects& group, const Finding& effect) {
  return can_explain(*group.cause, effect) ||
         std::any_of(group.effects.begin(), group.effects.end(),
                     [&](const Finding* cause) { return can_explain(*cause, effect); });
}

}  // namespace

std::vector<CauseAndEffects> group_by_cause(const Findings& findings) {
  std::vector<const Finding*> ranked;
  for (const Finding& finding : findings) ranked.push_back(&finding);
  std::sort(ranked.begin(), ranked.end(),
            [](const Finding* a, const Finding* b) { return rank_of(*a) < rank_of(*b); });

  std::vector<CauseAndEffects> groups;
  for (const Finding* finding : ranked) {
    const auto group = std::find_if(groups.begin(), groups.end(), [&](const CauseAndEffects& each) {
      return can_explain(each, *finding);
    });
    if (group == groups.end()) {
      groups.push_back({finding, {}});
    } else {
      group->effects.push_back(finding);
    }
  }
  return groups;
}

}  // namespace tm16sim
