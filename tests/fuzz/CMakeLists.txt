# Each fuzz_NAME.c is one target, with its inputs in seeds/NAME. The script `run` builds them with
# libFuzzer. Any other build replays the seeds as the test fuzz/NAME.
option(COSIMKIT_FUZZ "Link the fuzz targets with libFuzzer; tests/fuzz/run sets this" OFF)
mark_as_advanced(COSIMKIT_FUZZ)

add_library(cosimkit_fuzz_harness STATIC harness.c confine.c)
target_include_directories(cosimkit_fuzz_harness PUBLIC ..)
target_link_libraries(cosimkit_fuzz_harness PUBLIC cosimkit_static)
foreach(symbol LLVMFuzzerTestOneInput access dlopen fopen open opendir realpath scandir stat
               zip_open zip_source_file_create)
  target_link_options(cosimkit_fuzz_harness INTERFACE LINKER:--wrap=${symbol})
endforeach()
# The wrappers must be linked even where only a later library calls them.
target_link_options(cosimkit_fuzz_harness INTERFACE
                    LINKER:--undefined=__wrap_LLVMFuzzerTestOneInput)

if(COSIMKIT_FUZZ)
  set(driver -fsanitize=fuzzer)
else()
  add_library(cosimkit_fuzz_replay OBJECT replay.c)
  target_link_libraries(cosimkit_fuzz_replay PRIVATE cosimkit_fuzz_harness)
  set(driver cosimkit_fuzz_replay)

  add_executable(test_fuzz_confine test_confine.c)
  target_link_libraries(test_fuzz_confine PRIVATE cosimkit_test_support cosimkit_fuzz_harness)
  add_test(NAME fuzz/confine COMMAND test_fuzz_confine)
endif()

file(GLOB sources CONFIGURE_DEPENDS fuzz_*.c)
foreach(source IN LISTS sources)
  get_filename_component(target "${source}" NAME_WE)
  string(REGEX REPLACE "^fuzz_" "" name "${target}")
  add_executable(${target} "${source}")
  target_link_libraries(${target} PRIVATE ${driver} cosimkit_fuzz_harness)
  add_test(NAME fuzz/${name} COMMAND ${target} "${CMAKE_CURRENT_SOURCE_DIR}/seeds/${name}")
endforeach()
