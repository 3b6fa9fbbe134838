# Compiles Verilog to C++. Verilator's own verilate() builds its run-time library again for each
# model, and each generated file on its own; this builds the first once, and one file a model.

find_program(VERILATOR verilator REQUIRED)
execute_process(COMMAND "${VERILATOR}" --version OUTPUT_VARIABLE verilator_version)
if(verilator_version MATCHES "^Verilator ([0-4][.][0-9]+)")
  message(FATAL_ERROR "tm16sim needs Verilator 5, and ${VERILATOR} is ${CMAKE_MATCH_1}.")
endif()
execute_process(COMMAND "${VERILATOR}" --getenv VERILATOR_ROOT OUTPUT_VARIABLE verilator_root
                OUTPUT_STRIP_TRAILING_WHITESPACE COMMAND_ERROR_IS_FATAL ANY)
set(verilator_include "${verilator_root}/include")

file(GLOB TM16SIM_RTL CONFIGURE_DEPENDS "${PROJECT_SOURCE_DIR}/rtl/blocks/*.v"
     "${PROJECT_SOURCE_DIR}/rtl/chips/*.v")

set(TM16SIM_TOPS ${TM16SIM_RTL})
list(FILTER TM16SIM_TOPS INCLUDE REGEX "/rtl/chips/[^/]+$")
list(TRANSFORM TM16SIM_TOPS REPLACE ".*/([^/]+)[.]v$" "\\1")

add_library(tm16sim_verilated STATIC "${verilator_include}/verilated.cpp"
                                     "${verilator_include}/verilated_threads.cpp")
target_include_directories(tm16sim_verilated SYSTEM PUBLIC "$<BUILD_INTERFACE:${verilator_include}>"
                           "$<BUILD_INTERFACE:${verilator_include}/vltstd>")
# The models never ask for the time, so no sc_time_stamp() need exist.
target_compile_definitions(tm16sim_verilated PUBLIC VL_TIME_CONTEXT)
target_compile_options(tm16sim_verilated PRIVATE -O1 -w)
if(NOT EMSCRIPTEN)
  find_package(Threads REQUIRED)
  target_link_libraries(tm16sim_verilated PUBLIC Threads::Threads)
  if(CMAKE_CXX_COMPILER_ID STREQUAL Clang AND NOT APPLE)
    target_link_libraries(tm16sim_verilated PUBLIC -latomic) # Clang leaves a call to it there.
  endif()
endif()

# tm16sim_verilate(target MODEL class TOP module SOURCES file... [FLAGS flag...])
#
# Adds a C++ class for a Verilog module, in <class>.h, to a static library that it makes on first use.
function(tm16sim_verilate target)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "MODEL;TOP" "SOURCES;FLAGS")
  set(folder "${CMAKE_CURRENT_BINARY_DIR}/${arg_MODEL}")
  set(joined "${CMAKE_CURRENT_BINARY_DIR}/${arg_MODEL}_joined.cpp")
  add_custom_command(
    OUTPUT "${joined}" "${folder}/${arg_MODEL}.h"
    COMMAND "${CMAKE_COMMAND}" -E rm -rf "${folder}"
    COMMAND "${VERILATOR}" --cc -O3 --x-assign fast --x-initial 0 --no-timing --Mdir "${folder}"
            --prefix ${arg_MODEL} --top-module ${arg_TOP} ${arg_FLAGS} ${arg_SOURCES}
    COMMAND "${CMAKE_COMMAND}" "-DMODEL=${arg_MODEL}" "-DOUTPUT=${joined}" -P
            "${CMAKE_CURRENT_FUNCTION_LIST_DIR}/JoinModel.cmake"
    DEPENDS ${arg_SOURCES}
    COMMENT "Verilating ${arg_MODEL}"
    VERBATIM)
  if(NOT TARGET ${target})
    add_library(${target} STATIC)
    target_link_libraries(${target} PUBLIC tm16sim_verilated)
    # Most of an evaluation is small loops over its triggers, which pay to inline and unroll.
    target_compile_definitions(${target} PRIVATE VL_INLINE_OPT=inline)
    target_compile_options(
      ${target} PRIVATE -w -fno-tree-vectorize
                        "$<$<CXX_COMPILER_ID:GNU>:-fpeel-loops;-finline-limit=2000>")
    set_target_properties(${target} PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
  endif()
  target_sources(${target} PRIVATE "${joined}")
  target_include_directories(${target} SYSTEM PUBLIC "$<BUILD_INTERFACE:${folder}>")
endfunction()

# Gives `target` the header <prefix>tops.h. It includes each chip's class, <prefix><top>, and
# defines TM16SIM_FOR_EACH_TOP(X) as X(tm1640) and so on.
function(tm16sim_list_tops target prefix)
  list(TRANSFORM TM16SIM_TOPS REPLACE ".+" "#include <${prefix}\\0.h>\n" OUTPUT_VARIABLE includes)
  list(TRANSFORM TM16SIM_TOPS REPLACE ".+" " X(\\0)" OUTPUT_VARIABLE calls)
  string(CONCAT text "#pragma once\n" ${includes} "#define TM16SIM_FOR_EACH_TOP(X)" ${calls} "\n")
  set(folder "${CMAKE_CURRENT_BINARY_DIR}/tops")
  file(CONFIGURE OUTPUT "${folder}/${prefix}tops.h" CONTENT "${text}" @ONLY)
  target_include_directories(${target} SYSTEM PUBLIC "$<BUILD_INTERFACE:${folder}>")
endfunction()
