# The page, in Chromium. These need scripts/build-lab and `npm ci`, which scripts/test runs.
foreach(name access bench lessons runs)
  add_test(NAME LabPage.${name} COMMAND "${CMAKE_CURRENT_SOURCE_DIR}/run" ${name}.test.ts)
  set_tests_properties(LabPage.${name} PROPERTIES TIMEOUT 600 LABELS lab
                       ENVIRONMENT "TM16SIM=$<TARGET_FILE:tm16sim>")
endforeach()
