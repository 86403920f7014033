find_program(COSIMKIT_PYTHON python3)
if(COSIMKIT_PYTHON AND COSIMKIT_BUILD_EXAMPLES)
  add_test(NAME docs/manual
           COMMAND "${COSIMKIT_PYTHON}" -B "${CMAKE_CURRENT_SOURCE_DIR}/check_manual.py"
                   "${PROJECT_BINARY_DIR}")
endif()
