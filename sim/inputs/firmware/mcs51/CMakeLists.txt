tm16sim_add_subfolders()

tm16sim_part(
  SOURCES cdb_file.cpp code_map.cpp mcs51_program.cpp omf51_file.cpp
  USES models/base models/bus sim/inputs/firmware/cpu sim/inputs/firmware/files
       sim/inputs/firmware/mcs51/machine sim/system/files sim/system/streams)
