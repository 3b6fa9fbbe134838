set(check "${CMAKE_CURRENT_SOURCE_DIR}/check.sh" "$<TARGET_FILE:tm16sim>")
add_test(NAME Interface.NothingReleasedIsGone COMMAND ${check} "${CMAKE_CURRENT_SOURCE_DIR}/released.txt")

file(WRITE "${CMAKE_CURRENT_BINARY_DIR}/planted.txt" "option check --no-such-option\n")
add_test(NAME Interface.ALossIsCaught COMMAND ${check} "${CMAKE_CURRENT_BINARY_DIR}/planted.txt")
set_tests_properties(Interface.ALossIsCaught PROPERTIES PASS_REGULAR_EXPRESSION
                                                        "gone: option check --no-such-option")

# The files in version-1 are as users keep them, and must never be edited.
add_test(NAME Interface.Version1FilesStillOpen
         COMMAND tm16sim test "${CMAKE_CURRENT_SOURCE_DIR}/version-1")
