# An Arduino library and a sketch that uses it, tested on the Arduino stand-in.

cmake_minimum_required(VERSION 3.25)
project(arduino_library LANGUAGES CXX)
enable_testing()

if(NOT TARGET tm16sim::library)
  find_package(tm16sim REQUIRED)
endif()

add_executable(example_arduino_library LedAndKey.cpp sketch_test.cpp)
target_link_libraries(example_arduino_library PRIVATE tm16sim::arduino)
add_test(NAME Example.ArduinoLibrary COMMAND example_arduino_library)
