// The input is two channels' files, each without its magic.

#include "capture_fuzzing.h"
#include "sim/inputs/capture/formats/merged_reader.h"
#include "sim/inputs/capture/formats/saleae_binary.h"

namespace tm16sim {
namespace {

void fuzz_saleae(const std::string& data) {
  fuzz_source([&](const CaptureOptions& options) {
    std::vector<std::unique_ptr<Reader>> readers;
    for (const std::string& half :
         {data.substr(0, data.size() / 2), data.substr(data.size() / 2)}) {
      readers.push_back(
          open_saleae_binary(Input::from_memory("fuzz", std::string(kSaleaeMagic) + half)));
    }
    return replay_capture(merge_readers(std::move(readers), "fuzz"), "fuzz", options);
  });
}

const Fuzzer kSaleaeFuzzer("saleae", fuzz_saleae);

}  // namespace
}  // namespace tm16sim
