# How every target of the project is compiled.
set(CMAKE_C_STANDARD 11)
set(CMAKE_C_STANDARD_REQUIRED ON)
set(CMAKE_C_EXTENSIONS OFF)
set(CMAKE_C_VISIBILITY_PRESET hidden)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)

set(COSIMKIT_COMMAND_DIR "${PROJECT_BINARY_DIR}")

add_compile_definitions(_GNU_SOURCE)
add_compile_options(-Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wcast-qual -Wformat=2 -Wundef
                    -Wvla -Wstrict-prototypes -Wmissing-prototypes -Wwrite-strings)
if(COSIMKIT_WARNINGS_AS_ERRORS)
  add_compile_options(-Werror)
endif()
if(COSIMKIT_SANITIZE)
  add_compile_definitions(CSK_SANITIZED)
  add_compile_options(-fsanitize=address,undefined -fno-sanitize-recover=all -fno-omit-frame-pointer)
  add_link_options(-fsanitize=address,undefined)
endif()

# A command links only the libraries that it uses.
add_link_options(LINKER:--as-needed)

# Adds each folder in `parent` that has a CMakeLists.txt.
function(cosimkit_add_subdirectories parent)
  file(GLOB lists CONFIGURE_DEPENDS "${CMAKE_CURRENT_SOURCE_DIR}/${parent}/*/CMakeLists.txt")
  foreach(list IN LISTS lists)
    get_filename_component(folder "${list}" DIRECTORY)
    add_subdirectory("${folder}")
  endforeach()
endfunction()
