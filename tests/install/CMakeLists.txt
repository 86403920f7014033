# A sanitized library cannot be linked into an ordinary program.
if(COSIMKIT_INSTALL AND COSIMKIT_BUILD_EXAMPLES AND NOT COSIMKIT_SANITIZE)
  cosimkit_add_tests(install)
  # It is the longest test, so it starts first.
  set_tests_properties(install/install PROPERTIES COST 1000)
endif()
