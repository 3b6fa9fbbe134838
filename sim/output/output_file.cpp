#include "sim/output/output_file.h"

#include <fmt/core.h>
#include <unistd.h>

#include <array>
#include <atomic>
#include <cerrno>
#include <cstring>
#include <filesystem>
#include <fstream>
#include <utility>

#include "models/base/error.h"
#include "models/base/text.h"

namespace tm16sim {
namespace {

namespace fs = std::filesystem;

// A signal handler can reach nothing but a static table.
std::array<std::atomic<const char*>, 16> open_drafts;

void replace_draft_entry(const char* from, const char* to) {
  for (std::atomic<const char*>& entry : open_drafts) {
    const char* expected = from;
    if (entry.compare_exchange_strong(expected, to)) return;
  }
}

}  // namespace

OutputFile::OutputFile(std::string path) : path_(std::move(path)) {
  std::error_code ignored;
  const fs::file_status status = fs::status(path_, ignored);
  errno = path_.empty() ? ENOENT : EISDIR;
  if (path_.empty() || fs::is_directory(status)) fail();
  if (fs::exists(status) && access(path_.c_str(), W_OK) != 0) fail();

  // Renaming over a device would replace it.
  const bool is_device = fs::exists(status) && !fs::is_regular_file(status);
  if (!is_device) target_ = fs::weakly_canonical(fs::absolute(path_, ignored), ignored).string();
  const fs::path folder =
      is_device ? fs::temp_directory_path(ignored) : fs::path(target_).parent_path();
  for (int attempt = 0; draft_ == nullptr; ++attempt) {
    draft_path_ = (folder / fmt::format(".tm16sim-{}-{}.draft", getpid(), attempt)).string();
    draft_ = std::fopen(draft_path_.c_str(), "wbxe");
    if (draft_ == nullptr && errno != EEXIST) fail();
  }
  replace_draft_entry(nullptr, draft_path_.c_str());
}

OutputFile::~OutputFile() {
  if (draft_ != nullptr) std::fclose(draft_);
  unlink(draft_path_.c_str());
  replace_draft_entry(draft_path_.c_str(), nullptr);
}

void OutputFile::write(std::string_view bytes) {
  if (std::fwrite(bytes.data(), 1, bytes.size(), draft_) != bytes.size()) fail();
}

void OutputFile::commit() {
  if (std::fclose(std::exchange(draft_, nullptr)) != 0) fail();
  if (target_.empty()) {
    copy_draft_to_device();
  } else if (std::rename(draft_path_.c_str(), target_.c_str()) == 0) {
    replace_draft_entry(draft_path_.c_str(), nullptr);
    draft_path_.clear();  // The name is free again, and may be another file's draft.
  } else {
    fail();
  }
}

void OutputFile::copy_draft_to_device() const {
  std::ifstream draft(draft_path_, std::ios::binary);
  std::ofstream device(path_, std::ios::binary);
  if (draft.peek() != EOF) device << draft.rdbuf();
  if (!device.flush() || draft.peek() != EOF) fail();
}

void OutputFile::fail() const {
  const std::string reason = std::strerror(errno);
  throw InputError(printable(path_), "cannot write: " + reason);
}

void write_file(const std::string& path, std::string_view bytes) {
  OutputFile file(path);
  file.write(bytes);
  file.commit();
}

void remove_drafts() {
  for (const std::atomic<const char*>& entry : open_drafts) {
    if (const char* const path = entry.load()) unlink(path);
  }
}

}  // namespace tm16sim
