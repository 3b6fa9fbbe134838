find_package(Threads REQUIRED)

tm16sim_part(SOURCES read_ahead.cpp USES testbench/stimulus LINKS Threads::Threads)
