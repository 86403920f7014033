#include "format/read_model.h"

#include "format/read_algorithm.h"
#include "format/read_scenario.h"

static csk_status read_name(csk_reader *reader, const csk_field *field) {
    csk_scenario *scenario = &reader->model->scenario;
    if (!field)
        return CSK_OK;
    if (!csk_value_is_scalar(&field->value))
        return CSK_EXPECTED(reader, &field->value, "a name");
    scenario->name = csk_arena_string(&scenario->arena, field->value.bytes, field->value.size);
    return scenario->name ? CSK_OK : CSK_NO_MEMORY;
}

static csk_status read_parts(csk_reader *reader, csk_parts parts) {
    enum {
        NAME,
        SCENARIO,
        INITIALIZATION,
        STEPS,
        EVENTS,
        KEYS
    };
    static const csk_key names[KEYS] = {
        CSK_KEY("name"), CSK_KEY("scenario"), CSK_KEY("initialization"),
        CSK_KEY_OR("cosim-step", "cosimStep"), CSK_KEY_OR("event-strategies", "eventStrategies")};
    const csk_keys keys = {.what = "a model file",
                           .keys = names,
                           .count = KEYS,
                           .keeps_extras = parts != CSK_READ_ALGORITHM,
                           .owner = CSK_OWNER_FILE};
    const csk_value *root = &reader->document->root;
    const csk_field *found[KEYS];
    CSK_TRY(csk_read_keys(reader, root, &keys, 0, found));
    CSK_GO_ON(reader, csk_refuse_clocks(reader, found[EVENTS]));
    if (parts == CSK_READ_ALGORITHM && found[SCENARIO])
        CSK_REMARK(reader->context, found[SCENARIO]->position,
                   "this file is read as the algorithm, so its own scenario is ignored");
    if (parts != CSK_READ_ALGORITHM) {
        if (!found[SCENARIO])
            return CSK_ERROR(
                reader->context, root->position, "this file has no scenario%s",
                found[STEPS] ? "; it is an algorithm, so name its scenario's file before it" : "");
        CSK_GO_ON(reader, read_name(reader, found[NAME]));
        CSK_TRY(csk_read_scenario(reader, found[SCENARIO]));
    }
    return parts == CSK_READ_SCENARIO
               ? CSK_OK
               : csk_read_algorithm(reader, found[INITIALIZATION], found[STEPS]);
}

csk_status csk_read_model(csk_model *model, const csk_document *document, csk_parts parts) {
    csk_reader reader = {.context = model->context, .document = document, .model = model};
    const csk_status status = read_parts(&reader, parts);
    csk_arena_release(&reader.scratch);
    return status == CSK_OK && reader.failed ? CSK_BAD_INPUT : status;
}
