tm16sim_suite(SOURCES icarus.cpp simulators_test.cpp vectors.cpp USES sim/capture tests/rig)
target_include_directories(test_verify_simulators PRIVATE "${PROJECT_SOURCE_DIR}")
