#include "sim/outputs/report/json_report.h"

#include <nlohmann/json.hpp>

#include "models/panel/dot_text.h"
#include "models/panel/readout.h"
#include "models/reference/commands.h"
#include "testbench/checks/expectations.h"
#include "testbench/results/verdict.h"

namespace tm16sim {
namespace {

constexpr int kSchema = 1;

Json rounded_ns(Time time) { return std::chrono::round<std::chrono::nanoseconds>(time).count(); }

template <typename Value, typename Convert>
Json or_null(const std::optional<Value>& value, Convert convert) {
  return value ? Json(convert(*value)) : Json();
}

Json counted_from_one(std::uint64_t number) { return number > 0 ? Json(number) : Json(); }

Json hex_byte(int byte) { return format_hex_bytes({static_cast<std::uint8_t>(byte)}); }

Json hex_list(const Bytes& bytes) {
  Json list = Json::array();
  for (const std::uint8_t byte : bytes) list.push_back(hex_byte(byte));
  return list;
}

void add_picture(Json& json, const Panel& panel, const Picture& picture) {
  json["text"] = read_text(panel.digits(), picture);
  for (const Part& part : panel.parts) {
    if (!part.name.empty()) json["parts"][part.name] = read_part(part, picture);
  }
}

Json final_json(const Report& report) {
  Json json;
  for (int address = 0; address < report.chip().protocol.ram_bytes; ++address) {
    json["ram"].push_back(or_null(report.state.ram.at(address), hex_byte));
  }
  json["display_on"] = report.state.display_on;
  json["brightness"] = report.brightness_known ? Json(report.state.brightness) : Json();
  add_picture(json, report.panel, report.picture);
  return json;
}

Json write_json(const TracedWrite& write) {
  Json json;
  json["at_ns"] = rounded_ns(write.place.at);
  json["transaction"] = write.place.transaction;
  json["byte"] = write.place.byte;
  if (!write.source.empty()) json["source"] = write.source;
  return json;
}

Json wrong_screen_json(const WrongScreen& wrong) {
  Json json;
  json["at_ns"] = rounded_ns(wrong.at);
  json["part"] = wrong.part ? Json(*wrong.part) : Json();
  json["expected"] = wrong.expected ? Json(*wrong.expected) : Json();
  json["right_until"] = or_null(wrong.right_until, write_json);
  json["digits"] = Json::array();
  for (const WrongDigit& digit : wrong.digits) {
    Json& entry = json["digits"].emplace_back();
    entry["digit"] = digit.number;
    entry["shown"] = digit.shown;
    entry["expected"] = digit.expected;
    entry["addresses"] = hex_list({digit.addresses.begin(), digit.addresses.end()});
    entry["right_until"] = or_null(digit.right_until, write_json);
  }
  json["bytes"] = Json::array();
  for (const WrongByte& byte : wrong.bytes) {
    Json& entry = json["bytes"].emplace_back();
    entry["address"] = hex_byte(byte.address);
    entry["value"] = or_null(wrong.state.ram.at(byte.address), hex_byte);
    entry["right"] = hex_byte(byte.right);
    entry["write"] = or_null(byte.write, write_json);
    entry["replaced"] = or_null(byte.replaced, hex_byte);
  }
  return json;
}

Json finding_json(const Finding& finding) {
  const RuleInfo& rule = rule_info(finding.rule);
  Json json;
  json["rule"] = rule.id;
  json["severity"] = severity_name(finding.severity);
  json["count"] = finding.count;
  json["first_ns"] = rounded_ns(finding.first.at);
  json["transaction"] = counted_from_one(finding.first.transaction);
  json["byte"] = counted_from_one(finding.first.byte);
  json["message"] = finding.message;
  json["remedy"] = rule.remedy;
  if (finding.worst) {
    json["worst"]["at_ns"] = rounded_ns(finding.worst->place.at);
    json["worst"]["measured_ns"] = json_nanoseconds(finding.worst->measured);
    json["worst"]["limit_ns"] = json_nanoseconds(finding.worst->limit);
  }
  if (!finding.source.empty()) json["source"] = finding.source;
  for (const WrongScreen& wrong : finding.wrong_screens) {
    json["mismatches"].push_back(wrong_screen_json(wrong));
  }
  return json;
}

void add_timing(Json& json, const Report& report) {
  json["timing"] = Json::object();
  json["gaps"] = Json::object();
  for (const Interval interval : kIntervals) {
    const std::string name(kIntervalNames[interval]);
    const Json shortest = or_null(report.shortest[interval], json_nanoseconds);
    if (const std::optional<Time>& limit = report.chip().limits[interval]) {
      json["timing"][name]["min_ns"] = shortest;
      json["timing"][name]["limit_ns"] = json_nanoseconds(*limit);
    } else if (!shortest.is_null()) {
      json["gaps"][name]["min_ns"] = shortest;
    }
  }
}

Json scan_json(const ScanFigures& scan) {
  Json json;
  json["slot_ns"] = or_null(scan.slot, rounded_ns);
  json["frame_ns"] = or_null(scan.frame, rounded_ns);
  json["duty"] = scan.duty ? Json(*scan.duty) : Json();
  json["slots_checked"] = scan.slots_checked;
  return json;
}

void add_screens(Json& json, const Report& report) {
  json["screens"] = Json::array();
  for (const Screen& screen : report.screens.items) {
    Json& entry = json["screens"].emplace_back();
    entry["at_ns"] = rounded_ns(screen.at);
    add_picture(entry, report.panel, screen.picture);
  }
  json["screens_omitted"] = report.screens.omitted;
}

void add_electrical(Json& json, const Report& report) {
  json["levels"]["vdd"] = report.vdd;
  json["levels"]["mcu_vdd"] = report.mcu_vdd ? Json(*report.mcu_vdd) : Json();
  json["levels"]["needs_high"] = report.chip().electrical.input_limits.high.at(report.vdd);
  if (!report.power) return;
  Json& estimate = json["power_estimate"];
  estimate["led_peak_ma"] = report.power->led_peak_amps * 1e3;
  estimate["led_mean_ma"] = report.power->led_mean_amps * 1e3;
  estimate["grid_peak_ma"] = report.power->grid_peak_amps * 1e3;
  estimate["chip_mw"] = report.power->chip_watts * 1e3;
}

Json firmware_json(const FirmwareFacts& firmware) {
  Json json;
  json["serial"] = firmware.serial;
  json["serial_omitted"] = firmware.serial_omitted;
  json["stopped"] = firmware.stopped.empty() ? Json() : Json(firmware.stopped);
  return json;
}

Json transaction_json(const Transaction& transaction, const Panel& panel) {
  const ChipProfile& chip = *panel.chip;
  Json json;
  json["start_ns"] = rounded_ns(transaction.start);
  json["end_ns"] = or_null(transaction.end, rounded_ns);
  json["bytes"] = hex_list(transaction.bytes);
  json["command"] =
      transaction.bytes.empty() ? Json() : Json(describe_command(chip, transaction.bytes.front()));
  if (!transaction.reply.empty()) {
    json["reply"] = hex_list(transaction.reply);
    json["keys"] = panel.keys_in_reply(transaction.reply);
  }
  if (transaction.omitted_bytes > 0) json["bytes_omitted"] = transaction.omitted_bytes;
  json["spare_clocks"] = transaction.spare_clocks;
  return json;
}

}  // namespace

Json matrix_json(const MatrixScreens& matrix) {
  const auto list = [](const std::vector<TimedDots>& all) {
    Json entries = Json::array();
    for (const auto& [at, dots] : all) {
      Json& entry = entries.emplace_back();
      entry["at_ns"] = rounded_ns(at);
      entry["dots"] = dots.drawing();
      entry["text"] = DotText(dots).text();
    }
    return entries;
  };
  Json json;
  json["final"]["dots"] = matrix.last.drawing();
  json["final"]["text"] = DotText(matrix.last).text();
  json["screens"] = list(matrix.screens.items);
  json["screens_omitted"] = matrix.screens.omitted;
  json["banners"] = list(join_banners(matrix));
  return json;
}

Json report_as_json(const Report& report) {
  Json json;
  json["schema"] = kSchema;
  json["chip"] = report.chip().name;
  json["verdict"] = verdict_name(report.verdict);
  json["final"] = final_json(report);
  json["findings"] = Json::array();
  for (const Finding& finding : report.findings) json["findings"].push_back(finding_json(finding));
  add_timing(json, report);
  json["scan"] = scan_json(report.scan);
  add_screens(json, report);
  if (report.panel.only_matrix() != nullptr) json["matrix"] = matrix_json(matrix_screens(report));
  json["hints"] = report.hints;
  add_electrical(json, report);
  json["input"]["duration_ns"] = rounded_ns(report.duration);
  json["input"]["sample_period_ns"] = json_nanoseconds(report.sample_period);
  json["input"]["transactions"] = report.transaction_count;
  json["input"]["bytes"] = report.byte_count;
  json["input"]["notes"] = report.notes;
  if (report.firmware) json["firmware"] = firmware_json(*report.firmware);
  if (report.transactions) {
    json["transactions"] = Json::array();
    for (const Transaction& transaction : report.transactions->items) {
      json["transactions"].push_back(transaction_json(transaction, report.panel));
    }
    json["transactions_omitted"] = report.transactions->omitted;
  }
  return json;
}

std::string json_report(const Report& report) { return dump_json(report_as_json(report)); }

std::string dump_json(const Json& json) {
  return json.dump(2, ' ', /*ensure_ascii=*/false, Json::error_handler_t::replace) + "\n";
}

Json json_nanoseconds(Time interval) {
  return interval % 1ns == Time::zero() ? Json(interval / 1ns) : Json(to_nanoseconds(interval));
}

}  // namespace tm16sim
