tm16sim_part(
  SOURCES catalogue.cpp check.cpp inputs.cpp
  USES sim/board sim/capture sim/firmware sim/hints sim/picture sim/read_ahead sim/report
       sim/scenario sim/wave sim/wire testbench/systemc)
