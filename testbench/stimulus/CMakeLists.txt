tm16sim_part(SOURCES bus_driver.cpp USES testbench/findings)
