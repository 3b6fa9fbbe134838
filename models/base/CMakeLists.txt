tm16sim_part(SOURCES text.cpp time.cpp units.cpp LINKS fmt::fmt)
