tm16sim_part(SOURCES board_options.cpp option_lists.cpp USES sim/panel_file testbench/bench)
