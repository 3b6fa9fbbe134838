// Both kinds of board file. The board is powered up, and its pins are wiggled.

#include <functional>

#include "fuzzing.h"
#include "models/devices/circuit.h"
#include "sim/config/board_file/board_file.h"
#include "sim/config/panel_file/panel_file.h"

namespace tm16sim {
namespace {

void fuzz_board(const std::string& data) {
  fuzz([&] {
    BoardFile board = parse_board_file(data, "fuzz");
    for (const std::string& note : board.notes) require(printable(note) == note);
    board.tell_displays_apart();
    board.named_nets(Level::kHigh);
    InputOptions input;
    board.complete(input);
    board.overrule_with({});
    board.make_displays(load_panel);

    // Any name is one of eight pins, so that devices often share one.
    const auto find_pin = [](std::string_view name) {
      return std::hash<std::string_view>()(name) % 8;
    };
    Circuit circuit(input.device_plan(), {find_pin, 6, 7});
    Time now{};
    for (const std::uint8_t byte : data.substr(0, 200)) {
      now += byte * 5us;
      circuit.drive(
          now, [&](NetId net) { return (byte >> net & 1) != 0 ? Level::kReleased : Level::kLow; });
      circuit.advance(now);
      require(circuit.next_change() > now);
    }
  });
}

const Fuzzer kBoardFuzzer("board", fuzz_board);

}  // namespace
}  // namespace tm16sim
