// fuzz_NAME COPIES SEED...: stands in for libFuzzer in an ordinary build. It gives the fuzzer each
// seed, and then damaged copies of them, the same ones every time.

#include <cstdlib>
#include <random>
#include <string>
#include <vector>

#include "../fuzzing.h"
#include "tests/support/files.h"

namespace {

void try_input(const std::string& bytes) {
  LLVMFuzzerTestOneInput(reinterpret_cast<const std::uint8_t*>(bytes.data()), bytes.size());
}

std::string damaged(std::string bytes, std::mt19937& random) {
  if (bytes.empty()) return bytes;
  for (auto changes = 1 + random() % 3; changes > 0; --changes) {
    bytes[random() % bytes.size()] = static_cast<char>(random());
  }
  if (random() % 4 == 0) bytes.resize(random() % bytes.size());
  return bytes;
}

}  // namespace

int main(int argc, char** argv) {
  if (argc < 2) return EXIT_FAILURE;
  LLVMFuzzerInitialize(&argc, &argv);
  const int copies = std::stoi(argv[1]);
  std::vector<std::string> seeds;
  for (int i = 2; i < argc; ++i) seeds.push_back(tm16sim::read_file(argv[i]));
  if (seeds.empty()) seeds.emplace_back(48, '\0');
  for (const std::string& seed : seeds) try_input(seed);
  std::mt19937 random(1640);
  for (int i = 0; i < copies; ++i) try_input(damaged(seeds[i % seeds.size()], random));
}
