# A sanitized library cannot be linked into an ordinary program.
if(COSIMKIT_INSTALL AND COSIMKIT_BUILD_EXAMPLES AND NOT COSIMKIT_SANITIZE)
  cosimkit_add_tests(install)
endif()
