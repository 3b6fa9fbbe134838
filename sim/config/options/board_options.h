#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "sim/config/options/option.h"
#include "testbench/checks/setup.h"

// The options that describe the board and its rules. Every front takes them all, so a new one is a
// row in board_options.cpp and a key in waveforms/scenario.schema.json.
namespace tm16sim {

inline constexpr OptionRange kOscillatorRange{1e3, 100e6, "Hz"};
inline constexpr OptionRange kVoltageRange{0, 100, "V"};

/// Finds the panel that a user names. A fuzzer passes one that opens no files.
using PanelLoader = Panel (*)(const ChipProfile& chip, const std::string& name);

/// A board while its options are applied.
struct BoardDraft {
  Setup setup;
  PanelLoader load_panel;
};

struct BoardOption : OptionInfo {
  /// Takes one value, or one item of a list. Throws InputError.
  void (*apply)(const std::string& text, BoardDraft& board);

  /// The option that undoes this one, item by item. The command line uses it to overrule a file.
  std::string_view opposite{};
};

/// In the order in which they are applied.
const std::vector<BoardOption>& board_options();

/// The text that a user gave for each option. What is left out has the chip's default.
class BoardOptions {
 public:
  /// Replaces the option's value, or adds items that are parted by commas to its list. An error
  /// about it will name `place`, or else the flag. Throws InputError for an unknown name, and for a
  /// switch that is neither yes nor no. Other text is judged by make_setup().
  void set(std::string_view name, std::string_view text, std::string place = "");

  /// Lets `later` win wherever the two differ. The values that lose must still be sound.
  void overrule_with(const BoardOptions& later);

  /// The value that holds, if one was given.
  std::optional<std::string> find(std::string_view name) const;

  /// Every value that was given, in order, those that a later one overrules too.
  std::vector<std::string> find_all(std::string_view name) const;

  /// Throws an InputError that names the place of the first bad value.
  Setup make_setup(PanelLoader load_panel) const;

 private:
  struct Given {
    const BoardOption* option;
    std::string text;
    std::string place;
  };

  std::vector<Given> given_;
};

}  // namespace tm16sim
