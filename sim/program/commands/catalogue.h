#pragma once

#include <string>

// `explain` and `list`. Each returns the text to print, and throws InputError for an unknown name.
namespace tm16sim {

std::string explain_rule(const std::string& id);

/// `what` is "chips", "panels", "rules", "devices" or "mcus".
std::string list_all(const std::string& what);

}  // namespace tm16sim
