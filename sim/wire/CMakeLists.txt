tm16sim_part(SOURCES host_intent.cpp wire.cpp wired_line.cpp wiring.cpp
             USES models/wire testbench/bench)
