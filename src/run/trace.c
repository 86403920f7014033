#include "run/trace.h"

#include "base/number.h"

#include <cJSON.h>

/* Deletes the object. NULL if it is not `complete`, or memory is short. */
static const char *open_line(cJSON *object, bool complete, csk_arena *arena) {
    char *text = complete ? cJSON_PrintUnformatted(object) : NULL;
    const char *line = text ? csk_arena_string(arena, text, strlen(text) - 1) : NULL;
    cJSON_free(text);
    cJSON_Delete(object);
    return line;
}

static bool describe_loop(const csk_model *model, const csk_loop *loop, cJSON *object,
                          csk_arena *arena) {
    const bool negotiation = loop->kind == CSK_NEGOTIATION;
    cJSON *list =
        cJSON_AddStringToObject(object, "event", "attempt")
            ? cJSON_AddArrayToObject(object, negotiation ? "until-step-accept" : "until-converged")
            : NULL;
    for (csk_id i = loop->until.first; list && i < loop->until.end; i++) {
        const csk_action watched = {.kind = negotiation ? CSK_STEP : CSK_GET,
                                    .target = model->algorithm.listed.items[i]};
        const char *name = csk_action_target(&model->scenario, &watched, arena);
        if (!name || !cJSON_AddItemToArray(list, cJSON_CreateString(name)))
            return false;
    }
    return list != NULL;
}

static const char *action_line(const csk_model *model, const csk_action *action, csk_arena *arena) {
    cJSON *object = cJSON_CreateObject();
    if (action->kind == CSK_LOOP)
        return open_line(
            object,
            describe_loop(model, &model->algorithm.loops.items[action->target], object, arena),
            arena);
    const char *target = csk_action_target(&model->scenario, action, arena);
    return open_line(
        object, target && cJSON_AddStringToObject(object, csk_action_key(action->kind), target),
        arena);
}

static const char *configuration_line(const csk_configuration *configuration, csk_arena *arena) {
    cJSON *object = cJSON_CreateObject();
    return open_line(
        object,
        cJSON_AddStringToObject(object, "event", "configure") &&
            cJSON_AddStringToObject(object, "configuration", configuration->name.bytes),
        arena);
}

csk_status csk_tracer_new(const csk_model *model, FILE *stream, csk_arena *arena,
                          csk_tracer **out) {
    csk_tracer *tracer = CSK_NEW(arena, csk_tracer, 1);
    CSK_NEED(tracer);
    csk_writer_start(&tracer->writer, stream);
    tracer->actions = CSK_NEW(arena, const char *, model->algorithm.actions.count);
    tracer->configurations = CSK_NEW(arena, const char *, model->scenario.configurations.count);
    CSK_NEED(tracer->actions && tracer->configurations);
    for (size_t i = 0; i < model->algorithm.actions.count; i++)
        CSK_NEED(tracer->actions[i] =
                     action_line(model, &model->algorithm.actions.items[i], arena));
    for (size_t i = 0; i < model->scenario.configurations.count; i++)
        CSK_NEED(tracer->configurations[i] =
                     configuration_line(&model->scenario.configurations.items[i], arena));
    *out = tracer;
    return CSK_OK;
}

static void write_line(csk_tracer *tracer, const char *line) {
    csk_write_string(&tracer->writer, line);
    csk_write_string(&tracer->writer, "}\n");
}

void csk_trace_action(csk_tracer *tracer, csk_id action) {
    if (tracer)
        write_line(tracer, tracer->actions[action]);
}

void csk_trace_step(csk_tracer *tracer, csk_id action, double asked, double accepted) {
    if (!tracer)
        return;
    csk_write_string(&tracer->writer, tracer->actions[action]);
    csk_write_string(&tracer->writer, ",\"by\":");
    if (accepted < asked) {
        csk_write_string(&tracer->writer, CSK_NUMBER(asked));
        csk_write_string(&tracer->writer, ",\"accepted\":");
    }
    write_line(tracer, CSK_NUMBER(accepted));
}

void csk_trace_configuration(csk_tracer *tracer, csk_id configuration) {
    if (tracer && configuration != CSK_NONE)
        write_line(tracer, tracer->configurations[configuration]);
}
