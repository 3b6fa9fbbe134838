#pragma once

#include <string>
#include <vector>

#include "models/base/error.h"
#include "models/base/text.h"

namespace tm16sim {

enum class ReportFormat { kText, kJson, kJunit };

/// The value of --format, for a command that has the formats up to `last`. Throws InputError.
inline ReportFormat parse_report_format(const std::string& text, ReportFormat last) {
  std::vector<std::string> names{"text", "json", "junit"};
  names.resize(static_cast<std::size_t>(last) + 1);
  const auto index = at_place("--format", [&] { return choose("format", text, names); });
  return static_cast<ReportFormat>(index);
}

}  // namespace tm16sim
