tm16sim_part(
  SOURCES describe_board.cpp describe_moment.cpp describe_run.cpp engine.cpp player.cpp
          user_files.cpp
  USES models/base models/panel models/reference sim/config/board_file sim/config/options
       sim/config/panel_file sim/inputs/capture/formats sim/inputs/firmware sim/lab/recording
       sim/lab/session sim/outputs/report sim/run/open sim/system/files)
