tm16sim_suite(SOURCES camera_test.cpp files_test.cpp geometry_test.cpp USES sim/picture testbench/bench)
add_dependencies(test_sim_picture tm16sim)
