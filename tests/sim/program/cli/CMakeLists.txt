tm16sim_suite(
  SOURCES bad_calls_test.cpp commands_test.cpp docs_test.cpp explanations_test.cpp faults_test.cpp
          recordings_test.cpp rounded_times_test.cpp
  USES models/profile testbench/results
  LINKS nlohmann_json::nlohmann_json)
add_dependencies(test_sim_program_cli tm16sim_installed_files benchmark_traffic)
tm16sim_runs_firmware(test_sim_program_cli avr-clock avr-counter avr-keypad avr-scale avr-scoreboard
                      avr-on-change avr-refreshing avr-timing-bug 8051-counter)
target_compile_definitions(test_sim_program_cli PRIVATE BENCHMARK_TRAFFIC="$<TARGET_FILE:benchmark_traffic>")
