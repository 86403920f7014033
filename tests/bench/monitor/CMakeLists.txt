add_executable(bench_monitor main.c workload.c allocations.c)
target_link_libraries(bench_monitor PRIVATE cosimkit_static)
target_link_options(bench_monitor PRIVATE LINKER:--wrap=malloc,--wrap=calloc,--wrap=realloc)
set_target_properties(bench_monitor PROPERTIES RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/bench")
