include("${PROJECT_SOURCE_DIR}/cmake/Fmus.cmake")
cosimkit_add_fmu(thermostat FMI 2 SOURCES thermostat.c)
cosimkit_add_fmu(meter FMI 3 SOURCES meter.c)
cosimkit_add_scenarios(scenario.conf)
