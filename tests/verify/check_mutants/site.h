#pragma once

#include <bitset>
#include <cstdio>
#include <cstdlib>
#include <functional>
#include <optional>
#include <type_traits>

// Comparisons that can be made wrong at run time. TM16SIM_MUTANT switches one mutant on. Without
// it, the program lists at exit the mutants that would have made some comparison come out
// otherwise.
namespace tm16sim::mutation {

/// Mutant n is change n % kChanges at site n / kChanges. Only an ordering has a limit to move.
enum Change { kAlwaysTrue, kAlwaysFalse, kLimitUp, kLimitDown, kChanges };

class Switchboard {
 public:
  ~Switchboard() {
    for (std::size_t mutant = 0; mutant < would_matter_.size(); ++mutant) {
      if (would_matter_[mutant]) std::fprintf(stderr, "mutant %zu matters\n", mutant);
    }
  }

  /// `outcome`, unless this mutant is on.
  bool choose(int site, Change change, bool outcome, bool mutated) {
    const int mutant = site * kChanges + change;
    if (chosen_ < 0 && mutated != outcome) would_matter_.set(mutant);
    return mutant == chosen_ ? mutated : outcome;
  }

 private:
  const char* variable_ = std::getenv("TM16SIM_MUTANT");
  int chosen_ = variable_ == nullptr ? -1 : std::atoi(variable_);
  std::bitset<4096> would_matter_;
};

inline Switchboard switchboard;

struct Site {
  int index;
};

template <typename Value>
struct LeftSide {
  const Value& value;
  int site;

  template <typename Compare, typename Other>
  bool equality(const Other& other) const {
    bool outcome = Compare()(value, other);
    outcome = switchboard.choose(site, kAlwaysTrue, outcome, true);
    return switchboard.choose(site, kAlwaysFalse, outcome, false);
  }

  // The limit moves by one: one picosecond, for a time. A real number moves by a tenth.
  template <typename Compare, typename Limit>
  bool ordering(const Limit& limit) const {
    if constexpr (std::is_enum_v<Limit>) {
      const int number = static_cast<int>(value);
      return LeftSide<int>{number, site}.template ordering<Compare>(static_cast<int>(limit));
    } else {
      Limit step{1};
      if constexpr (std::is_floating_point_v<Limit>) step = limit / 10;
      bool outcome = equality<Compare>(limit);
      outcome = switchboard.choose(site, kLimitUp, outcome, Compare()(value, limit + step));
      return switchboard.choose(site, kLimitDown, outcome, Compare()(value + step, limit));
    }
  }
};

#define TM16SIM_MUTABLE(OPERATOR, KIND, COMPARE)                            \
  template <typename Value>                                                 \
  LeftSide<Value> operator OPERATOR(const Value& value, Site site) {        \
    return {value, site.index};                                             \
  }                                                                         \
  template <typename Value, typename Other>                                 \
  bool operator OPERATOR(const LeftSide<Value>& left, const Other& right) { \
    return left.template KIND<COMPARE>(right);                              \
  }

TM16SIM_MUTABLE(==, equality, std::equal_to<>)
TM16SIM_MUTABLE(!=, equality, std::not_equal_to<>)
TM16SIM_MUTABLE(<, ordering, std::less<>)
TM16SIM_MUTABLE(<=, ordering, std::less_equal<>)
TM16SIM_MUTABLE(>, ordering, std::greater<>)
TM16SIM_MUTABLE(>=, ordering, std::greater_equal<>)

#undef TM16SIM_MUTABLE

// The standard library compares anything with an optional, which would be as good a match.
template <typename Value, typename Other>
bool operator==(const LeftSide<Value>& left, const std::optional<Other>& right) {
  return left.template equality<std::equal_to<>>(right);
}

}  // namespace tm16sim::mutation
