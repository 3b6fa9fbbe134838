tm16sim_part(SOURCES bytes.cpp USES models/base)
