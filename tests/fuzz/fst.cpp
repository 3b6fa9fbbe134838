// The input is changes to a sound file. fstapi may die of them in its own process; this one must
// not.

#include <fstapi.h>
#include <pthread.h>

#include "capture_fuzzing.h"
#include "sim/inputs/capture/formats/vcd_reader.h"
#include "tests/support/files.h"

// NOLINTNEXTLINE: the sanitizers name it. It is null in a build without them.
extern "C" __attribute__((weak)) void __sanitizer_set_death_callback(void (*callback)());

namespace tm16sim {
namespace {

std::string sound_fst() {
  const ScratchFolder folder;
  const std::string path = folder.path("sound.fst");
  auto* writer = fstWriterCreate(path.c_str(), 1);
  const fstHandle clk = fstWriterCreateVar(writer, FST_VT_VCD_WIRE, FST_VD_IMPLICIT, 1, "clk", 0);
  const fstHandle din = fstWriterCreateVar(writer, FST_VT_VCD_WIRE, FST_VD_IMPLICIT, 1, "din", 0);
  for (int step = 0; step < 20; ++step) {
    fstWriterEmitTimeChange(writer, step * step);
    fstWriterEmitValueChange(writer, clk, step % 2 == 0 ? "1" : "0");
    fstWriterEmitValueChange(writer, din, step % 3 == 0 ? "z" : "0");
  }
  fstWriterClose(writer);
  // Otherwise libFuzzer would save each death of the child as a crash.
  if (__sanitizer_set_death_callback != nullptr) {
    pthread_atfork(nullptr, nullptr, [] { __sanitizer_set_death_callback(nullptr); });
  }
  return read_file(path);
}

void fuzz_fst(const std::string& data) {
  static const std::string sound = sound_fst();
  fuzz_reader(with_changes(sound, data), open_fst);
}

const Fuzzer kFstFuzzer("fst", fuzz_fst);

}  // namespace
}  // namespace tm16sim
