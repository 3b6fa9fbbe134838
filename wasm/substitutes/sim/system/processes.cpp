// There are no processes. The sandbox undoes what a converter did to memory, and stops one that is
// stuck or writes without end. Only WebAssembly itself limits its memory.

#include <emscripten.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <chrono>
#include <optional>
#include <vector>

#include "models/base/error.h"
#include "sim/system/processes/child_process.h"
#include "sim/system/processes/sandbox.h"
#include "sim/system/processes/signals.h"

using Argument = tm16sim::Converter;
using Action = bool (*)(Argument);

// As after fork(), only files keep what `action` did. Returns false if it crashes.
// clang-format off
EM_JS(bool, call_and_forget, (Action action, Argument argument, void* end_of_heap), {
  const memory = HEAPU8.slice(0, end_of_heap);
  const stack = stackSave();
  try {
    return wasmTable.get(action)(argument);
  } catch (crash) {
    return false;
  } finally {
    HEAPU8.set(memory);
    stackRestore(stack);
  }
});
// clang-format on

namespace tm16sim {
namespace {

// Emscripten keeps these in the memory of JavaScript.
constexpr const char* kConverterInput = "/dev/shm/input";
constexpr const char* kConverterOutput = "/dev/shm/output";

using OpenFile = std::unique_ptr<std::FILE, int (*)(std::FILE*)>;

class Watchdog {
 public:
  Watchdog(const SandboxLimits& limits, std::FILE* text) : limits_(limits), text_(text) {}

  bool is_within_limits() {
    // There is no processor time here. A longer gap is a busy machine, or one that slept.
    constexpr Clock::duration kLongestGap = std::chrono::milliseconds(10);
    constexpr int kSlowerThanNative = 4;
    const Clock::time_point now = Clock::now();
    const std::uint64_t written = ftello(text_);
    silent_ = written > written_ ? Clock::duration() : silent_ + std::min(now - then_, kLongestGap);
    written_ = written;
    then_ = now;
    return silent_ <= kSlowerThanNative * limits_.silent_work && written <= limits_.memory_bytes;
  }

 private:
  using Clock = std::chrono::steady_clock;

  SandboxLimits limits_;
  std::FILE* text_;
  std::uint64_t written_ = 0;
  Clock::time_point then_ = Clock::now();
  Clock::duration silent_{};
};

SandboxLimits converter_limits;
std::optional<Watchdog> watchdog;

// `file` may have no name, and the converter wants one.
void copy_for_converter(const File& file) {
  const OpenFile copy(std::fopen(kConverterInput, "w"), std::fclose);
  std::vector<char> block(kBlockBytes);
  std::uint64_t offset = 0;
  while (const std::size_t got = file.read_some_at(offset, block.data(), block.size())) {
    offset += std::fwrite(block.data(), 1, got, copy.get());
  }
}

bool run_converter(Converter convert) {
  static std::array<char, BUFSIZ> unheard;
  std::setvbuf(stderr, unheard.data(), _IOFBF, unheard.size());
  const OpenFile text(std::fopen(kConverterOutput, "w"), std::fclose);
  watchdog.emplace(converter_limits, text.get());
  return convert(kConverterInput, text.get()) && std::fputc('\0', text.get()) != EOF;
}

}  // namespace

// A converter's library calls this in place of exit().
extern "C" void abandon_conversion(int /*status*/) { __builtin_trap(); }

// It also calls this at every branch, by -fsanitize-coverage=trace-pc.
extern "C" void __sanitizer_cov_trace_pc() {
  static unsigned branches = 0;
  if (++branches % 4096 == 0 && watchdog && !watchdog->is_within_limits()) __builtin_trap();
}

std::unique_ptr<ByteStream> convert_in_sandbox(const File& file, Converter convert,
                                               const SandboxLimits& limits, std::string failure) {
  copy_for_converter(file);
  converter_limits = limits;
  const bool is_whole = call_and_forget(run_converter, convert, sbrk(0));
  auto text = std::make_unique<FileStream>(File::open(kConverterOutput));
  for (const char* path : {kConverterInput, kConverterOutput}) unlink(path);
  if (!is_whole) throw InputError(file.name(), failure);
  return text;
}

ChildProcess::ChildProcess(std::string path) { throw InputError("cannot start " + path); }
ChildProcess::~ChildProcess() = default;
ProcessEnd ChildProcess::stop() { return {}; }

void set_up_signals() {}

}  // namespace tm16sim
