tm16sim_part(SOURCES expectations.cpp verdict.cpp
             USES models/panel models/reference testbench/findings testbench/traffic)
