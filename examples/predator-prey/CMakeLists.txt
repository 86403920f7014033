include("${PROJECT_SOURCE_DIR}/cmake/Fmus.cmake")
cosimkit_add_fmu(prey FMI 2 SOURCES species.c DEFINITIONS PREDATOR=0)
cosimkit_add_fmu(predator FMI 3 SOURCES species.c DEFINITIONS PREDATOR=1)
cosimkit_add_scenarios(scenario.conf)
