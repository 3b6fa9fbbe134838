#include <gtest/gtest.h>

#include <ostream>
#include <string>

#include "tests/verify/exercises/exercises.h"

namespace tm16sim {

std::ostream& operator<<(std::ostream& out, const Exercise& exercise) {
  return out << exercise.name;
}

namespace {

class Workout : public testing::TestWithParam<Exercise> {};

TEST_P(Workout, PassesOnEveryChip) {
  for (const ChipProfile& chip : all_chips()) {
    EXPECT_NO_THROW(GetParam().run(chip, make_rtl)) << chip.name;
  }
}

INSTANTIATE_TEST_SUITE_P(, Workout, testing::ValuesIn(workout()),
                         testing::PrintToStringParamName());

}  // namespace
}  // namespace tm16sim
