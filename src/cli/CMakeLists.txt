# NAME.c is the main of cosim-NAME. Every other source here serves the mains.
set(commands verify synth gen monitor run tune adapt)
file(GLOB sources CONFIGURE_DEPENDS RELATIVE "${CMAKE_CURRENT_SOURCE_DIR}" *.c)

add_custom_target(cosimkit_commands)
foreach(command IN LISTS commands)
  if(NOT "${command}.c" IN_LIST sources)
    continue()
  endif()
  list(REMOVE_ITEM sources ${command}.c)
  add_executable(cosim-${command} ${command}.c)
  target_link_libraries(cosim-${command} PRIVATE cosimkit_cli)
  set_target_properties(cosim-${command} PROPERTIES
                        RUNTIME_OUTPUT_DIRECTORY "${COSIMKIT_COMMAND_DIR}")
  add_dependencies(cosimkit_commands cosim-${command})
  set_property(GLOBAL APPEND PROPERTY COSIMKIT_COMMANDS cosim-${command})
endforeach()

add_library(cosimkit_cli STATIC ${sources})
target_link_libraries(cosimkit_cli PUBLIC cosimkit_static)
