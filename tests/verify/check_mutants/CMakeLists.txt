# The unit tests of the checks, linked to a copy of their parts that has every mutant in it.
set(parts testbench/checks/bus testbench/checks/scan testbench/checks testbench/plain
          testbench/results sim/inputs/scenario)
list(TRANSFORM parts APPEND .cpp OUTPUT_VARIABLE copies)
list(TRANSFORM parts REPLACE ".+" "${PROJECT_SOURCE_DIR}/\\0/*.*" OUTPUT_VARIABLE patterns)
file(GLOB originals CONFIGURE_DEPENDS ${patterns})
add_custom_command(
  OUTPUT ${copies}
  COMMAND ${campaign}/mutate_checks.py ${parts}
  DEPENDS ${originals} ../campaigns/mutate_checks.py
  COMMENT "Mutating the checks"
  VERBATIM)

# The scenarios' other tests are slow, or run the program.
set(scenario_tests "${PROJECT_SOURCE_DIR}/tests/sim/inputs/scenario")
add_library(test_scenario_checks OBJECT "${scenario_tests}/expectations_test.cpp"
                                        "${scenario_tests}/mistakes_test.cpp")
target_link_libraries(
  test_scenario_checks PUBLIC tm16sim_sim_inputs_scenario tm16sim_tests_rig tm16sim_tests_support
                              GTest::gmock)
tm16sim_configure_target(test_scenario_checks)
target_compile_options(test_scenario_checks PRIVATE -O0)

# The linker takes the copies first, and then has no use for the libraries'.
add_executable(test_mutable_checks ${copies} $<TARGET_OBJECTS:test_testbench>)
target_include_directories(test_mutable_checks PRIVATE . "${CMAKE_CURRENT_BINARY_DIR}")
target_link_libraries(test_mutable_checks PRIVATE test_scenario_checks
                                                  $<TARGET_PROPERTY:test_testbench,LINK_LIBRARIES>)
target_compile_options(test_mutable_checks PRIVATE -O1 -w)
target_compile_definitions(test_mutable_checks PRIVATE _GLIBCXX_ASSERTIONS) # Checks indices.
set_source_files_properties(sim/inputs/scenario.cpp PROPERTIES COMPILE_OPTIONS -O0)
