tm16sim_part(
  SOURCES companion.cpp console.cpp file.cpp output_file.cpp paths.cpp progress_line.cpp
  USES models/base sim/system/clock)
