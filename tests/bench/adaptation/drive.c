/* Steps an FMU with one input and one output, and prints its last output:
 * drive BINARY NAME GUID RESOURCES STEPS */
#include "load.h"

#include <stdio.h>
#include <stdlib.h>

static bool simulate(const csk_fmi2_functions *call, void *fmu, long steps) {
    const csk_fmi2_reference input = 0;
    const csk_fmi2_reference output = 1;
    const double size = 0.001;
    double y = 0;
    bool good = !call->setup_experiment(fmu, 0, 0, 0, 0, 0) &&
                !call->enter_initialization_mode(fmu) && !call->exit_initialization_mode(fmu);
    for (long step = 0; good && step < steps; step++) {
        const double u = (double)(step % 7);
        good = !call->set_real(fmu, &input, 1, &u) &&
               !call->do_step(fmu, (double)step * size, size, 1) &&
               !call->get_real(fmu, &output, 1, &y);
    }
    return good && printf("%.17g\n", y) > 0;
}

int main(int argc, char **argv) {
    static const csk_fmi2_callbacks callbacks = {.allocate = calloc, .release = free};
    csk_fmi2_functions call;
    if (argc != 6 || !bench_load(argv[1], &call))
        return EXIT_FAILURE;
    void *fmu =
        call.instantiate(argv[2], CSK_FMI2_CO_SIMULATION, argv[3], argv[4], &callbacks, 0, 0);
    if (!fmu)
        return EXIT_FAILURE;
    const bool good = simulate(&call, fmu, strtol(argv[5], NULL, 10));
    call.free_instance(fmu);
    return good ? EXIT_SUCCESS : EXIT_FAILURE;
}
