#include "sim/formats/recognise.h"

#include <utility>

#include "models/base/error.h"
#include "sim/formats/vcd_reader.h"

namespace tm16sim {

std::unique_ptr<Reader> open_reader(Input input, const ReaderOptions& /*options*/) {
  input.decode_text();
  const std::string_view start = input.peek(kBlockBytes);
  if (start.empty()) throw InputError(input.name(), "the file is empty");
  if (looks_like_vcd(start)) return open_vcd(std::move(input));
  throw InputError(input.name(), "this is not a VCD");
}

}  // namespace tm16sim
