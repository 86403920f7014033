#include "report/verdict_json.h"

#include "base/source.h"

void csk_json_place(csk_json *json, cJSON *object, csk_context *context, csk_position position) {
    const csk_location location = csk_locate(context, position);
    csk_json_string(json, object, "file", location.file);
    if (location.line == 0)
        return;
    csk_json_count(json, object, "line", location.line);
    csk_json_count(json, object, "column", location.column);
}

static cJSON *add_message(csk_json *json, cJSON *array, csk_context *context,
                          const csk_message *message) {
    cJSON *object = csk_json_object(json, array, NULL);
    csk_json_string(json, object, "rule", message->code);
    csk_json_string(json, object, "message", message->text);
    csk_json_place(json, object, context, message->position);
    return object;
}

static void add_diagnostics(csk_json *json, cJSON *object, const csk_entry *entry) {
    csk_context *context = entry->context;
    cJSON *lists[] = {[CSK_SEVERITY_ERROR] = csk_json_array(json, object, "errors"),
                      [CSK_SEVERITY_WARNING] = csk_json_array(json, object, "warnings"),
                      [CSK_SEVERITY_REMARK] = csk_json_array(json, object, "remarks"),
                      [CSK_SEVERITY_NOTE] = NULL};
    for (size_t i = 0; i < context->messages.count; i++) {
        const csk_message *message = &context->messages.items[i];
        if (message->severity != CSK_SEVERITY_NOTE)
            lists[CSK_SEVERITY_NOTE] = csk_json_array(
                json, add_message(json, lists[message->severity], context, message), "notes");
        else if (lists[CSK_SEVERITY_NOTE])
            (void)add_message(json, lists[CSK_SEVERITY_NOTE], context, message);
    }
    if (!entry->result && csk_error_count(context) == 0)
        (void)csk_json_array(json,
                             add_message(json, lists[CSK_SEVERITY_ERROR], context,
                                         &(csk_message){.text = csk_entry_error(entry)}),
                             "notes");
}

void csk_json_diagnosis(csk_json *json, cJSON *object, const csk_entry *entry) {
    const csk_cause *cause = &entry->result->cause;
    csk_json_string(json, object, "rule", csk_result_rule(entry->result));
    csk_json_string(json, object, "message", cause->headline);
    csk_json_place(json, object, entry->context, entry->result->counterexample.position);
    cJSON *details = csk_json_array(json, object, "details");
    for (size_t i = 0; i < cause->detail_count; i++)
        csk_json_string(json, details, NULL, cause->details[i]);
    cJSON *notes = csk_json_array(json, object, "notes");
    for (size_t i = 0; i < cause->note_count; i++)
        (void)add_message(json, notes, entry->context, &cause->notes[i]);
    cJSON *help = csk_json_array(json, object, "help");
    csk_json_string(json, help, NULL, entry->remedy.help);
    csk_json_string(json, help, NULL, entry->remedy.alternative);
    csk_json_string(json, object, "edit",
                    entry->remedy.effect == CSK_EFFECT_VERIFIES ? "verifies"
                    : entry->remedy.effect == CSK_EFFECT_NONE   ? "none"
                                                                : "partial");
}

static void add_behaviours(csk_json *json, cJSON *object, csk_entry *entry) {
    const csk_model *model = entry->result->model;
    const csk_trace *trace = entry->story.trace;
    cJSON *steps = csk_json_array(json, object, "steps");
    cJSON *rejections = csk_json_array(json, object, "rejections");
    for (size_t step = 0; step < trace->steps.count; step++) {
        const csk_behaviour *behaviour = &trace->steps.items[step].behaviour;
        cJSON *member = csk_json_object(json, steps, NULL);
        csk_json_string(json, member, "procedure",
                        csk_procedure_of(&model->algorithm, behaviour)->name.bytes);
        if (behaviour->configuration != CSK_NONE)
            csk_json_string(
                json, member, "configuration",
                model->scenario.configurations.items[behaviour->configuration].name.bytes);
        for (size_t i = 0; i < behaviour->limit_count; i++) {
            member = csk_json_object(json, rejections, NULL);
            csk_json_count(json, member, "step", step);
            csk_json_string(json, member, "unit",
                            csk_say_unit(&entry->words, behaviour->limits[i].unit));
            csk_json_string(json, member, "limit",
                            csk_say_duration(&entry->words, behaviour->limits[i].limit));
        }
    }
}

