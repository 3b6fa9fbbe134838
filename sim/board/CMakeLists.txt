tm16sim_part(SOURCES board_options.cpp intervals.cpp option_lists.cpp
             USES sim/panel_file testbench/bench)
