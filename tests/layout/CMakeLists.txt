set(check "${CMAKE_CURRENT_SOURCE_DIR}/doubled_types.sh")
add_test(NAME Layout.NoTypeIsDefinedTwice COMMAND "${check}" models testbench sim
         WORKING_DIRECTORY "${PROJECT_SOURCE_DIR}")

foreach(header a b)
  file(WRITE "${CMAKE_CURRENT_BINARY_DIR}/planted/${header}.h"
       "namespace tm16sim {\nstruct Twin {};\n}\n")
endforeach()
add_test(NAME Layout.ADoubledTypeIsCaught COMMAND "${check}" planted)
set_tests_properties(Layout.ADoubledTypeIsCaught PROPERTIES PASS_REGULAR_EXPRESSION
                                                            "tm16sim::Twin is defined in")
