# A driver in Keil's dialect of C, tested on the 8051 stand-in.

cmake_minimum_required(VERSION 3.25)
project(timer_8051 LANGUAGES CXX)
enable_testing()

if(NOT TARGET tm16sim::library)
  find_package(tm16sim REQUIRED)
endif()

add_executable(example_8051_timer timer_display.c timer_test.cpp)
set_source_files_properties(timer_display.c PROPERTIES LANGUAGE CXX SKIP_UNITY_BUILD_INCLUSION ON)
target_link_libraries(example_8051_timer PRIVATE tm16sim::8051)
add_test(NAME Example.8051Timer COMMAND example_8051_timer)
