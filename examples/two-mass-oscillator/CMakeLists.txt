include("${PROJECT_SOURCE_DIR}/cmake/Fmus.cmake")
cosimkit_add_fmu(mass FMI 2 SOURCES mass.c)
cosimkit_add_fmu(coupling FMI 3 SOURCES coupling.c)
cosimkit_add_scenarios(scenario.conf)
