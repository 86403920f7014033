# What `cmake --install` lays out. Nothing in it names its own prefix, so the tree can be moved.
include(CMakePackageConfigHelpers)

set(package_dir "${CMAKE_INSTALL_LIBDIR}/cmake/cosimkit")
set(data_dir "${CMAKE_INSTALL_DATADIR}/cosimkit")
get_property(commands GLOBAL PROPERTY COSIMKIT_COMMANDS)

install(TARGETS ${commands})
install(TARGETS cosimkit EXPORT cosimkit INCLUDES DESTINATION "${CMAKE_INSTALL_INCLUDEDIR}")
install(DIRECTORY include/cosimkit TYPE INCLUDE)

install(EXPORT cosimkit NAMESPACE cosimkit:: FILE cosimkit-config.cmake DESTINATION "${package_dir}")
write_basic_package_version_file(cosimkit-config-version.cmake COMPATIBILITY AnyNewerVersion)
install(FILES "${PROJECT_BINARY_DIR}/cosimkit-config-version.cmake" DESTINATION "${package_dir}")

file(RELATIVE_PATH COSIMKIT_PC_TO_INCLUDE "${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig"
     "${CMAKE_INSTALL_FULL_INCLUDEDIR}")
configure_file(cmake/cosimkit.pc.in cosimkit.pc @ONLY)
install(FILES "${PROJECT_BINARY_DIR}/cosimkit.pc" DESTINATION "${CMAKE_INSTALL_LIBDIR}/pkgconfig")

foreach(command IN LISTS commands)
  install(FILES cmake/completion.bash RENAME ${command}
          DESTINATION "${CMAKE_INSTALL_DATADIR}/bash-completion/completions")
endforeach()

install(FILES README.md TYPE DOC)
install(FILES LICENSE TYPE DOC RENAME copyright)
install(DIRECTORY docs TYPE DOC)

if(COSIMKIT_BUILD_EXAMPLES)
  install(DIRECTORY examples DESTINATION "${data_dir}" USE_SOURCE_PERMISSIONS
          PATTERN CMakeLists.txt EXCLUDE PATTERN __pycache__ EXCLUDE)
  get_property(built GLOBAL PROPERTY COSIMKIT_BUILT_FILES)
  foreach(file IN LISTS built)
    file(RELATIVE_PATH relative "${PROJECT_BINARY_DIR}" "${file}")
    get_filename_component(folder "${relative}" DIRECTORY)
    if(folder MATCHES "^examples/")
      install(FILES "${file}" DESTINATION "${data_dir}/${folder}")
    endif()
  endforeach()
endif()

# Each manual page is made from its command's --help, so the two cannot differ.
find_program(COSIMKIT_HELP2MAN help2man)
if(COSIMKIT_HELP2MAN AND NOT CMAKE_CROSSCOMPILING)
  set(pages)
  foreach(command IN LISTS commands)
    set(page "${PROJECT_BINARY_DIR}/man/${command}.1.gz")
    add_custom_command(OUTPUT "${page}" DEPENDS ${command} cmake/manual-page.sh VERBATIM
      COMMAND sh "${PROJECT_SOURCE_DIR}/cmake/manual-page.sh" $<TARGET_FILE:${command}> "${page}"
              ${commands})
    list(APPEND pages "${page}")
  endforeach()
  add_custom_target(cosimkit_manual ALL DEPENDS ${pages})
  install(FILES ${pages} DESTINATION "${CMAKE_INSTALL_MANDIR}/man1")
else()
  message(STATUS "No manual pages are built, for want of help2man")
endif()

if(PROJECT_IS_TOP_LEVEL)
  include(cmake/Package.cmake)
endif()
