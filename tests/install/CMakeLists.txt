tm16sim_suite(SOURCES install_test.cpp)
add_dependencies(test_install tm16sim_installed_files firmware_avr-timing-bug)
target_compile_definitions(test_install PRIVATE BUILD_FOLDER="${PROJECT_BINARY_DIR}"
                                                INSTALLED_LIBDIR="${CMAKE_INSTALL_LIBDIR}")
