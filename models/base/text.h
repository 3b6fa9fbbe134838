#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace tm16sim {

std::string_view trim(std::string_view text);
std::string lower_case(std::string_view text);
bool equal_ignoring_case(std::string_view a, std::string_view b);
std::string replace_all(std::string_view text, std::string_view from, std::string_view to);

inline bool starts_with(std::string_view text, std::string_view prefix) {
  return text.substr(0, prefix.size()) == prefix;
}

inline bool ends_with(std::string_view text, std::string_view suffix) {
  return text.size() >= suffix.size() && text.substr(text.size() - suffix.size()) == suffix;
}

/// The trimmed pieces between separators, empty ones included. They point into `text`.
std::vector<std::string_view> split(std::string_view text, char separator);

std::string join(const std::vector<std::string>& pieces, std::string_view separator);

/// "1 byte", "2 bytes".
std::string count_of(std::uint64_t count, std::string_view noun);

/// Valid UTF-8 with no control characters: those, and broken bytes, become \xNN.
std::string printable(std::string_view text);

/// A user's text for a message: printable, in quotes, and cut short if it is long.
std::string quote(std::string_view text);

/// The index of `word` in `choices`, in any letter case. Otherwise throws an InputError such as
/// `unknown chip "tm164"; did you mean tm1640?`.
std::size_t choose(std::string_view what, std::string_view word,
                   const std::vector<std::string>& choices);

}  // namespace tm16sim
