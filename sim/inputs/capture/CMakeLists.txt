tm16sim_add_subfolders()

tm16sim_part(
  SOURCES capture.cpp capture_source.cpp hex_log.cpp pin_search.cpp progress.cpp sample_grid.cpp
          sampling_suspicion.cpp timebase.cpp
  USES models/base models/bus models/profile models/reference sim/inputs/capture/formats
       sim/system/files sim/system/streams testbench/checks/bus testbench/diagnosis/pins
       testbench/results testbench/stimulus)
