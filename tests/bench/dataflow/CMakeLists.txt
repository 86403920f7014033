include("${PROJECT_SOURCE_DIR}/cmake/Fmus.cmake")
cosimkit_add_fmu(load FMI 2 SOURCES load.c)
cosimkit_add_scenarios(pair.conf)
