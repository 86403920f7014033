add_executable(habitats habitats.c)
target_link_libraries(habitats PRIVATE cosimkit_static)
