tm16sim_part(
  SOURCES board_reader.cpp bus_steps.cpp case_table.cpp display_expectations.cpp expectation.cpp
          figure_checks.cpp finding_checks.cpp judge.cpp led_art.cpp player.cpp scenario.cpp
          script_reader.cpp tiled_expectations.cpp values.cpp
  USES models/base models/devices models/panel models/profile sim/config/board_file
       sim/config/options sim/config/panel_file sim/config/yaml sim/inputs/board sim/inputs/capture
       sim/inputs/wire testbench/checks testbench/stimulus)
