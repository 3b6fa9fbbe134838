tm16sim_suite(SOURCES workout_test.cpp USES tests/verify/exercises)
