tm16sim_part(
  SOURCES case_result.cpp file_search.cpp test_command.cpp
  USES models/base sim/inputs/scenario sim/outputs/report sim/outputs/terminal sim/system/clock
       sim/system/files sim/system/threads testbench/diagnosis/hints testbench/plain)
