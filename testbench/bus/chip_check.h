#pragma once

#include "testbench/report/report.h"

namespace tm16sim {

/// Another chip's traffic can light garbage, or stop short, and earn no more than warnings. This
/// fails such a run. Call it when `report` has the other findings of the bus.
void check_choice_of_chip(Report& report);

}  // namespace tm16sim
