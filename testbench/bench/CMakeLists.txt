tm16sim_part(SOURCES bench.cpp checker.cpp setup.cpp stimulus_reader.cpp supply_check.cpp
             USES models/chip models/wire testbench/bus testbench/scan)
