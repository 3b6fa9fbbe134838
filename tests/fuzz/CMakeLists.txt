# libFuzzer programs: `fuzz_vcd` is built from vcd.cpp. The target `fuzzers` builds them all.
if(NOT TM16SIM_FUZZ)
  return()
endif()

add_custom_target(fuzzers)

# tm16sim_fuzzer(name USES folder...)
function(tm16sim_fuzzer name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "USES")
  tm16sim_part_targets(used ${arg_USES})
  add_executable(fuzz_${name} ${name}.cpp)
  target_link_libraries(fuzz_${name} PRIVATE ${used})
  target_link_options(fuzz_${name} PRIVATE -fsanitize=fuzzer)
  tm16sim_configure_target(fuzz_${name})
  add_dependencies(fuzzers fuzz_${name})
endfunction()

foreach(name fst hex_log pins saleae session table vcd)
  tm16sim_fuzzer(${name} USES sim/capture)
endforeach()
tm16sim_fuzzer(elf USES sim/firmware)
tm16sim_fuzzer(intel_hex USES sim/firmware)
tm16sim_fuzzer(panel USES sim/draw sim/panel_file)
tm16sim_fuzzer(scenario USES sim/scenario)
tm16sim_fuzzer(recording USES sim/lab/engine)

tm16sim_fuzzer(options USES sim/library/host)
target_sources(fuzz_options PRIVATE "${PROJECT_SOURCE_DIR}/sim/library/mcu/pin_names.cpp")
target_include_directories(fuzz_options PRIVATE "${PROJECT_SOURCE_DIR}"
                                                "${PROJECT_SOURCE_DIR}/sim/library/include")
