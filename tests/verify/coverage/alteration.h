#pragma once

#include <verilated.h>
#include <verilated_cov.h>

#include <string>

namespace tm16sim {

/// The folder in which each chip leaves its counts.
inline std::string alteration_argument;

template <typename Top>
struct Altered : Top {
  using Top::Top;

  ~Altered() override {
    static int chips = 0;
    const std::string path = alteration_argument + "/" + std::to_string(++chips) + ".dat";
    this->contextp()->coveragep()->write(path.c_str());
  }
};

}  // namespace tm16sim