typedef struct row_list {
    csk_json *json;
    cJSON *rows;
    csk_context *context;
} row_list;

static csk_status add_row(void *data, const csk_row *row, const double *times) {
    const row_list *list = data;
    csk_json *json = list->json;
    cJSON *object = csk_json_object(json, list->rows, NULL);
    (void)times;
    csk_json_count(json, object, "step", row->step);
    csk_json_count(json, object, "number", row->number);
    csk_json_string(json, object, "action", row->action);
    csk_json_string(json, object, "target", row->target);
    csk_json_string(json, object, "time", row->time);
    csk_json_string(json, object, "text", row->text);
    csk_json_string(json, object, "remark", row->remark);
    csk_json_place(json, object, list->context, row->position);
    csk_json_bool(json, object, "discarded", row->discarded);
    csk_json_bool(json, object, "failed", row->failed);
    csk_json_freeze(json, list->rows, object);
    return CSK_OK;
}

static csk_status add_enabled(csk_json *json, cJSON *object, csk_entry *entry, size_t *omitted) {
    const size_t all = entry->result->counterexample.enabled.count;
    const size_t most =
        all < CSK_MOST_LISTED || (entry->flags & CSK_REPORT_WHOLE_TRACE) ? all : CSK_MOST_LISTED;
    const csk_action **chosen = CSK_NEW(&entry->arena, const csk_action *, most);
    CSK_NEED(chosen);
    *omitted = all - csk_choose_enabled(&entry->scene, most, chosen);
    cJSON *enabled = csk_json_array(json, object, "enabled");
    for (size_t i = 0; i < most; i++) {
        cJSON *member = csk_json_object(json, enabled, NULL);
        csk_json_string(json, member, "action", csk_action_key(chosen[i]->kind));
        csk_json_string(json, member, "target", csk_say_target(&entry->words, chosen[i]));
        csk_json_freeze(json, enabled, member);
    }
    return CSK_OK;
}

static csk_status add_violation(csk_json *json, cJSON *object, csk_entry *entry) {
    const bool *kept = csk_entry_rows(entry);
    csk_json_diagnosis(json, object, entry);
    add_behaviours(json, object, entry);
    row_list list = {json, csk_json_array(json, object, "trace"), entry->context};
    CSK_TRY(csk_visit_rows(&entry->story, kept, add_row, &list));
    size_t enabled_omitted = 0;
    CSK_TRY(add_enabled(json, object, entry, &enabled_omitted));
    cJSON *omitted = csk_json_object(json, object, "omitted");
    csk_json_count(json, omitted, "trace",
                   kept ? csk_story_length(&entry->story) - entry->cut.length : 0);
    csk_json_count(json, omitted, "enabled", enabled_omitted);
    return CSK_OK;
}

csk_status csk_json_entry(csk_json *json, cJSON *object, csk_entry *entry) {
    csk_json_string(json, object, "verdict", csk_outcome_name(entry->outcome));
    csk_json_bool(json, object, "passed", entry->exit_code == 0);
    csk_json_string(json, object, "model", entry->name);
    add_diagnostics(json, object, entry);
    if (entry->outcome == CSK_OUTCOME_VERIFIED) {
        cJSON *coverage = csk_json_object(json, object, "coverage");
        csk_json_count(json, coverage, "boundaries", csk_result_boundaries(entry->result));
        csk_json_count(json, coverage, "behaviours", csk_result_behaviours(entry->result));
        csk_json_count(json, coverage, "states", csk_result_states(entry->result));
    }
    if (entry->outcome == CSK_OUTCOME_VIOLATED)
        CSK_TRY(add_violation(json, csk_json_object(json, object, "violation"), entry));
    return csk_wording_status(&entry->words);
}

void csk_json_tally(csk_json *json, cJSON *object, const csk_tally *tally) {
    csk_json_string(json, object, "verdict", csk_outcome_name(tally->worst));
    csk_json_bool(json, object, "passed", tally->exit_code == 0);
    cJSON *summary = csk_json_object(json, object, "summary");
    for (csk_outcome outcome = CSK_OUTCOME_VERIFIED; outcome < CSK_OUTCOMES; outcome++)
        csk_json_count(json, summary, csk_outcome_name(outcome), tally->outcomes[outcome]);
}
