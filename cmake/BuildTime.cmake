# Keeps the build short: few parts are fully optimised, and the usual headers are read only once.

# Nearly all of a run's time goes into these parts.
set(TM16SIM_HOT_PARTS
    models/base
    models/bus
    models/chip
    models/reference
    testbench/checks/bus
    testbench/checks/scan
    testbench/diagnosis/chips
    testbench/diagnosis/digest
    testbench/diagnosis/pins
    testbench/plain
    testbench/stimulus
    testbench/systemc
    sim/inputs/capture
    sim/inputs/capture/formats
    sim/system/threads)
if(EMSCRIPTEN)
  list(APPEND TM16SIM_HOT_PARTS sim/lab/optics sim/lab/recording)
else()
  list(APPEND TM16SIM_HOT_PARTS sim/inputs/firmware sim/inputs/firmware/arm/helper/core
       sim/inputs/firmware/avr/helper sim/inputs/firmware/avr/helper/core
       sim/inputs/firmware/cpu sim/inputs/firmware/link sim/inputs/firmware/link/downlink
       sim/inputs/firmware/link/uplink sim/inputs/firmware/mcs51/machine)
endif()

# These run once, to read options and files or to word a report.
set(TM16SIM_COLD_PARTS
    "^sim/(config|lab|program|run)/|^sim/outputs/(decode|report|terminal)|^sim/inputs/scenario"
    "^sim/inputs/firmware/(arm|avr|files|mcs51)$|^testbench/diagnosis/(causes|hints)")
list(JOIN TM16SIM_COLD_PARTS "|" TM16SIM_COLD_PARTS)

# Nearly every file includes these, if only through another header. With more, a missing #include
# could go unseen.
set(TM16SIM_USUAL_HEADERS <algorithm> <array> <bitset> <chrono> <functional> <memory> <optional>
                          <string> <vector> <fmt/core.h>)

# tm16sim_share_headers(target name OPTIMISE flag HEADERS header... LINKS library...)
#
# Gives `target` the precompiled header `name`, which is made on first use. Only GCC takes one that
# was made with other definitions.
function(tm16sim_share_headers target name)
  cmake_parse_arguments(PARSE_ARGV 2 arg "" "OPTIMISE" "HEADERS;LINKS")
  if(NOT CMAKE_CXX_COMPILER_ID STREQUAL GNU OR CMAKE_DISABLE_PRECOMPILE_HEADERS)
    return()
  endif()
  if(NOT TARGET ${name})
    file(CONFIGURE OUTPUT "${PROJECT_BINARY_DIR}/empty.cpp" CONTENT "")
    add_library(${name} OBJECT "${PROJECT_BINARY_DIR}/empty.cpp")
    target_link_libraries(${name} PRIVATE ${arg_LINKS})
    target_compile_options(${name} PRIVATE ${arg_OPTIMISE})
    target_precompile_headers(${name} PRIVATE ${arg_HEADERS})
  endif()
  target_link_libraries(${target} PRIVATE ${arg_LINKS})
  # A program would have -fPIE, which the header was not made for. The second flag is for ccache.
  target_compile_options(${target} PRIVATE -fPIC -fpch-preprocess -Wno-error=invalid-pch)
  target_precompile_headers(${target} REUSE_FROM ${name})
endfunction()

function(tm16sim_tune_part target folder)
  if(folder MATCHES "^tests/")
    return()
  endif()
  if(EMSCRIPTEN)
    if(folder IN_LIST TM16SIM_HOT_PARTS)
      # After -Os, Emscripten inlines nothing unless it is told to.
      target_compile_options(${target} PRIVATE -O2 -finline-functions)
    endif()
    return()
  endif()
  set(level O1)
  if(folder IN_LIST TM16SIM_HOT_PARTS)
    set(level O2)
  elseif(folder MATCHES "${TM16SIM_COLD_PARTS}")
    # Not -O0: the linker could pick this part's copy of an inline function for the whole program.
    set(level Og)
  endif()
  set(flag "$<$<CONFIG:Release>:-${level}>")
  target_compile_options(${target} PRIVATE ${flag})
  tm16sim_share_headers(${target} tm16sim_part_headers_${level} OPTIMISE ${flag}
                        HEADERS ${TM16SIM_USUAL_HEADERS} LINKS fmt::fmt)
endfunction()
