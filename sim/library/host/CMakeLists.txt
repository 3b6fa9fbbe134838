tm16sim_part(SOURCES host_board.cpp host_options.cpp pin_record.cpp write_cost.cpp
             USES sim/board sim/hints sim/wave)
