# The runtime that goes into every adapted FMU. It is loaded by other people's programs, so it links
# only the C library and is never instrumented. Its bytes join the library as an array.
file(GLOB sources CONFIGURE_DEPENDS runtime/*.c)
set(base arena names number pages text vector)
list(TRANSFORM base REPLACE "(.+)" "../base/\\1.c")
add_library(cosimkit_adapt_runtime MODULE ${sources} ${base} arithmetic.c program.c)
target_include_directories(cosimkit_adapt_runtime PRIVATE .. "${PROJECT_SOURCE_DIR}/include")
target_compile_options(cosimkit_adapt_runtime PRIVATE
  -fno-sanitize=all -UCSK_SANITIZED -ffunction-sections -ffp-contract=off -fno-tree-vectorize)
target_link_options(cosimkit_adapt_runtime PRIVATE -fno-sanitize=all $<$<NOT:$<CONFIG:Debug>>:-s>
  LINKER:--gc-sections LINKER:--no-undefined LINKER:-Bsymbolic
  "LINKER:--version-script=${CMAKE_CURRENT_SOURCE_DIR}/runtime/exports.map")
target_link_libraries(cosimkit_adapt_runtime PRIVATE m ${CMAKE_DL_LIBS})

set(image "${CMAKE_CURRENT_BINARY_DIR}/runtime_image.c")
add_custom_command(OUTPUT "${image}"
  COMMAND "${CMAKE_COMMAND}" "-DMODULE=$<TARGET_FILE:cosimkit_adapt_runtime>" "-DIMAGE=${image}"
          -P "${CMAKE_CURRENT_SOURCE_DIR}/runtime/embed.cmake"
  DEPENDS cosimkit_adapt_runtime runtime/embed.cmake VERBATIM)
add_library(cosimkit_adapt_image OBJECT "${image}")
target_include_directories(cosimkit_adapt_image PRIVATE ..)
target_sources(cosimkit_static PRIVATE $<TARGET_OBJECTS:cosimkit_adapt_image>)
