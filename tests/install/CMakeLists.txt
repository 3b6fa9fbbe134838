tm16sim_suite(SOURCES install_test.cpp)
add_dependencies(test_install tm16sim_installed_files firmware_avr-timing-bug)
target_compile_definitions(test_install PRIVATE BUILD_FOLDER="${PROJECT_BINARY_DIR}"
                                                INSTALLED_LIBDIR="${CMAKE_INSTALL_LIBDIR}")

# pip and FetchContent build the library alone, and `scripts/verify release` compiles that build. This
# fails if one of its parts links a target that only the whole build has.
add_test(NAME LibraryAlone.HasEveryTargetThatItLinks
         COMMAND "${CMAKE_COMMAND}" -S "${PROJECT_SOURCE_DIR}" -B alone -G "${CMAKE_GENERATOR}"
                 -DTM16SIM_PROGRAM=OFF -DCMAKE_LINK_LIBRARIES_ONLY_TARGETS=ON)
set_tests_properties(LibraryAlone.HasEveryTargetThatItLinks PROPERTIES LABELS install)
