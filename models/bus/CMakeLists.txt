tm16sim_part(SOURCES bytes.cpp line_names.cpp USES models/base)
