/* All that is known of a dataflow graph, as JSON. */
#include "base/memory_stream.h"
#include "dataflow/options.h"
#include "report/dataflow.h"
#include "report/json.h"

/* Unit names serve as keys, so the document must not outlive the model. */
typedef struct document {
    csk_json json;
    csk_arena arena;
    const csk_dataflow *dataflow;
    const csk_rates *rates;
    const csk_scenario *scenario;
} document;

static void add_port(document *out, cJSON *parent, const char *key, csk_direction direction,
                     csk_id port) {
    const char *name =
        csk_arena_format(&out->arena, "%s.%s", CSK_PORT_NAME(out->scenario, direction, port));
    out->json.short_of_memory |= !name;
    csk_json_string(&out->json, parent, key, name);
}

static cJSON *add_arc(document *out, cJSON *array, const csk_arc *arc) {
    cJSON *entry = csk_json_object(&out->json, array, NULL);
    add_port(out, entry, "from", CSK_OUTPUT, arc->output);
    add_port(out, entry, "to", CSK_INPUT, arc->input);
    return entry;
}

static void add_rates(document *out) {
    csk_json *json = &out->json;
    csk_json_number(json, json->root, "iteration", csk_dataflow_iteration(out->dataflow));
    cJSON *steps = csk_json_object(json, json->root, "step-sizes");
    cJSON *repetitions = csk_json_object(json, json->root, "repetitions");
    cJSON *exact = csk_json_object(json, json->root, "exact");
    csk_json_string(json, exact, "iteration", CSK_RATIONAL(out->rates->iteration));
    cJSON *exact_steps = csk_json_object(json, exact, "step-sizes");
    for (csk_id unit = 0; unit < out->rates->actor_count; unit++) {
        const csk_actor *actor = &out->rates->actors[unit];
        const char *name = csk_unit_name(out->scenario, unit);
        csk_json_number(json, steps, name, csk_rational_value(actor->step));
        csk_json_count(json, repetitions, name, (size_t)actor->repetitions);
        csk_json_string(json, exact_steps, name, CSK_RATIONAL(actor->step));
    }
}

static void add_peak(csk_json *json, cJSON *entry, csk_peak peak) {
    csk_json_number(json, entry, "defect", peak.size);
    if (peak.size > 0)
        csk_json_number(json, entry, "time", peak.time);
    if (peak.ignored)
        csk_json_bool(json, entry, "ignored", true);
}

static void add_connections(document *out) {
    csk_json *json = &out->json;
    cJSON *connections = csk_json_array(json, json->root, "connections");
    for (size_t i = 0; i < out->rates->arc_count; i++) {
        const csk_arc *arc = &out->rates->arcs[i];
        cJSON *entry = add_arc(out, connections, arc);
        csk_json_count(json, entry, "consumes", (size_t)arc->consumes);
        csk_json_count(json, entry, "produces", (size_t)arc->produces);
        csk_json_count(json, entry, "initial-tokens", (size_t)arc->tokens);
        if (out->dataflow->measured)
            add_peak(json, entry, out->dataflow->defects.connections[i]);
        csk_json_freeze(json, connections, entry);
    }
}

static void add_deadlock(document *out) {
    csk_json *json = &out->json;
    const csk_schedule *schedule = &out->dataflow->schedule;
    cJSON *deadlock = csk_json_object(json, json->root, "deadlock");
    cJSON *cycle = csk_json_array(json, deadlock, "cycle");
    cJSON *remedy = csk_json_array(json, deadlock, "remedy");
    for (size_t i = 0; i < schedule->starved.count; i++)
        (void)add_arc(out, cycle, &out->rates->arcs[schedule->starved.items[i]]);
    for (size_t i = 0; i < out->rates->arc_count; i++)
        if (schedule->sufficient[i] > out->rates->arcs[i].tokens)
            csk_json_count(json, add_arc(out, remedy, &out->rates->arcs[i]), "initial-tokens",
                           (size_t)schedule->sufficient[i]);
}

static void add_schedule(document *out) {
    csk_json *json = &out->json;
    const csk_schedule *schedule = &out->dataflow->schedule;
    cJSON *bursts = csk_json_array(json, json->root, "schedule");
    for (size_t i = 0; i < schedule->bursts.count; i++) {
        const csk_burst burst = schedule->bursts.items[i];
        cJSON *entry = csk_json_object(json, bursts, NULL);
        csk_json_string(json, entry, "unit", csk_unit_name(out->scenario, burst.unit));
        csk_json_count(json, entry, "steps", burst.steps);
        csk_json_freeze(json, bursts, entry);
    }
}

