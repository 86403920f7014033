#include "format/action_syntax.h"

enum {
    BY = CSK_ACTION_KINDS,
    SAME_AS,
    KEYS
};

static const csk_key action_names[KEYS] = {
    [CSK_GET] = CSK_KEY("get"),
    [CSK_GET_TENTATIVE] = CSK_KEY("get-tentative"),
    [CSK_SET] = CSK_KEY("set"),
    [CSK_SET_TENTATIVE] = CSK_KEY("set-tentative"),
    [CSK_STEP] = CSK_KEY("step"),
    [CSK_SAVE] = CSK_KEY("save-state"),
    [CSK_RESTORE] = CSK_KEY("restore-state"),
    [CSK_LOOP] = CSK_KEY("loop"),
    [BY] = CSK_KEY("by"),
    [SAME_AS] = CSK_KEY("by-same-as"),
};

/* The JSON dialect wraps each action in an object named for its type. */
static const struct {
    csk_text tag;
    csk_action_kind kind;
} tags[] = {
    {CSK_LITERAL("Get"), CSK_GET},
    {CSK_LITERAL("InitGet"), CSK_GET},
    {CSK_LITERAL("GetTentative"), CSK_GET_TENTATIVE},
    {CSK_LITERAL("Set"), CSK_SET},
    {CSK_LITERAL("InitSet"), CSK_SET},
    {CSK_LITERAL("SetTentative"), CSK_SET_TENTATIVE},
    {CSK_LITERAL("Step"), CSK_STEP},
    {CSK_LITERAL("SaveState"), CSK_SAVE},
    {CSK_LITERAL("RestoreState"), CSK_RESTORE},
    {CSK_LITERAL("StepLoop"), CSK_LOOP},
    {CSK_LITERAL("AlgebraicLoop"), CSK_LOOP},
    {CSK_LITERAL("AlgebraicLoopInit"), CSK_LOOP},
};

/* Reads an object of `count` known keys, and demands the first. */
static csk_status read_tagged(csk_reader *reader, const csk_value *value, const csk_key *names,
                              size_t count, const csk_field **found) {
    const csk_keys keys = {
        .what = "this action", .keys = names, .count = count, .repeats_are_errors = true};
    CSK_TRY(csk_read_keys(reader, value, &keys, CSK_NONE, found));
    return found[0] ? CSK_OK
                    : CSK_ERROR(reader->context, value->position, "\"%s\" is missing here",
                                names[0].name.bytes);
}

static csk_status read_tagged_size(csk_reader *reader, const csk_value *value,
                                   csk_written_action *out) {
    static const csk_key size[] = {CSK_KEY("H")};
    static const csk_key unit[] = {CSK_KEY("fmu")};
    const csk_field *only =
        value->kind == CSK_VALUE_OBJECT && value->size == 1 ? value->fields : NULL;
    if (only && csk_text_is(csk_field_key(only), "DefaultStepSize"))
        return only->value.size == 0
                   ? CSK_OK
                   : CSK_EXPECTED(reader, &only->value, "{} after DefaultStepSize");
    if (only && csk_text_is(csk_field_key(only), "AbsoluteStepSize"))
        return read_tagged(reader, &only->value, size, 1, &out->by);
    if (only && csk_text_is(csk_field_key(only), "RelativeStepSize"))
        return read_tagged(reader, &only->value, unit, 1, &out->same_as);
    return CSK_EXPECTED(reader, value,
                        "one of DefaultStepSize, AbsoluteStepSize and RelativeStepSize");
}

static csk_status read_dialect(csk_reader *reader, const csk_value *value,
                               csk_written_action *out) {
    static const csk_key port[] = {CSK_KEY("port")};
    static const csk_key unit[] = {CSK_KEY("fmu"), CSK_KEY("by")};
    const csk_field *found[CSK_COUNT(unit)] = {NULL};
    out->operand = value;
    if (out->kind == CSK_LOOP)
        return CSK_OK;
    const bool on_port = csk_is_get(out->kind) || csk_is_set(out->kind);
    CSK_TRY(
        read_tagged(reader, value, on_port ? port : unit, out->kind == CSK_STEP ? 2 : 1, found));
    out->operand = &found[0]->value;
    return found[1] ? read_tagged_size(reader, &found[1]->value, out) : CSK_OK;
}

static bool is_dialect(const csk_value *value, csk_action_kind *kind) {
    if (value->kind != CSK_VALUE_OBJECT || value->size != 1 ||
        value->fields->value.kind != CSK_VALUE_OBJECT || value->fields->repeated)
        return false;
    for (size_t i = 0; i < CSK_COUNT(tags); i++)
        if (csk_text_equal(tags[i].tag, csk_field_key(value->fields))) {
            *kind = tags[i].kind;
            return true;
        }
    return false;
}

static csk_status find_verb(csk_reader *reader, const csk_value *value,
                            const csk_field *const *found, csk_written_action *out) {
    for (csk_action_kind kind = 0; kind < CSK_ACTION_KINDS; kind++) {
        if (found[kind] && out->operand)
            return CSK_ERROR(reader->context, value->position,
                             "an action does one thing, but this has both %s and %s; put each in "
                             "braces of its own, on its own line",
                             csk_action_key(out->kind), csk_action_key(kind));
        if (found[kind])
            *out = (csk_written_action){kind, &found[kind]->value, found[BY], found[SAME_AS]};
    }
    return CSK_OK;
}

csk_status csk_read_action_syntax(csk_reader *reader, const csk_value *value,
                                  csk_written_action *out) {
    static const csk_keys keys = {
        .what = "an action", .keys = action_names, .count = KEYS, .repeats_are_errors = true};
    *out = (csk_written_action){0};
    if (is_dialect(value, &out->kind))
        return read_dialect(reader, &value->fields->value, out);
    const csk_field *found[KEYS];
    const size_t errors = reader->context->error_count;
    CSK_TRY(csk_read_keys(reader, value, &keys, CSK_NONE, found));
    if (reader->context->error_count > errors)
        return CSK_BAD_INPUT;
    CSK_TRY(find_verb(reader, value, found, out));
    if (!out->operand)
        return CSK_ERROR(reader->context, value->position,
                         "an action needs one of get, set, step, get-tentative, set-tentative, "
                         "save-state, restore-state and loop");
    if ((out->by || out->same_as) && out->kind != CSK_STEP)
        return CSK_ERROR(reader->context, value->position, "only a step takes by or by-same-as");
    if (out->by && out->same_as)
        return CSK_ERROR(reader->context, value->position,
                         "a step takes by or by-same-as, but not both");
    return CSK_OK;
}
