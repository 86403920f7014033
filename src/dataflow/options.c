#include "dataflow/options.h"

#include "dataflow/limits.h"
#include "model/resolve.h"

#include <sched.h>
#include <stdlib.h>

const char *const csk_token_value_names[] = {[CSK_TOKENS_AUTO] = "auto",
                                             [CSK_TOKENS_FIXED_POINT] = "fixed-point",
                                             [CSK_TOKENS_NELDER_MEAD] = "nelder-mead",
                                             [CSK_TOKENS_START] = "start",
                                             [CSK_TOKENS_ZERO] = "zero",
                                             NULL};

const csk_dataflow_options *csk_dataflow_options_or_defaults(const csk_dataflow_options *options) {
    static const csk_dataflow_options defaults = {
        .jobs = 1, .max_rounds = CSK_DEFAULT_TUNING_ROUNDS, .max_work = CSK_DEFAULT_TUNING_WORK};
    return options ? options : &defaults;
}

csk_dataflow_options *csk_dataflow_options_new(void) {
    csk_dataflow_options *options = malloc(sizeof *options);
    if (options)
        *options = *csk_dataflow_options_or_defaults(NULL);
    return options;
}

void csk_dataflow_options_free(csk_dataflow_options *options) {
    if (options)
        csk_arena_release(&options->arena);
    free(options);
}

static size_t processor_count(void) {
    cpu_set_t processors;
    return sched_getaffinity(0, sizeof processors, &processors) == 0
               ? (size_t)CPU_COUNT(&processors)
               : 1;
}

void csk_dataflow_options_set_jobs(csk_dataflow_options *options, size_t jobs) {
    options->jobs = jobs ? jobs : processor_count();
}

void csk_dataflow_options_set_realtime(csk_dataflow_options *options, bool realtime) {
    options->realtime = realtime;
}

void csk_dataflow_options_set_defects(csk_dataflow_options *options, bool defects) {
    options->defects = defects;
}

void csk_dataflow_options_set_token_values(csk_dataflow_options *options, csk_token_values values) {
    options->token_values = values;
}

csk_status csk_dataflow_options_ignore(csk_dataflow_options *options, const char *port) {
    const char *copy = csk_arena_string(&options->arena, port, strlen(port));
    CSK_NEED(copy);
    return CSK_PUSH(&options->arena, &options->ignored, copy);
}

void csk_dataflow_options_set_max_rounds(csk_dataflow_options *options, size_t rounds) {
    options->max_rounds = rounds;
}

void csk_dataflow_options_set_max_work(csk_dataflow_options *options, uint64_t unit_steps) {
    options->max_work = unit_steps;
}

void csk_dataflow_options_on_round(csk_dataflow_options *options, csk_round_callback *callback,
                                   void *data) {
    options->on_round = callback;
    options->round_data = data;
}

static csk_status refuse_port(const csk_model *model, csk_id unit, csk_text name) {
    const char *hint = csk_port_hint(model->context, &model->scenario, CSK_OUTPUT, unit, name);
    if (!*hint)
        hint = csk_port_hint(model->context, &model->scenario, CSK_INPUT, unit, name);
    return CSK_ERROR(model->context, CSK_NOWHERE, "%s has no port \"%.*s\" to ignore%s",
                     csk_unit_name(&model->scenario, unit), CSK_SHOW(name), hint);
}

static csk_status mark_port(const csk_model *model, csk_text name, bool *marks[CSK_DIRECTIONS]) {
    csk_port_reference reference;
    csk_id unit = CSK_NONE;
    if (!csk_split_port(name, &reference))
        return CSK_ERROR(model->context, CSK_NOWHERE,
                         "expected a port to ignore, written unit.port, but found \"%.*s\"",
                         CSK_SHOW(name));
    CSK_TRY(csk_resolve_unit(model->context, &model->scenario, reference.unit, CSK_NOWHERE, &unit));
    for (csk_direction direction = 0; direction < CSK_DIRECTIONS; direction++) {
        const csk_id port = csk_find_port(&model->scenario, direction, unit, reference.port);
        if (port != CSK_NONE) {
            marks[direction][port] = true;
            return CSK_OK;
        }
    }
    return refuse_port(model, unit, reference.port);
}

csk_status csk_resolve_ignored(const csk_model *model, const csk_dataflow_options *options,
                               csk_arena *arena, bool *out[CSK_DIRECTIONS]) {
    const csk_scenario *scenario = &model->scenario;
    out[CSK_INPUT] = CSK_NEW(arena, bool, scenario->inputs.count);
    out[CSK_OUTPUT] = CSK_NEW(arena, bool, scenario->outputs.count);
    CSK_NEED(out[CSK_INPUT] && out[CSK_OUTPUT]);
    for (size_t i = 0; i < options->ignored.count; i++)
        CSK_TRY(mark_port(model, csk_text_of(options->ignored.items[i]), out));
    return CSK_OK;
}
