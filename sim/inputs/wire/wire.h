#pragma once

#include <memory>

#include "sim/config/options/wires.h"
#include "testbench/checks/setup.h"
#include "testbench/stimulus/source.h"

namespace tm16sim {

/// What Setup::mcu_vdd should be with these wires. If every line has a pull-up or a level of its
/// own, the MCU's supply never reaches the chip, and the highest of those levels stands for it.
std::optional<double> host_high_volts(const Wires& wires, const Setup& setup);

/// Puts `wires` between a host and the chip of `setup`. With no wires it returns `host` itself.
///
/// Each edge then reaches the chip when its line crosses the chip's threshold, and a pulse that
/// the chip has to see, but which stops short of 0.7 or 0.3 VDD, is `input-level`. A host that
/// reads the data line sees it low until it has risen.
///
/// Other stimuli keep their times and order. So before a probe that should see the last write,
/// wait Wires::settle_time() more.
std::unique_ptr<Source> through_wires(std::unique_ptr<Source> host, const Wires& wires,
                                      const Setup& setup);

}  // namespace tm16sim
