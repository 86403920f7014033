cosimkit_add_tests(report)

# The program in docs/ci.md is built from the page itself, and test_docs.c runs it.
set(page "${PROJECT_SOURCE_DIR}/docs/ci.md")
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS "${page}")
file(READ "${page}" text)
string(REGEX MATCH "```c\n([^`]*)```" block "${text}")
set(program "${CMAKE_MATCH_1}")
file(CONFIGURE OUTPUT documented_program.c CONTENT "@program@" @ONLY)
add_executable(documented_program "${CMAKE_CURRENT_BINARY_DIR}/documented_program.c")
target_link_libraries(documented_program PRIVATE cosimkit::cosimkit)
add_dependencies(test_report_docs documented_program)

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
