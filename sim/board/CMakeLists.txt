tm16sim_part(SOURCES board_options.cpp USES testbench/bench)
