find_package(GTest REQUIRED)
include(GoogleTest)

# tm16sim_suite(SOURCES file... [USES folder...] [LINKS library...])
#
# Declares the current folder's GoogleTest program: tests/rtl/checkers builds test_rtl_checkers.
function(tm16sim_suite)
  cmake_parse_arguments(PARSE_ARGV 0 arg "" "" "SOURCES;USES;LINKS")
  file(RELATIVE_PATH folder "${PROJECT_SOURCE_DIR}/tests" "${CMAKE_CURRENT_SOURCE_DIR}")
  string(REPLACE "/" "_" target "test_${folder}")
  tm16sim_part_targets(used tests/support ${arg_USES})

  add_executable(${target} ${arg_SOURCES})
  target_link_libraries(${target} PRIVATE ${used} ${arg_LINKS} GTest::gmock_main)
  tm16sim_configure_target(${target})
  target_compile_options(${target} PRIVATE -O0) # Optimising assertions costs more than it saves.
  tm16sim_share_headers(${target} tm16sim_test_headers OPTIMISE -O0 LINKS fmt::fmt GTest::gmock
                        HEADERS ${TM16SIM_USUAL_HEADERS} <gmock/gmock.h>)
  gtest_discover_tests(${target} DISCOVERY_MODE PRE_TEST NO_PRETTY_VALUES
                       PROPERTIES TIMEOUT 300 LABELS ${folder})
endfunction()

tm16sim_add_subfolders()
