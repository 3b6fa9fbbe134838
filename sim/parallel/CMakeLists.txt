find_package(Threads REQUIRED GLOBAL)

tm16sim_part(SOURCES in_parallel.cpp LINKS Threads::Threads)
