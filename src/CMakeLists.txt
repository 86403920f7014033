# The library is every source in these folders. Each folder uses only those before it.
set(layers base model fmi format rules verify synth monitor run dataflow adapt report)
list(TRANSFORM layers APPEND "/*.c" OUTPUT_VARIABLE patterns)
file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${patterns})
# An adapted FMU's runtime is a module of its own.
list(FILTER sources EXCLUDE REGEX "/src/adapt/runtime/[^/]*$")

add_library(cosimkit_static STATIC ${sources})
set_target_properties(cosimkit_static PROPERTIES OUTPUT_NAME cosimkit
                      ARCHIVE_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}")
target_include_directories(cosimkit_static PUBLIC "${PROJECT_SOURCE_DIR}/include" .)
target_include_directories(cosimkit_static SYSTEM PUBLIC "${COSIMKIT_UDUNITS_INCLUDE}")
target_link_libraries(cosimkit_static PUBLIC ${COSIMKIT_LIBRARIES})
set_source_files_properties(base/status.c PROPERTIES
                            COMPILE_DEFINITIONS "CSK_VERSION=\"${PROJECT_VERSION}\"")

cosimkit_add_subdirectories(.)
