tm16sim_part(
  SOURCES capture.cpp capture_source.cpp hex_log.cpp pin_search.cpp progress.cpp
          sample_grid.cpp
  USES sim/formats sim/pins testbench/stimulus)
