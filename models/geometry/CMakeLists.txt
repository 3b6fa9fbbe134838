tm16sim_part(SOURCES geometry.cpp USES models/panel)
