# The library is every source in these folders. Each folder uses only those before it.
set(layers base model fmi format rules verify synth monitor run dataflow adapt report)
list(TRANSFORM layers APPEND "/*.c" OUTPUT_VARIABLE patterns)
file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${patterns})
# An adapted FMU's runtime is a module of its own.
list(FILTER sources EXCLUDE REGEX "/src/adapt/runtime/[^/]*$")

add_library(cosimkit_static STATIC ${sources})
target_include_directories(cosimkit_static PUBLIC "${PROJECT_SOURCE_DIR}/include" .)
target_include_directories(cosimkit_static SYSTEM PUBLIC "${COSIMKIT_UDUNITS_INCLUDE}")
target_link_libraries(cosimkit_static PUBLIC ${COSIMKIT_LIBRARIES})
set_source_files_properties(base/status.c PROPERTIES
                            COMPILE_DEFINITIONS "CSK_VERSION=\"${PROJECT_VERSION}\"")

# The shared library is the same code, of which only the functions marked CSK_API are visible.
file(CONFIGURE OUTPUT shared.c CONTENT "typedef int csk_shared_library;\n")
add_library(cosimkit SHARED "${CMAKE_CURRENT_BINARY_DIR}/shared.c")
add_library(cosimkit::cosimkit ALIAS cosimkit)
target_include_directories(cosimkit INTERFACE "$<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>")
target_link_libraries(cosimkit PRIVATE -Wl,--whole-archive cosimkit_static -Wl,--no-whole-archive)
target_link_options(cosimkit PRIVATE $<$<NOT:$<BOOL:${COSIMKIT_SANITIZE}>>:LINKER:--no-undefined>)
set_target_properties(cosimkit PROPERTIES VERSION ${PROJECT_VERSION} SOVERSION 0
                      LIBRARY_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}")

cosimkit_add_subdirectories(.)
