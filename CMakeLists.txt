cmake_minimum_required(VERSION 3.25)
project(
  tm16sim
  VERSION 1.0.0
  DESCRIPTION "Cycle-accurate simulator of the TM1640 LED driver and its family"
  LANGUAGES C CXX)

option(TM16SIM_PROGRAM "Build the program, and not the library alone" ${PROJECT_IS_TOP_LEVEL})
option(TM16SIM_TESTS "Build the tests, examples and benchmarks" OFF)
option(TM16SIM_FUZZ "Build the tests with Clang's sanitizers, and the fuzzers with libFuzzer" OFF)
option(TM16SIM_WERROR "Treat compiler warnings as errors" OFF)

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
set(CMAKE_CXX_STANDARD 17) # Debian's SystemC links only with the standard that it was built for.
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_CXX_FLAGS_RELEASE "-O2")
set(CMAKE_C_FLAGS_RELEASE "-O2")
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_CXX_VISIBILITY_PRESET hidden)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)

list(APPEND CMAKE_MODULE_PATH "${PROJECT_SOURCE_DIR}/cmake")
include(GNUInstallDirs)
include(Parts)
if(EMSCRIPTEN)
  include(WebAssembly)
  return()
endif()

find_package(PkgConfig REQUIRED)
find_package(fmt REQUIRED)
if(fmt_VERSION VERSION_GREATER_EQUAL 12)
  add_compile_definitions(FMT_DEPRECATED_HEAVY_CORE) # Keeps fmt::format in <fmt/core.h>.
endif()
include(Verilate)

if(TM16SIM_FUZZ)
  add_compile_options(-g1 -fsanitize=fuzzer-no-link,address,undefined -fno-sanitize-recover=all)
  add_link_options(-fsanitize=address,undefined -fsanitize-link-c++-runtime)
  link_libraries(stdc++) # That run time needs it, even in a C program.
endif()

if(TM16SIM_PROGRAM OR TM16SIM_TESTS)
  include(Optional)
  add_subdirectory(models)
  add_subdirectory(testbench)
  add_subdirectory(sim)
else()
  # The library writes only VCD.
  add_library(tm16sim_fstapi INTERFACE)
  set(TM16SIM_SUBSTITUTES "${PROJECT_SOURCE_DIR}/fallbacks/fstapi")
  tm16sim_add_with_used_parts(sim/library)
endif()
include(Install)

if(TM16SIM_TESTS)
  enable_testing()
  include(ArmFirmware)
  include(AvrFirmware)
  add_subdirectory(examples)
  add_subdirectory(tests)
endif()
