#include "models/bus/line_names.h"

#include "models/base/text.h"

namespace tm16sim {

Line find_line(std::string_view name) {
  const std::size_t index = choose("line", name, {"CLK", "DIN", "STB", "DIO"});
  return index < kLines.size() ? kLines.at(index) : Line::kDin;
}

}  // namespace tm16sim
