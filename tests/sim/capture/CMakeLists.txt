tm16sim_suite(SOURCES vcd_test.cpp USES sim/capture)
