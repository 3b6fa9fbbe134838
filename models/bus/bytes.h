#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace tm16sim {

using Bytes = std::vector<std::uint8_t>;

/// Hex bytes as people type them: "C0 06", "c0,06", "0xC0; 0x6", "C0H 06H" or "C006".
/// Throws InputError, naming the word, for anything else.
Bytes parse_hex_bytes(std::string_view text);

/// "C0 06".
std::string format_hex_bytes(const Bytes& bytes);

}  // namespace tm16sim
