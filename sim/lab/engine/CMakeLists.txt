tm16sim_part(SOURCES describe_board.cpp describe_moment.cpp engine.cpp
             USES models/geometry sim/capture sim/lab/session)
if(NOT EMSCRIPTEN)
  target_compile_options(tm16sim_sim_lab_engine PRIVATE -O0) # Only linted and tested.
endif()
