tm16sim_part(SOURCES main.cpp USES tests/support)
