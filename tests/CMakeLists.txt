# Each test_*.c in a folder here is one Check program and one CTest test, named FOLDER/NAME. The
# folder's other sources are compiled once and shared by its tests. A folder with a CMakeLists.txt
# of its own decides for itself.
pkg_check_modules(COSIMKIT_CHECK IMPORTED_TARGET check)
if(NOT COSIMKIT_CHECK_FOUND)
  message(STATUS "No tests are built, for want of Check; cmake/bootstrap.sh test installs it")
  return()
endif()

# Check's macros and tables of long expected texts do not meet these.
add_compile_options(-Wno-format-extra-args -Wno-overlength-strings
                    $<$<C_COMPILER_ID:Clang>:-Wno-gnu-zero-variadic-macro-arguments>)

file(GLOB support CONFIGURE_DEPENDS support/*.c)
add_library(cosimkit_test_support STATIC ${support})
target_include_directories(cosimkit_test_support PUBLIC .)
target_link_libraries(cosimkit_test_support PUBLIC cosimkit_static PkgConfig::COSIMKIT_CHECK)
set_source_files_properties(support/paths.c PROPERTIES COMPILE_DEFINITIONS
  "TEST_SOURCE_DIR=\"${PROJECT_SOURCE_DIR}\";TEST_BUILD_DIR=\"${PROJECT_BINARY_DIR}\";TEST_SHARED_DIR=\"${COSIMKIT_SHARED_DIR}\"")

# Registers the tests of `folder`, a path below tests/. Further arguments are libraries to link.
function(cosimkit_add_tests folder)
  string(MAKE_C_IDENTIFIER "${folder}" prefix)
  file(GLOB tests CONFIGURE_DEPENDS "${PROJECT_SOURCE_DIR}/tests/${folder}/test_*.c")
  file(GLOB helpers CONFIGURE_DEPENDS "${PROJECT_SOURCE_DIR}/tests/${folder}/*.c")
  list(FILTER helpers EXCLUDE REGEX "/test_[^/]*$")
  set(libraries cosimkit_test_support ${ARGN})
  if(helpers)
    add_library(test_helpers_${prefix} STATIC ${helpers})
    target_link_libraries(test_helpers_${prefix} PUBLIC ${libraries})
    list(PREPEND libraries test_helpers_${prefix})
  endif()
  foreach(source IN LISTS tests)
    get_filename_component(name "${source}" NAME_WE)
    string(REGEX REPLACE "^test_" "" name "${name}")
    add_executable(test_${prefix}_${name} "${source}")
    target_link_libraries(test_${prefix}_${name} PRIVATE ${libraries})
    add_test(NAME ${folder}/${name} COMMAND test_${prefix}_${name})
    set_tests_properties(${folder}/${name} PROPERTIES SKIP_RETURN_CODE 77 TIMEOUT 900)
  endforeach()
endfunction()

file(GLOB folders CONFIGURE_DEPENDS RELATIVE "${CMAKE_CURRENT_SOURCE_DIR}" *)
list(REMOVE_ITEM folders support)
foreach(folder IN LISTS folders)
  if(EXISTS "${CMAKE_CURRENT_SOURCE_DIR}/${folder}/CMakeLists.txt")
    add_subdirectory(${folder})
  elseif(IS_DIRECTORY "${CMAKE_CURRENT_SOURCE_DIR}/${folder}")
    cosimkit_add_tests(${folder})
  endif()
endforeach()
