# `cpack` in the build folder makes a Debian package.
set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The cosimkit contributors" CACHE STRING "The package's maintainer")
set(CPACK_PACKAGE_DESCRIPTION
    "Commands and a C library that verify and synthesize the order of get, set and\nstep calls in an FMI co-simulation, monitor live runs, execute algorithms on\nFMUs, tune multi-rate systems and adapt FMUs.")
set(CPACK_VERBATIM_VARIABLES ON)
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS ON)
set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS_POLICY ">=")
set(CPACK_DEBIAN_PACKAGE_CONTROL_STRICT_PERMISSION ON)
# The unit database is data, which no scan of the binaries finds.
set(CPACK_DEBIAN_PACKAGE_DEPENDS libudunits2-data)
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "bash-completion, graphviz")
include(CPack)
