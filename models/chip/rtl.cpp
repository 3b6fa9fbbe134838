#include "models/chip/rtl.h"

#include <Vhtm1640.h>
#include <Vtm1620.h>
#include <Vtm1637.h>
#include <Vtm1638.h>
#include <Vtm1640.h>
#include <Vtm1640_hxy.h>
#include <Vtm1643.h>

#include <string_view>
#include <utility>

#include "models/base/error.h"
#include "models/chip/verilated_rtl.h"

namespace tm16sim {

std::unique_ptr<Rtl> make_rtl(const ChipConfig& config) {
  using Maker = std::unique_ptr<Rtl> (*)(const ChipConfig&);
  static constexpr std::pair<std::string_view, Maker> kTops[] = {
      {"tm1640", VerilatedRtl<Vtm1640, Tm1640Pinout>::make},
      {"tm1640-hxy", VerilatedRtl<Vtm1640_hxy, Tm1640Pinout>::make},
      {"htm1640", VerilatedRtl<Vhtm1640, Tm1640Pinout>::make},
      {"tm1620", VerilatedRtl<Vtm1620, Tm1620Pinout>::make},
      {"tm1643", VerilatedRtl<Vtm1643, Tm1643Pinout>::make},
      {"tm1637", VerilatedRtl<Vtm1637, Tm1637Pinout>::make},
      {"tm1638", VerilatedRtl<Vtm1638, Tm1638Pinout>::make},
  };
  for (const auto& [name, make] : kTops) {
    if (name == config.profile->name) return make(config);
  }
  throw ModelFault("no top module for " + config.profile->name);
}

}  // namespace tm16sim
