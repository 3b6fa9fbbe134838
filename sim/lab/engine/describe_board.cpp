#include <algorithm>
#include <nlohmann/json.hpp>

#include "models/base/error.h"
#include "models/base/text.h"
#include "models/panel/builtin_panels.h"
#include "models/panel/geometry.h"
#include "sim/config/options/board_options.h"
#include "sim/lab/engine/describe.h"
#include "sim/lab/session/patterns.h"

namespace tm16sim {
namespace {

bool fits(const ChipProfile& chip, const std::string& panel) {
  try {
    return builtin_panel(chip, panel).has_value();
  } catch (const InputError&) {
    return false;
  }
}

std::vector<std::string> panels_for(const ChipProfile& chip) {
  std::vector<std::string> names;
  for (const PanelSummary& summary : builtin_panel_summaries()) {
    for (const char* digits : {"4", "6", "8"}) {
      const std::string name = replace_all(summary.name, "xN", std::string("x") + digits);
      if (fits(chip, name)) names.push_back(name);
      if (name == summary.name) break;
    }
  }
  return names;
}

Json sites_json(const Panel& panel) {
  const LedSet wired = panel.wired();
  Json sites = Json::array();
  for (const LedSite& site : panel.chip->leds.sites) {
    Json json;
    json["anode"] = site.anode;
    json["cathode"] = site.cathode;
    json["seg"] = site.seg;
    json["grid"] = site.grid;
    json["address"] = site.address;
    json["bit"] = site.bit;
    json["slot"] = site.slot;
    json["wired"] = wired.test(sites.size());
    json["broken"] = panel.broken.test(sites.size());
    sites.push_back(json);
  }
  return sites;
}

Json point_json(const Point& point) { return Json::array({point.x, point.y}); }

Json layout_json(const PanelGeometry& geometry) {
  Json json;
  json["width"] = geometry.width;
  json["height"] = geometry.height;
  for (const char* list : {"faces", "leds", "labels"}) json[list] = Json::array();
  for (const Box& face : geometry.faces) {
    json["faces"].push_back(Json::array({face.corner.x, face.corner.y, face.width, face.height}));
  }
  for (const LedShape& shape : geometry.leds) {
    Json& led = json["leds"].emplace_back();
    led["site"] = shape.site;
    if (shape.green) led["green"] = *shape.green;
    led["centre"] = point_json(shape.centre);
    for (const Point& corner : shape.outline) led["outline"].push_back(point_json(corner));
  }
  for (const Label& label : geometry.labels) {
    Json& entry = json["labels"].emplace_back();
    entry["text"] = label.text;
    entry["centre"] = point_json(label.centre);
    entry["width"] = label.width;
  }
  return json;
}

// A panel that names no keys gets the chip's whole matrix.
Json keys_json(const Panel& panel) {
  std::vector<Key> keys = panel.keys;
  if (keys.empty()) {
    for (const KeySite& site : panel.chip->keys.sites) keys.push_back({site.name(), site.mask()});
  }
  Json list = Json::array();
  for (const Key& key : keys) {
    Json& entry = list.emplace_back();
    entry["name"] = key.name;
    entry["mask"] = key.mask;
  }
  return list;
}

Json chip_json(const ChipProfile& chip) {
  Json json;
  json["name"] = chip.name;
  json["title"] = chip.title;
  json["oscillatorHz"] = chip.oscillator_hz;
  json["cyclesPerSlot"] = chip.cycles_per_slot;
  json["gridSlots"] = chip.most_grid_slots();
  json["ramBytes"] = chip.protocol.ram_bytes;
  json["hasStrobe"] = chip.has_strobe();
  json["hasKeys"] = chip.has_keys();
  json["drivesData"] = chip.drives_data();
  json["gridsSource"] = chip.leds.grids_source;
  json["charlieplexed"] = chip.leds.charlieplexed;
  json["pins"] = chip.leds.pin_names;
  json["dutySixteenths"] = kDutySixteenths;
  json["setup"] = to_seconds(chip.limits[Interval::kSetup].value_or(Time::zero()));
  json["hold"] = to_seconds(chip.limits[Interval::kHold].value_or(Time::zero()));
  json["maxGridAmps"] = chip.electrical.max_grid_amps;
  json["panels"] = panels_for(chip);
  return json;
}

}  // namespace

Json describe_chips() {
  Json chips = Json::array();
  for (const ChipProfile& chip : all_chips()) chips.push_back(chip_json(chip));
  return chips;
}

Json describe_ranges() {
  Json ranges;
  for (const BoardOption& option : board_options()) {
    if (!option.range) continue;
    ranges[std::string(option.name)] = Json::array({option.range->least, option.range->most});
  }
  return ranges;
}

Json describe_board(const Timeline& timeline) {
  const Panel& panel = timeline.setup().panel;
  Json json;
  json["chip"] = chip_json(*panel.chip);
  json["oscillatorHz"] = timeline.setup().config.oscillator_hz;
  json["panel"] = panel.name;
  json["digits"] = panel.digits().size();
  json["sites"] = sites_json(panel);
  json["layout"] = layout_json(lay_out(panel));
  json["keys"] = keys_json(panel);
  json["sample"] = sample_picture(panel);
  json["recording"] = nullptr;
  return json;
}

}  // namespace tm16sim
