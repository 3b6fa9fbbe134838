tm16sim_part(SOURCES files.cpp USES models/base LINKS GTest::gmock)
target_compile_definitions(tm16sim_tests_support PRIVATE TM16SIM_ROOT="${PROJECT_SOURCE_DIR}")
