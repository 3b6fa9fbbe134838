tm16sim_part(SOURCES bus_driver.cpp bus_timing.cpp USES testbench/findings)
