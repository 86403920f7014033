add_executable(example_library main.c)
target_link_libraries(example_library PRIVATE cosimkit::cosimkit)
