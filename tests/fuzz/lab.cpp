// What a link or a typist makes the page ask of its engine, as "name value" lines. Numbers keep
// to the ranges of sim/lab/page/src/state/link.ts, as the page lets no others through.

#include <algorithm>
#include <nlohmann/json.hpp>

#include "fuzzing.h"
#include "sim/lab/engine/engine.h"

namespace tm16sim {
namespace {

class FuzzedPage {
 public:
  void take(const std::string& name, const std::string& text) {
    const auto number = [&](unsigned long most) {
      return std::min(std::strtoul(text.c_str(), nullptr, 0), most);
    };
    const std::vector<std::uint8_t> bytes(text.begin(), text.end());
    if (name == "chip" || name == "panel" || name == "osc") board_["options"][name] = {text};
    if (name == "turnoff") board_["turnOff"] = 1e-6 * static_cast<double>(number(120));
    if (name == "ohms") board_["rating"] = {{"forwardVolts", 2}, {"seriesOhms", number(1000)}};
    if (name == "broken") board_["broken"] = bytes;
    if (name == "blanking" || name == "detectOpenLeds") board_[name] = number(1) == 1;
    if (name == "open") is_open_ |= ask("openLive", board_);
    if (name == "run") is_open_ |= ask("openRun", Request::object(), text);
    if (!is_open_) return;

    if (name == "ram") ask("show", {{"ram", bytes}, {"displayOn", true}, {"brightness", 7}});
    if (name == "spell") ask("spell", {{"ram", bytes}, {"text", text}});
    if (name == "hold") send_["hold"] = 1e-9 * static_cast<double>(10 + number(980));
    if (name == "send") {
      send_["hex"] = text;
      ask("send", send_);
    }
    if (name == "toggle") ask("toggle", {{"line", number(1)}});
    if (name == "keys") ask("press", {{"keys", number(0x3FFF'FFFF)}});
    if (name == "step") ask("step", {{"unit", text}});
    if (name == "switches") {
      ask("switches", {{"drive", {{"source", number(0xFF'FFFF)}, {"sink", text.size()}}}});
    }
    if (name == "slow") ask("run", {{"seconds", 1e-3}, {"slowdown", number(100'000'000)}});
    if (name == "look") {
      for (const char* op : {"frame", "report", "lastBurst"}) ask(op, Request::object());
      ask("wave", {{"from", 0}, {"to", 0.01}, {"columns", 50}, {"outputs", true}});
    }
  }

 private:
  using Request = nlohmann::ordered_json;

  // Returns false if it is refused.
  bool ask(const char* op, Request request, const std::string& run = "") {
    request["op"] = op;
    const std::string answer =
        engine_.answer(request.dump(-1, ' ', false, Request::error_handler_t::replace), run);
    require(!starts_with(answer, R"({"error":"a fault in tm16sim itself)"));
    return !starts_with(answer, R"({"error")");
  }

  Engine engine_;
  Request board_ = Request::parse(R"({"options": {}, "blanking": true, "detectOpenLeds": true,
                                      "turnOff": 0, "broken": [], "rating": null})");
  Request send_{{"settle", false}};
  bool is_open_ = false;
};

void fuzz_lab(const std::string& data) {
  FuzzedPage page;
  for (const std::string_view line : split(data, '\n')) {
    const auto [name, text] = name_and_rest(line);
    page.take(name, text);
  }
}

const Fuzzer kLabFuzzer("lab", fuzz_lab);

}  // namespace
}  // namespace tm16sim
