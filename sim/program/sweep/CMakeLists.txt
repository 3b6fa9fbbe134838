tm16sim_part(
  SOURCES clock_cells.cpp experiment.cpp faults/clean_run.cpp faults/fault_report.cpp
          faults/fault_sweep.cpp faults/faults_command.cpp faults/places.cpp faults/recovery.cpp
          faults/replay_scenario.cpp gaps.cpp margins.cpp recording.cpp shmoo.cpp shmoo_plot.cpp
          sweep_command.cpp sweep_json.cpp sweep_text.cpp waveform.cpp
  USES models/base models/bus models/panel models/profile models/reference sim/config/options
       sim/config/panel_file sim/inputs/firmware sim/inputs/scenario sim/inputs/wire
       sim/outputs/report sim/outputs/terminal sim/run/open sim/system/files sim/system/threads
       testbench/checks testbench/plain testbench/results testbench/stimulus)
