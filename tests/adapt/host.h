/* A small importer, through which the tests call an adapted FMU as any other program would. */
#ifndef TEST_ADAPT_HOST_H
#define TEST_ADAPT_HOST_H

#include "fmi/description.h"
#include "fmi/fmi2_api.h"
#include "support/one_process.h"
#include "support/runs.h"
#include "support/support.h"

#include <cosimkit/adapt.h>

typedef struct test_fmu {
    const csk_description *description;
    const char *folder;
    const char *uri;
    csk_fmi2_functions call;
    csk_fmi2_callbacks callbacks;
    void *instance;
    double time;
    const char *log; /* a line for each message */
} test_fmu;

/* Makes the built FMUs appear in the folders `fmus`, `examples` and `window`. */
void test_link_fmus(void);

/* The diagnostics of a description named a.sa. `*status` may be NULL. */
const char *test_check_adaptation(const char *text, unsigned flags, csk_status *status);

/* The explicit form of a valid one. */
const char *test_explicit_form(const char *text);

/* Unpacks and loads an FMU, into a folder whose name needs escapes in a URI. */
test_fmu *test_load(const char *path);

/* Builds a valid description and loads the result. */
test_fmu *test_build(const char *text);

/* Builds a file of the working folder, which must raise no warning. Its explicit form takes its
 * place, so that adaptations which contain it use that too. */
void test_build_file(const char *path, bool through_explicit_form);

/* Another instance of a loaded FMU, or NULL if it refuses. The messages go to `loaded`. */
test_fmu *test_instantiate(test_fmu *loaded);

/* Builds, instantiates, and enters initialization mode. */
test_fmu *test_begin(const char *text);
void test_enter_initialization(test_fmu *fmu);
void test_exit_initialization(test_fmu *fmu);

/* Builds, instantiates and initializes. */
test_fmu *test_start(const char *text);
void test_free(test_fmu *fmu);

/* Reals, Integers and Booleans by name. */
csk_fmi2_status test_try_set(test_fmu *fmu, const char *name, double value);
csk_fmi2_status test_try_get(test_fmu *fmu, const char *name, double *out);
void test_set(test_fmu *fmu, const char *name, double value);
double test_get(test_fmu *fmu, const char *name);
csk_fmi2_reference test_reference(const test_fmu *fmu, const char *name);

/* Steps from `time`, which it moves to the last successful time. */
csk_fmi2_status test_try_step(test_fmu *fmu, double size);
void test_step(test_fmu *fmu, double size);

/* The names of the inputs that feed through to an output, between spaces. */
const char *test_feedthrough(const test_fmu *fmu, const char *output, csk_phase phase);

typedef struct test_results {
    const char *header;
    test_table table;
} test_results;

/* Runs cosim-run with these arguments, which must succeed. */
CSK_PRINTF(1) test_results test_simulate(const char *format, ...);
double test_result(const test_results *results, size_t row, const char *column);

#endif
