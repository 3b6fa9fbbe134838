tm16sim_part(SOURCES board_options.cpp USES sim/panel_file testbench/bench)
