# The manual's examples are run by tests/sim/program/cli.

add_executable(chip_tables chip_tables.cpp)
target_link_libraries(chip_tables PRIVATE tm16sim_models_profile)
tm16sim_configure_target(chip_tables)
target_compile_options(chip_tables PRIVATE -O0)

find_program(PYTHON python3 HINTS /usr/bin REQUIRED)

function(docs_test name file)
  add_test(NAME Docs.${name} COMMAND "${PYTHON}" -B "${CMAKE_CURRENT_SOURCE_DIR}/${file}"
           WORKING_DIRECTORY "${PROJECT_BINARY_DIR}")
  set_tests_properties(Docs.${name} PROPERTIES LABELS docs
                       ENVIRONMENT "PYTHONPATH=${PROJECT_SOURCE_DIR}/scripts/checks")
endfunction()

docs_test(LinksAndPathsLeadSomewhere links_test.py)
docs_test(TablesAreFreshAndWordsAreFew tables_test.py)
