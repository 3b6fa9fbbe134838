tm16sim_part(SOURCES traffic.cpp USES models/reference)
