# The libraries that cosimkit is built on. cmake/bootstrap.sh installs them.
find_package(PkgConfig REQUIRED)
find_package(Threads REQUIRED)
pkg_check_modules(COSIMKIT_XML REQUIRED IMPORTED_TARGET libxml-2.0)
pkg_check_modules(COSIMKIT_CJSON REQUIRED IMPORTED_TARGET libcjson)
pkg_check_modules(COSIMKIT_ZIP REQUIRED IMPORTED_TARGET libzip)
pkg_check_modules(COSIMKIT_NLOPT REQUIRED IMPORTED_TARGET nlopt)
find_path(COSIMKIT_UDUNITS_INCLUDE udunits2.h PATH_SUFFIXES udunits2 REQUIRED)
find_library(COSIMKIT_UDUNITS_LIBRARY udunits2 REQUIRED)

set(COSIMKIT_LIBRARIES
    PkgConfig::COSIMKIT_XML PkgConfig::COSIMKIT_CJSON PkgConfig::COSIMKIT_ZIP
    PkgConfig::COSIMKIT_NLOPT ${COSIMKIT_UDUNITS_LIBRARY} Threads::Threads ${CMAKE_DL_LIBS} m)
