cosimkit_add_tests(report)

# These act as a user does: one follows the help's own words, and one works the page in a browser.
find_program(COSIMKIT_PYTHON python3)
if(NOT COSIMKIT_PYTHON)
  return()
endif()
foreach(name IN ITEMS help page)
  add_test(NAME report/${name}
           COMMAND "${COSIMKIT_PYTHON}" -B "${CMAKE_CURRENT_SOURCE_DIR}/check_${name}.py"
                   "${COSIMKIT_COMMAND_DIR}")
endforeach()
add_test(NAME report/common_mistakes
         COMMAND "${COSIMKIT_PYTHON}" -B "${CMAKE_CURRENT_SOURCE_DIR}/check_help.py"
                 "${COSIMKIT_COMMAND_DIR}"
                 "${COSIMKIT_SHARED_DIR}/corpus/scenario-verifier/common_mistakes")
set_tests_properties(report/help report/page report/common_mistakes PROPERTIES
                     SKIP_RETURN_CODE 77 TIMEOUT 900)
