tm16sim_part(SOURCES channels.cpp USES models/base models/bus)
