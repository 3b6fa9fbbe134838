// The one function that the WebAssembly module exports.

#include <cstddef>
#include <string>

#include "sim/lab/engine/engine.h"

/// As Engine::answer(). The answer is valid until the next call.
extern "C" [[gnu::visibility("default")]] const char* lab_answer(const char* request,
                                                                 const char* file,
                                                                 std::size_t file_size) {
  static tm16sim::Engine engine;
  static std::string answer;
  answer = engine.answer(request, {file, file_size});
  return answer.c_str();
}
