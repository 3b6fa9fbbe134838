#include "sim/lab/engine/user_files.h"

#include <gtest/gtest.h>

#include "tests/support/files.h"

namespace tm16sim {
namespace {

TEST(UserFiles, TakesABoardWithNoDisplayForABoard) {
  const ScratchFolder folder;
  const std::string board = folder.write("board.yaml", "version: 1\nmcu: atmega328p\n");
  const std::string log = folder.write("log.txt", "40\nC0 06\n8F\n");
  const UserFiles files(folder.path(""), std::nullopt);
  RunRequest request;
  files.complete(request);
  EXPECT_EQ(files.input_path(), log);
  EXPECT_EQ(request.input.board_path, board);
}

}  // namespace
}  // namespace tm16sim
