// work_out CHIP ARGUMENT: puts an altered copy of a chip's RTL through every exercise. It prints
// the first that fails, and exits with 1. "alteration.h" says what the copy is, and what ARGUMENT
// means.

#include <Altered_htm1640.h>
#include <Altered_tm1620.h>
#include <Altered_tm1637.h>
#include <Altered_tm1638.h>
#include <Altered_tm1640.h>
#include <Altered_tm1640_hxy.h>
#include <Altered_tm1643.h>
#include <fmt/core.h>

#include <map>
#include <string>

#include "alteration.h"
#include "models/base/error.h"
#include "models/chip/verilated_rtl.h"
#include "tests/verify/exercises/exercises.h"

int main(int argc, char** argv) {
  using namespace tm16sim;
  const std::map<std::string, RtlFactory> tops{
      {"tm1640", VerilatedRtl<Altered<Altered_tm1640>, Tm1640Pinout>::make},
      {"tm1640-hxy", VerilatedRtl<Altered<Altered_tm1640_hxy>, Tm1640Pinout>::make},
      {"htm1640", VerilatedRtl<Altered<Altered_htm1640>, Tm1640Pinout>::make},
      {"tm1620", VerilatedRtl<Altered<Altered_tm1620>, Tm1620Pinout>::make},
      {"tm1643", VerilatedRtl<Altered<Altered_tm1643>, Tm1643Pinout>::make},
      {"tm1637", VerilatedRtl<Altered<Altered_tm1637>, Tm1637Pinout>::make},
      {"tm1638", VerilatedRtl<Altered<Altered_tm1638>, Tm1638Pinout>::make},
  };
  if (argc != 3 || tops.count(argv[1]) == 0) return 2;
  alteration_argument = argv[2];
  for (const Exercise& exercise : workout()) {
    try {
      exercise.run(find_chip(argv[1]), tops.at(argv[1]));
    } catch (const ModelFault& fault) {
      fmt::print("{}: {}\n", exercise.name, fault.what());
      return 1;
    }
  }
  return 0;
}
