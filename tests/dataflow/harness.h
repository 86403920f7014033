/* A model with its options, run or tuned through the public interface. */
#ifndef TEST_DATAFLOW_HARNESS_H
#define TEST_DATAFLOW_HARNESS_H

#include "support/support.h"

#include <cosimkit/dataflow.h>

typedef struct harness {
    csk_context *context;
    csk_model *model;
    csk_run_options *run;
    csk_dataflow_options *options;
    csk_dataflow *result;
    const char *csv; /* of the last run */
} harness;

/* The inside of `scenario { }`, in which a path leads from the folder of the test FMUs. */
harness harness_of(const char *scenario);
harness harness_of_example(const char *folder);
void harness_free(harness *subject);

csk_status harness_analyze(harness *subject);
csk_status harness_run(harness *subject);
csk_status harness_tune(harness *subject, double tolerance);
const char *harness_messages(const harness *subject);
const char *harness_json(const harness *subject);

/* The numbers of a CSV text, without its header. */
typedef struct numbers {
    size_t rows;
    size_t columns;
    double *cells;
} numbers;

numbers numbers_of(const char *csv);

static inline double number_at(const numbers *table, size_t row, size_t column) {
    return table->cells[row * table->columns + column];
}

#endif
