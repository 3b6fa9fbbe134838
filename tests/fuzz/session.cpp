// A mutated zip fails its checksums and gets no further. So the input is the members, each as
// "name:content|", and is zipped here.

#include <zip.h>

#include "capture_fuzzing.h"
#include "sim/inputs/capture/formats/sessions.h"

namespace tm16sim {
namespace {

std::string zip_members(std::string_view members) {
  zip_source_t* buffer = zip_source_buffer_create(nullptr, 0, 0, nullptr);
  zip_source_keep(buffer);
  zip_t* archive = zip_open_from_source(buffer, ZIP_TRUNCATE, nullptr);
  for (const std::string_view member : split(members, '|')) {
    const std::string name(member.substr(0, member.find(':')));
    const std::string_view content = member.substr(member.find(':') + 1);
    zip_source_t* source = zip_source_buffer(archive, content.data(), content.size(), 0);
    const zip_int64_t index = zip_file_add(archive, name.c_str(), source, 0);
    if (index < 0) zip_source_free(source);
    if (index >= 0) zip_set_file_compression(archive, index, ZIP_CM_STORE, 0);
  }
  if (zip_close(archive) != 0) zip_discard(archive);

  zip_stat_t status{};
  zip_source_stat(buffer, &status);
  std::string bytes(status.size, '\0');
  zip_source_open(buffer);
  zip_source_read(buffer, bytes.data(), bytes.size());
  zip_source_free(buffer);
  return bytes;
}

void fuzz_session(const std::string& data) {
  fuzz_reader(zip_members(data), [](Input input) { return open_session(std::move(input), {}); });
}

const Fuzzer kSessionFuzzer("session", fuzz_session);

}  // namespace
}  // namespace tm16sim
