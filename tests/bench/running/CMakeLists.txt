include("${PROJECT_SOURCE_DIR}/cmake/Fmus.cmake")
cosimkit_add_fmu(trivial FMI 2 SOURCES trivial.c)
cosimkit_add_scenarios(chain.conf)
add_executable(bench_running_loop loop.c)
target_include_directories(bench_running_loop PRIVATE "${PROJECT_SOURCE_DIR}/src"
                           "${PROJECT_SOURCE_DIR}/examples/template")
target_link_libraries(bench_running_loop PRIVATE ${CMAKE_DL_LIBS})
