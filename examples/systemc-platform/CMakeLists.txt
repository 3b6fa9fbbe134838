# The chip as a module in a SystemC virtual platform.

cmake_minimum_required(VERSION 3.25)
project(systemc_platform LANGUAGES CXX)
enable_testing()

if(NOT TARGET tm16sim::library)
  find_package(tm16sim REQUIRED)
endif()
find_package(PkgConfig REQUIRED)
pkg_check_modules(SystemC REQUIRED IMPORTED_TARGET systemc)

add_executable(example_systemc_platform platform.cpp)
target_link_libraries(example_systemc_platform PRIVATE tm16sim::library PkgConfig::SystemC)
set_target_properties(example_systemc_platform PROPERTIES CXX_VISIBILITY_PRESET default) # sc_main
add_test(NAME Example.SystemcPlatform COMMAND example_systemc_platform)
