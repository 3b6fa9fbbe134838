tm16sim_suite(SOURCES command_test.cpp optics_test.cpp playback_test.cpp session_test.cpp
                      user_files_test.cpp
              USES sim/lab/engine sim/lab/session)
add_dependencies(test_sim_lab tm16sim)
