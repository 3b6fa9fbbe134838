tm16sim_suite(SOURCES command_test.cpp margins_test.cpp shmoo_test.cpp USES sim/sweep)
add_dependencies(test_sim_sweep tm16sim)
tm16sim_runs_firmware(test_sim_sweep avr-counter)
