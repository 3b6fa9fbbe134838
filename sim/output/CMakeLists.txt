tm16sim_part(SOURCES console.cpp output_file.cpp USES models/base)
