# These tests make allocations fail, by wrapping the calls at link time. Each command's main is
# compiled again as cosim_NAME, so that thousands of runs share one process.
add_library(cosimkit_fault_commands STATIC)
file(GLOB mains RELATIVE "${PROJECT_SOURCE_DIR}/src/cli" CONFIGURE_DEPENDS
     "${PROJECT_SOURCE_DIR}/src/cli/*.c")
list(TRANSFORM mains REPLACE "\\.c$" "")
foreach(command IN LISTS mains)
  if(TARGET cosim-${command})
    set(source "${PROJECT_SOURCE_DIR}/src/cli/${command}.c")
    target_sources(cosimkit_fault_commands PRIVATE "${source}")
    set_source_files_properties("${source}" PROPERTIES COMPILE_DEFINITIONS main=cosim_${command})
    get_target_property(libraries cosim-${command} LINK_LIBRARIES)
    target_link_libraries(cosimkit_fault_commands PUBLIC ${libraries})
  endif()
endforeach()
target_compile_options(cosimkit_fault_commands PRIVATE -Wno-missing-prototypes)
set_target_properties(cosimkit_fault_commands PROPERTIES EXPORT_COMPILE_COMMANDS OFF)

foreach(symbol malloc calloc realloc strdup fdopen fopencookie iconv_open)
  add_link_options(LINKER:--wrap=${symbol})
endforeach()
add_link_options(LINKER:--undefined=__wrap_malloc)
cosimkit_add_tests(faults cosimkit_fault_commands)
