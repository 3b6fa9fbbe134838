#pragma once

#include <gtest/gtest.h>

#include <filesystem>
#include <string>
#include <string_view>

namespace tm16sim {

/// A path in the checkout.
std::filesystem::path project_path(std::string_view relative);

/// A path in the reference material beside the checkout, which may be absent.
std::filesystem::path shared_path(std::string_view relative);

#define SKIP_WITHOUT_SHARED() \
  if (!std::filesystem::exists(::tm16sim::shared_path(""))) GTEST_SKIP() << "../shared is absent"

std::string read_file(const std::filesystem::path& path);

/// An empty folder that is removed afterwards.
class ScratchFolder {
 public:
  ScratchFolder();
  ~ScratchFolder();
  ScratchFolder(const ScratchFolder&) = delete;
  ScratchFolder& operator=(const ScratchFolder&) = delete;

  std::string path(std::string_view name = "") const { return (root_ / name).string(); }

  /// Returns the file's path.
  std::string write(std::string_view name, std::string_view content) const;

 private:
  std::filesystem::path root_;
};

}  // namespace tm16sim
