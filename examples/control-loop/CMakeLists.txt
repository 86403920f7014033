include("${PROJECT_SOURCE_DIR}/cmake/Fmus.cmake")
cosimkit_add_fmu(controller FMI 2 SOURCES controller.c)
cosimkit_add_fmu(plant FMI 3 SOURCES plant.c)
cosimkit_add_scenarios(scenario.conf)
