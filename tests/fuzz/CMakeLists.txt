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
