tm16sim_part(SOURCES files.cpp program.cpp USES models/base LINKS GTest::gmock)
target_compile_definitions(tm16sim_tests_support PRIVATE TM16SIM_ROOT="${PROJECT_SOURCE_DIR}"
                                                         TM16SIM_BUILD="${PROJECT_BINARY_DIR}")
target_compile_options(tm16sim_tests_support PRIVATE -O0)
