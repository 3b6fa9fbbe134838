#pragma once

#include <cstddef>
#include <vector>

#include "sim/program/sweep/faults/clean_run.h"
#include "testbench/stimulus/upset.h"

namespace tm16sim {

/// Above this many places for one kind of upset, a sample is tried.
inline constexpr std::size_t kMostPlacesTried = 1000;
inline constexpr unsigned kSampleSeed = 1640;

bool can_upset(UpsetKind kind, const ChipProfile& chip, bool is_firmware);

/// Where `kind` can strike, up to the time `last`.
std::vector<UpsetPlace> places_for(UpsetKind kind, const CleanRun& run, Time last);

/// Keeps the order. It keeps the first of each clock of each command too, even past `most`, as
/// chance would miss a command that is sent once.
std::vector<UpsetPlace> sample_places(const std::vector<UpsetPlace>& places, std::size_t most);

/// Keeps the order, and gives every place the same chance.
std::vector<UpsetPlace> sample_evenly(const std::vector<UpsetPlace>& places, std::size_t most);

}  // namespace tm16sim
