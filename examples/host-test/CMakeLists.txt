# A C++ driver, tested with GoogleTest matchers.

cmake_minimum_required(VERSION 3.25)
project(host_test LANGUAGES CXX)
enable_testing()

if(NOT TARGET tm16sim::library)
  find_package(tm16sim REQUIRED)
endif()
find_package(GTest REQUIRED)

add_executable(example_host_test display_test.cpp)
target_link_libraries(example_host_test PRIVATE tm16sim::library GTest::gmock_main)
add_test(NAME Example.HostTest COMMAND example_host_test)