static void add_timing(document *out) {
    csk_json *json = &out->json;
    const csk_timing *timing = &out->dataflow->timing;
    const csk_realtime answer = csk_dataflow_realtime(out->dataflow);
    if (timing->untimed == 0) {
        csk_json_number(json, json->root, "makespan", csk_rational_value(timing->makespan));
        csk_json_number(json, json->root, "sequential-time",
                        csk_rational_value(timing->sequential));
    }
    if (answer != CSK_REALTIME_UNKNOWN)
        csk_json_bool(json, json->root, "real-time", answer == CSK_REALTIME_YES);
}

static void add_defects(document *out) {
    csk_json *json = &out->json;
    const csk_dataflow *dataflow = out->dataflow;
    csk_json_number(json, json->root, "defect", csk_dataflow_defect(dataflow));
    csk_json_string(json, json->root, "worst-port", dataflow->worst_port);
    csk_json_string(json, json->root, "token-values", csk_token_origin(dataflow->token_values));
    csk_json_count(json, json->root, "unit-steps", dataflow->unit_steps);
    cJSON *units = csk_json_object(json, json->root, "unit-defects");
    for (csk_id unit = 0; unit < out->rates->actor_count; unit++)
        csk_json_number(json, units, csk_unit_name(out->scenario, unit),
                        csk_dataflow_unit_defect(dataflow, unit));
    cJSON *outputs = csk_json_array(json, json->root, "outputs");
    for (csk_id i = 0; i < out->scenario->outputs.count; i++) {
        cJSON *entry = csk_json_object(json, outputs, NULL);
        add_port(out, entry, "port", CSK_OUTPUT, i);
        add_peak(json, entry, dataflow->defects.outputs[i]);
        csk_json_freeze(json, outputs, entry);
    }
}

static void add_rounds(document *out) {
    csk_json *json = &out->json;
    csk_json_number(json, json->root, "tolerance", out->dataflow->tolerance);
    cJSON *rounds = csk_json_array(json, json->root, "rounds");
    for (size_t i = 0; i < out->dataflow->rounds.count; i++) {
        const csk_round *round = &out->dataflow->rounds.items[i];
        cJSON *entry = csk_json_object(json, rounds, NULL);
        csk_json_number(json, entry, "shortest-step", csk_rational_value(round->shortest_step));
        csk_json_number(json, entry, "longest-step", csk_rational_value(round->longest_step));
        csk_json_string(json, entry, "token-values", csk_token_origin(round->token_values));
        csk_json_number(json, entry, "defect", round->defect);
        csk_json_count(json, entry, "unit-steps", round->unit_steps);
    }
}

static const char *verdict_of(const csk_dataflow *dataflow) {
    if (dataflow->rounds.count)
        return csk_dataflow_meets_tolerance(dataflow) ? "met" : "not-met";
    return csk_dataflow_deadlocks(dataflow) ? "deadlock" : "live";
}

static void add_all(document *out) {
    csk_json_string(&out->json, out->json.root, "verdict", verdict_of(out->dataflow));
    add_rates(out);
    add_connections(out);
    if (csk_dataflow_deadlocks(out->dataflow)) {
        add_deadlock(out);
        return;
    }
    add_schedule(out);
    add_timing(out);
    if (out->dataflow->measured)
        add_defects(out);
    if (out->dataflow->rounds.count)
        add_rounds(out);
}

csk_status csk_print_dataflow_json(FILE *stream, const csk_dataflow *dataflow) {
    document out = {.json = csk_json_new(),
                    .dataflow = dataflow,
                    .rates = &dataflow->rates,
                    .scenario = &dataflow->rates.model->scenario};
    add_all(&out);
    const csk_status status = csk_json_write(&out.json, stream, false);
    csk_json_release(&out.json);
    csk_arena_release(&out.arena);
    return status;
}

csk_status csk_dataflow_to_json(const csk_dataflow *dataflow, char **out) {
    csk_memory_stream memory;
    *out = NULL;
    CSK_TRY(csk_memory_open(&memory));
    CSK_TRY(csk_memory_close(&memory, csk_print_dataflow_json(memory.stream, dataflow)));
    *out = memory.text;
    return CSK_OK;
}
