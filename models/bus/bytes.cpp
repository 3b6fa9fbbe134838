#include "models/bus/bytes.h"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>

#include "models/base/error.h"
#include "models/base/text.h"

namespace tm16sim {
namespace {

void append_hex_word(std::string_view word, Bytes& bytes) {
  const std::string lower = lower_case(word);
  std::string_view digits = lower;
  if (lower.size() == 10 && starts_with(word, "0b") &&
      lower.find_first_not_of("01", 2) == std::string::npos) {
    throw InputError(fmt::format("{} looks binary; write it in hex", quote(word)));
  }
  if (starts_with(digits, "0x")) {
    digits.remove_prefix(2);
  } else if (ends_with(digits, "h")) {
    digits.remove_suffix(1);
  }
  const bool whole_bytes = digits.size() == 1 || (!digits.empty() && digits.size() % 2 == 0);
  if (!whole_bytes || digits.find_first_not_of("0123456789abcdef") != std::string_view::npos) {
    throw InputError(fmt::format("{} is not a hex byte, such as C0", quote(word)));
  }
  for (std::size_t at = 0; at < digits.size(); at += 2) {
    const std::string_view pair = digits.substr(at, 2);
    std::from_chars(pair.data(), pair.data() + pair.size(), bytes.emplace_back(), 16);
  }
}

}  // namespace

Bytes parse_hex_bytes(std::string_view text) {
  Bytes bytes;
  while (!text.empty()) {
    const std::size_t end = std::min(text.find_first_of(" \t\r\n,;"), text.size());
    if (end > 0) append_hex_word(text.substr(0, end), bytes);
    text.remove_prefix(std::min(end + 1, text.size()));
  }
  return bytes;
}

std::string format_hex_bytes(const Bytes& bytes) {
  std::string text;
  for (const std::uint8_t byte : bytes) {
    text += fmt::format("{}{:02X}", text.empty() ? "" : " ", byte);
  }
  return text;
}

}  // namespace tm16sim
