find_package(CLI11 2 REQUIRED)

tm16sim_part(
  SOURCES command_line.cpp run_options.cpp
  USES models/base sim/program/commands sim/program/decode sim/program/lab sim/program/sweep
       sim/program/test_runner sim/system/files sim/system/processes
  LINKS CLI11::CLI11)
target_compile_definitions(tm16sim_sim_program_cli PRIVATE TM16SIM_VERSION="${PROJECT_VERSION}")

add_executable(tm16sim main.cpp)
target_link_libraries(tm16sim PRIVATE tm16sim_sim_program_cli)
tm16sim_configure_target(tm16sim)
set_target_properties(tm16sim PROPERTIES RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}")
