tm16sim_suite(
  SOURCES addressed_test.cpp
          board_test.cpp
          boundaries_test.cpp
          chip_choice_test.cpp
          details_test.cpp
          expectations_test.cpp
          frame_test.cpp
          lost_write_test.cpp
          matrix_test.cpp
          panel_monitor_test.cpp
          property_test.cpp
          protocol_test.cpp
          read_test.cpp
          reply_test.cpp
          sampling_test.cpp
          screen_test.cpp
          timing_test.cpp
          verdict_test.cpp
  USES tests/forked tests/rig)
tm16sim_add_subfolders()
