/* The trace page: its own files, with the model and the trace as JSON between them. */
#include "base/source.h"
#include "report/frames.h"
#include "report/page_files.h"
#include "report/verdict_json.h"
#include "report/verdict_text.h"
#include "verify/playback.h"

static void add_units(csk_json *json, const csk_scenario *scenario, const csk_view *view) {
    cJSON *units = csk_json_array(json, json->root, "units");
    for (size_t i = 0; i < view->units.ids.count; i++) {
        const csk_unit *unit = &scenario->units.items[view->units.ids.items[i]];
        cJSON *object = csk_json_object(json, units, NULL);
        csk_json_string(json, object, "name", unit->name.bytes);
        csk_json_bool(json, object, "canReject", unit->can_reject);
        csk_json_bool(json, object, "canSave", unit->can_save);
    }
    csk_json_count(json, json->root, "unitCount", scenario->units.count);
    csk_json_count(json, json->root, "portCount", scenario->inputs.count + scenario->outputs.count);
}

static void add_feedthrough(csk_json *json, cJSON *inputs, const csk_scenario *scenario,
                            const csk_view *view, csk_id output, csk_phase phase) {
    for (size_t i = 0; i < csk_feedthrough_count(scenario, output, phase); i++) {
        const csk_id number =
            view->ports[CSK_INPUT].numbers[csk_feedthrough_input(scenario, output, phase, i)];
        if (number != CSK_NONE)
            csk_json_count(json, inputs, NULL, number);
    }
}

static void add_ports(csk_json *json, const csk_scenario *scenario, const csk_view *view,
                      csk_direction direction) {
    cJSON *ports = csk_json_array(json, json->root, direction == CSK_INPUT ? "inputs" : "outputs");
    for (size_t i = 0; i < view->ports[direction].ids.count; i++) {
        const csk_id id = view->ports[direction].ids.items[i];
        const csk_port *port = csk_port_at(scenario, direction, id);
        cJSON *object = csk_json_object(json, ports, NULL);
        csk_json_string(json, object, "name", port->name.bytes);
        csk_json_count(json, object, "unit", view->units.numbers[port->unit]);
        for (csk_phase phase = 0; direction == CSK_OUTPUT && phase < CSK_PHASES; phase++)
            add_feedthrough(
                json,
                csk_json_array(json, object, phase == CSK_STEPPING ? "stepping" : "initializing"),
                scenario, view, id, phase);
    }
}

static void add_violation(csk_json *json, const csk_entry *entry, const csk_view *view) {
    const csk_breach *breach = entry->scene.breach;
    cJSON *violation = csk_json_object(json, json->root, "violation");
    csk_json_diagnosis(json, violation, entry);
    csk_json_string(json, violation, "effect", csk_say_effect(entry->remedy.effect));
    csk_json_count(json, violation, "unit", view->units.numbers[breach->unit]);
    if (breach->input != CSK_NONE)
        csk_json_count(json, violation, "input", view->ports[CSK_INPUT].numbers[breach->input]);
}

static csk_status describe(csk_json *json, csk_entry *entry) {
    const csk_model *model = entry->result->model;
    const csk_scenario *scenario = &model->scenario;
    const bool violated = entry->outcome == CSK_OUTCOME_VIOLATED;
    csk_view view;
    csk_trace sample;
    csk_story story = entry->story;
    CSK_TRY(csk_choose_view(scenario, story.scene, &entry->arena, &view));
    csk_json_string(json, json->root, "name",
                    scenario->name ? scenario->name
                                   : csk_source_name(model->context, scenario->position));
    add_units(json, scenario, &view);
    add_ports(json, scenario, &view, CSK_INPUT);
    add_ports(json, scenario, &view, CSK_OUTPUT);
    if (violated) {
        add_violation(json, entry, &view);
    } else {
        csk_json_string(json, json->root, "coverage", csk_say_coverage(entry));
        CSK_TRY(csk_record_sample(model, &entry->arena, &sample));
        CSK_TRY(csk_story_new(&sample, NULL, &entry->words, &story));
    }
    CSK_TRY(csk_add_frames(json, &story, &view));
    return csk_wording_status(&entry->words);
}

/* page.html names each part where it belongs, between a pair of @ signs. */
static csk_status fill_in(const csk_json *json, FILE *stream) {
    static const struct {
        const char *name;
        const unsigned char *text;
    } parts[] = {{"page.css", csk_page_css},
                 {"layout.js", csk_layout_js},
                 {"diagram.js", csk_diagram_js},
                 {"player.js", csk_player_js}};
    const char *rest = (const char *)csk_page_html;
    for (const char *mark = NULL; (mark = strchr(rest, '@')) != NULL;) {
        const csk_text name = {mark + 1, strcspn(mark + 1, "@")};
        (void)fwrite(rest, 1, (size_t)(mark - rest), stream);
        for (size_t i = 0; i < CSK_COUNT(parts); i++)
            if (csk_text_is(name, parts[i].name))
                (void)fputs((const char *)parts[i].text, stream);
        if (csk_text_is(name, "data"))
            CSK_TRY(csk_json_write(json, stream, true));
        rest = name.bytes + name.length + 1;
    }
    (void)fputs(rest, stream);
    return fflush(stream) == 0 && !ferror(stream) ? CSK_OK : CSK_IO_ERROR;
}

csk_status csk_write_trace_page(const csk_result *result, FILE *stream) {
    csk_context *context = result->model->context;
    csk_entry entry = {.name = "", .context = context, .status = CSK_OK, .result = result};
    csk_json json = csk_json_new();
    csk_status status = csk_entry_open(&entry);
    if (status == CSK_OK)
        status = describe(&json, &entry);
    if (status == CSK_OK)
        status =
            json.short_of_memory || context->lost_messages ? CSK_NO_MEMORY : fill_in(&json, stream);
    csk_json_release(&json);
    csk_arena_release(&entry.arena);
    return status;
}
