cmake_minimum_required(VERSION 3.21)
project(cosimkit VERSION 0.1.0 LANGUAGES C
        DESCRIPTION "Verify, synthesize and run FMI co-simulation algorithms")

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "The kind of build" FORCE)
endif()

option(COSIMKIT_BUILD_TESTS "Build the tests" ${PROJECT_IS_TOP_LEVEL})
option(COSIMKIT_BUILD_EXAMPLES "Build the example programs and FMUs" ${PROJECT_IS_TOP_LEVEL})
option(COSIMKIT_INSTALL "Add the install rules and the manual pages" ${PROJECT_IS_TOP_LEVEL})
option(COSIMKIT_WARNINGS_AS_ERRORS "Fail on any compiler warning" OFF)
option(COSIMKIT_SANITIZE "Build with the address and undefined-behaviour sanitizers" OFF)
set(COSIMKIT_SHARED_DIR "${PROJECT_SOURCE_DIR}/../shared" CACHE PATH
    "Reference cases and corpus; the tests that need them are skipped without it")

include(GNUInstallDirs)
include(cmake/Dependencies.cmake)
include(cmake/Targets.cmake)

add_subdirectory(src)
if(COSIMKIT_BUILD_EXAMPLES OR COSIMKIT_BUILD_TESTS)
  cosimkit_add_subdirectories(examples)
endif()
if(COSIMKIT_BUILD_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
if(COSIMKIT_INSTALL)
  include(cmake/Install.cmake)
endif()
