tm16sim_part(SOURCES findings.cpp rules.cpp USES models/profile)
