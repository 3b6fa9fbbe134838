#include "fuzzing.h"

#include <map>

#include "sim/system/files/paths.h"

namespace tm16sim {
namespace {

std::map<std::string, Fuzzer::TryInput>& fuzzers_by_program() {
  static std::map<std::string, Fuzzer::TryInput> fuzzers;
  return fuzzers;
}

Fuzzer::TryInput chosen_fuzzer = nullptr;

}  // namespace

Fuzzer::Fuzzer(const char* name, TryInput try_input) noexcept {
  fuzzers_by_program()[std::string("fuzz_") + name] = try_input;
}

std::string with_changes(std::string bytes, std::string_view changes) {
  for (; changes.size() >= 3; changes.remove_prefix(3)) {
    bytes[((changes[0] & 0xFF) << 8 | (changes[1] & 0xFF)) % bytes.size()] = changes[2];
  }
  return bytes;
}

std::pair<std::string, std::string> name_and_rest(std::string_view line) {
  const std::size_t blank = line.find(' ');
  return {std::string(line.substr(0, blank)), std::string(line.substr(blank + 1))};
}

}  // namespace tm16sim

int LLVMFuzzerInitialize(int* /*argc*/, char*** argv) {
  using namespace tm16sim;
  chosen_fuzzer = fuzzers_by_program().at(file_name_of(**argv));
  return 0;
}

int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  tm16sim::chosen_fuzzer({reinterpret_cast<const char*>(data), size});
  return 0;
}
