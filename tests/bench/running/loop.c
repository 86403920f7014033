/* The calls that cosim-run makes for chain.conf, written by hand: loop BINARY STEPS [csv] */
#include "fmi/fmi2_api.h"
#include "instance.h"

#include <dlfcn.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
    UNITS = 3
};

static const csk_fmi2_reference input = 0;
static const csk_fmi2_reference output = 1;
static const double size = 0.001;

static void check(bool succeeded) {
    if (!succeeded)
        exit(EXIT_FAILURE);
}

static void find(void *library, const char *name, void *function) {
    void *address = dlsym(library, name);
    check(address);
    memcpy(function, &address, sizeof address);
}

static void *start(const csk_fmi2_functions *fmi) {
    static const csk_fmi2_callbacks callbacks = {.allocate = calloc, .release = free};
    void *unit = fmi->instantiate("unit", CSK_FMI2_CO_SIMULATION, FMU_TOKEN, "", &callbacks, 0, 0);
    check(unit && !fmi->setup_experiment(unit, 0, 0, 0, 0, 0) &&
          !fmi->enter_initialization_mode(unit) && !fmi->exit_initialization_mode(unit));
    return unit;
}

static void simulate(const csk_fmi2_functions *fmi, long steps, bool csv) {
    void *units[UNITS] = {start(fmi), start(fmi), start(fmi)};
    double y[UNITS] = {0};
    for (long step = 0; step < steps; step++) {
        const double time = (double)step * size;
        for (size_t i = 1; i < UNITS; i++)
            check(!fmi->set_real(units[i], &input, 1, &y[i - 1]));
        for (size_t i = 0; i < UNITS; i++)
            check(!fmi->do_step(units[i], time, size, 1));
        for (size_t i = 0; i < (csv ? UNITS : UNITS - 1); i++)
            check(!fmi->get_real(units[i], &output, 1, &y[i]));
        if (csv)
            (void)printf("%.17g,%.17g,%.17g,%.17g\n", time + size, y[0], y[1], y[2]);
    }
    for (size_t i = 0; i < UNITS; i++)
        fmi->free_instance(units[i]);
}

int main(int argc, char **argv) {
    void *library = argc > 2 ? dlopen(argv[1], RTLD_NOW) : NULL;
    csk_fmi2_functions fmi;
    check(library);
#define FIND(name, symbol) find(library, #symbol, &fmi.name);
    CSK_FMI2_FUNCTIONS(FIND)
    simulate(&fmi, strtol(argv[2], NULL, 10), argc > 3);
    return EXIT_SUCCESS;
}
