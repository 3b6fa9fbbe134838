# A MicroPython driver, tested from Python through ctypes.

cmake_minimum_required(VERSION 3.25)
project(micropython LANGUAGES NONE)
enable_testing()

if(NOT TARGET tm16sim::library)
  find_package(tm16sim REQUIRED)
endif()
find_program(PYTHON python3 HINTS /usr/bin REQUIRED)

add_test(NAME Example.MicroPython COMMAND "${PYTHON}" -B -m unittest
         WORKING_DIRECTORY "${CMAKE_CURRENT_SOURCE_DIR}")
set_tests_properties(Example.MicroPython PROPERTIES
                     ENVIRONMENT "TM16SIM_LIBRARY=$<TARGET_FILE:tm16sim::library>")
