tm16sim_part(SOURCES exercises.cpp USES tests/rig)
target_compile_options(tm16sim_tests_verify_exercises PRIVATE -O1)
