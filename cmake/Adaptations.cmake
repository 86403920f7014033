# Building adapted FMUs beside those of Fmus.cmake.
include_guard(GLOBAL)
include("${CMAKE_CURRENT_LIST_DIR}/Fmus.cmake")

# cosimkit_add_adaptation(NAME FMUS inner... [SOURCES nested.sa...])
# Builds NAME.fmu from NAME.sa. FMUS names the FMUs of the current folder that end up inside it, and
# SOURCES the adaptations that it contains. Its target is FOLDER_NAME.
function(cosimkit_add_adaptation name)
  cmake_parse_arguments(PARSE_ARGV 1 adaptation "" "" "FMUS;SOURCES")
  cosimkit_add_scenarios(${name}.sa ${adaptation_SOURCES})
  set(inputs ${name}.sa ${adaptation_SOURCES})
  set(targets)
  foreach(fmu IN LISTS adaptation_FMUS)
    cosimkit_folder_target(${fmu} target)
    list(APPEND targets ${target})
    list(APPEND inputs ${fmu}.fmu)
  endforeach()
  list(TRANSFORM inputs PREPEND "${CMAKE_CURRENT_BINARY_DIR}/")
  set(archive "${CMAKE_CURRENT_BINARY_DIR}/${name}.fmu")
  add_custom_command(OUTPUT "${archive}" COMMAND cosim-adapt ${name}.sa -o "${archive}"
                     DEPENDS cosim-adapt ${targets} ${inputs} VERBATIM)
  cosimkit_folder_target(${name} target)
  add_custom_target(${target} ALL DEPENDS "${archive}")
  add_dependencies(cosimkit_fmus ${target})
  set_property(GLOBAL APPEND PROPERTY COSIMKIT_BUILT_FILES "${archive}")
endfunction()
