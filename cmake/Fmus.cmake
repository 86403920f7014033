# Building FMUs from the C template in examples/template.
#
# A folder's FMUs and scenarios land side by side in its own build folder, so a scenario names an
# FMU as `path = "NAME.fmu"`, and runs from there or from wherever that folder is copied. The global
# property COSIMKIT_BUILT_FILES lists all these files, and the target cosimkit_fmus builds them.
include_guard(GLOBAL)

function(cosimkit_add_template)
  set(folder "${PROJECT_SOURCE_DIR}/examples/template")
  add_library(fmu_template STATIC "${folder}/instance.c" "${folder}/integrate.c")
  target_include_directories(fmu_template PUBLIC "${folder}" "${PROJECT_SOURCE_DIR}/src")
  target_link_libraries(fmu_template PUBLIC m)
  foreach(version 2 3)
    add_library(fmu_template${version} OBJECT "${folder}/fmi${version}.c" "${folder}/unsupported.c")
    target_compile_definitions(fmu_template${version} PRIVATE FMU_VERSION=${version})
    target_link_libraries(fmu_template${version} PUBLIC fmu_template)
  endforeach()
  add_library(fmu_describe OBJECT "${folder}/describe.c" "${PROJECT_SOURCE_DIR}/src/base/number.c")
  target_link_libraries(fmu_describe PUBLIC fmu_template PkgConfig::COSIMKIT_XML)
  add_custom_target(cosimkit_fmus)
endfunction()
cosimkit_add_template()

# The name of a target that belongs to the current folder.
function(cosimkit_folder_target name out)
  file(RELATIVE_PATH folder "${PROJECT_SOURCE_DIR}" "${CMAKE_CURRENT_SOURCE_DIR}")
  string(MAKE_C_IDENTIFIER "${folder}_${name}" target)
  set(${out} ${target} PARENT_SCOPE)
endfunction()

# cosimkit_add_fmu(NAME FMI 2|3 SOURCES model.c... [DEFINITIONS X=1...] [RESOURCES file...])
# Builds NAME.fmu. Its target is FOLDER_NAME, such as examples_predator_prey_prey. The model is
# compiled with FMU_VERSION defined. The same files lie unpacked in unpacked/NAME.
function(cosimkit_add_fmu name)
  cmake_parse_arguments(PARSE_ARGV 1 fmu "" FMI "SOURCES;DEFINITIONS;RESOURCES")
  cosimkit_folder_target(${name} target)
  string(MAKE_C_IDENTIFIER "${name}" identifier)
  set(unpacked "${CMAKE_CURRENT_BINARY_DIR}/unpacked/${name}")
  set(archive "${CMAKE_CURRENT_BINARY_DIR}/${name}.fmu")
  math(EXPR bits "8 * ${CMAKE_SIZEOF_VOID_P}")
  set(platform2 linux${bits})
  string(REGEX REPLACE "^i.86$" x86 platform3 "${CMAKE_SYSTEM_PROCESSOR}")
  string(APPEND platform3 -linux)

  add_library(${target}_model OBJECT ${fmu_SOURCES})
  target_compile_definitions(${target}_model PRIVATE FMU_VERSION=${fmu_FMI} ${fmu_DEFINITIONS})
  target_link_libraries(${target}_model PRIVATE fmu_template)
  add_library(${target}_binary MODULE)
  target_link_libraries(${target}_binary PRIVATE ${target}_model fmu_template${fmu_FMI})
  set_target_properties(${target}_binary PROPERTIES PREFIX "" OUTPUT_NAME ${identifier}
                        LIBRARY_OUTPUT_DIRECTORY "$<1:${unpacked}/binaries/${platform${fmu_FMI}}>")
  add_executable(${target}_describe)
  target_link_libraries(${target}_describe PRIVATE ${target}_model fmu_describe)
  set_target_properties(${target}_describe PROPERTIES
                        RUNTIME_OUTPUT_DIRECTORY "${CMAKE_CURRENT_BINARY_DIR}/unpacked")

  set(entries modelDescription.xml binaries)
  set(copy)
  if(fmu_RESOURCES)
    list(TRANSFORM fmu_RESOURCES PREPEND "${CMAKE_CURRENT_SOURCE_DIR}/" REGEX "^[^/]")
    list(APPEND entries resources)
    set(copy COMMAND "${CMAKE_COMMAND}" -E make_directory resources
             COMMAND "${CMAKE_COMMAND}" -E copy ${fmu_RESOURCES} resources)
  endif()
  file(MAKE_DIRECTORY "${unpacked}")
  add_custom_command(OUTPUT "${archive}"
    COMMAND ${target}_describe ${fmu_FMI} ${identifier} modelDescription.xml
    ${copy}
    COMMAND "${CMAKE_COMMAND}" -E tar cf "${archive}" --format=zip "--mtime=2000-01-01 UTC"
            ${entries}
    DEPENDS ${target}_binary ${target}_describe ${fmu_RESOURCES}
    WORKING_DIRECTORY "${unpacked}" VERBATIM)
  add_custom_target(${target} ALL DEPENDS "${archive}")
  add_dependencies(cosimkit_fmus ${target})
  set_property(GLOBAL APPEND PROPERTY COSIMKIT_BUILT_FILES "${archive}")
endfunction()

# Copies scenarios and other files of the current folder to where its FMUs are built.
function(cosimkit_add_scenarios)
  foreach(file IN LISTS ARGN)
    configure_file("${file}" "${file}" COPYONLY)
    set_property(GLOBAL APPEND PROPERTY COSIMKIT_BUILT_FILES "${CMAKE_CURRENT_BINARY_DIR}/${file}")
  endforeach()
endfunction()
