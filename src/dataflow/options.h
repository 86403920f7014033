/* The inside of the public options handle. */
#ifndef CSK_DATAFLOW_OPTIONS_H
#define CSK_DATAFLOW_OPTIONS_H

#include "model/model.h"

#include <cosimkit/dataflow.h>

struct csk_dataflow_options {
    csk_arena arena;
    size_t jobs;
    bool realtime;
    bool defects;
    csk_token_values token_values;
    CSK_VECTOR(const char *) ignored;
    size_t max_rounds;
    uint64_t max_work;
    csk_round_callback *on_round;
    void *round_data;
};

/* `options`, or the defaults if that is NULL. */
const csk_dataflow_options *csk_dataflow_options_or_defaults(const csk_dataflow_options *options);

/* Marks the ignored ports, by direction and port. */
csk_status csk_resolve_ignored(const csk_model *model, const csk_dataflow_options *options,
                               csk_arena *arena, bool *out[CSK_DIRECTIONS]);

/* By csk_token_values, as the commands spell them, and then NULL. */
extern const char *const csk_token_value_names[];

/* The name of the method that gave a run's token values: "given" if the scenario lists them all. */
static inline const char *csk_token_origin(csk_token_values used) {
    return used == CSK_TOKENS_AUTO ? "given" : csk_token_value_names[used];
}

#endif
