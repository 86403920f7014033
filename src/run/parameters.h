/* The start values that a run gives its units: the scenario's, and then those of the options. */
#ifndef CSK_RUN_PARAMETERS_H
#define CSK_RUN_PARAMETERS_H

#include "run/options.h"

/* The stated limit on the elements of all ports together, and on those of one parameter. */
enum {
    CSK_MAX_RUN_VALUES = 10000000
};

typedef struct csk_assignment {
    csk_channel channel;
    const csk_literals *literals; /* NULL if it comes from the options */
    const char *text;             /* in that case */
    csk_value *values;
} csk_assignment;

/* Those of one unit, each variable once. */
typedef struct csk_parameters {
    CSK_VECTOR(csk_assignment) assignments;
    csk_id *by_variable; /* NULL while there are none */
} csk_parameters;

/* `out` is zeroed, with one item for each unit. Every unit must have an FMU. Release each item
 * whether or not this succeeds. */
csk_status csk_gather_parameters(csk_context *context, const csk_scenario *scenario,
                                 const csk_run_options *options, csk_arena *arena,
                                 csk_parameters *out);
void csk_release_parameters(csk_parameters *parameters);

/* The length of a dimension, and the elements of a variable, given the structural parameters. The
 * second is above CSK_MAX_RUN_VALUES wherever the true number is. */
uint64_t csk_dimension_length(const csk_parameters *parameters, const csk_dimension *dimension);
uint32_t csk_element_count(const csk_parameters *parameters, const csk_description *description,
                           const csk_variable *variable);

/* Takes a new instance into initialization mode, setting each value when the standard allows it. */
csk_status csk_apply_parameters(const csk_parameters *parameters, csk_instance *instance,
                                double stop);

#endif
