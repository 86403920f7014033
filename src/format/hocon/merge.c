#include "format/hocon/merge.h"

#include "base/names.h"

enum {
    FEW_FIELDS = 8
};

/* Which repeated keys may be accidents, and so are marked for the reader. */
typedef enum suspicion {
    SUSPECT_NOTHING,
    SUSPECT_OBJECTS, /* and whatever hides a list or an object */
    SUSPECT_ALL
} suspicion;

typedef CSK_VECTOR(csk_value) values;
typedef CSK_VECTOR(csk_field) fields;

static csk_status make_object(csk_document *document, const csk_field *given, size_t count,
                              suspicion suspect, csk_value *out);

static csk_status merge_objects(csk_document *document, const csk_value *objects, size_t count,
                                suspicion suspect, csk_value *out) {
    csk_arena scratch = {0};
    fields all = {0};
    csk_status status = CSK_OK;
    for (size_t i = 0; i < count; i++)
        for (size_t j = 0;
             status == CSK_OK && objects[i].kind == CSK_VALUE_OBJECT && j < objects[i].size; j++)
            status = CSK_PUSH(&scratch, &all, objects[i].fields[j]);
    out->position = objects[0].position;
    document->merged_fields += all.count;
    if (status == CSK_OK)
        status = make_object(document, all.items, all.count, suspect, out);
    csk_arena_release(&scratch);
    return status;
}

/* Neighbouring objects are merged now, since the resolver would copy the result for each. */
static csk_status defer_merge(csk_document *document, csk_value *given, size_t count,
                              suspicion suspect, csk_value *out) {
    const csk_position position = given[count - 1].position;
    size_t kept = 0;
    for (size_t i = 0, end = 0; i < count; i = end) {
        csk_value run = given[i];
        for (end = i + 1;
             run.kind == CSK_VALUE_OBJECT && end < count && given[end].kind == CSK_VALUE_OBJECT;)
            end++;
        if (end > i + 1)
            CSK_TRY(merge_objects(document, given + i, end - i, suspect, &run));
        given[kept++] = run;
    }
    return csk_make_sequence(document, CSK_VALUE_MERGE, given, kept, position, out);
}

/* A value that is not an object hides every older one. Uses `given` as its work space. */
static csk_status merge_values(csk_document *document, csk_value *given, size_t count,
                               suspicion suspect, csk_value *out) {
    suspect = suspect ? SUSPECT_OBJECTS : SUSPECT_NOTHING;
    size_t first = count;
    bool pending = false;
    for (; first &&
           (given[first - 1].kind == CSK_VALUE_OBJECT || csk_value_is_pending(&given[first - 1]));
         first--)
        pending |= csk_value_is_pending(&given[first - 1]);
    if (pending) {
        first -= first > 0;
        return defer_merge(document, given + first, count - first, suspect, out);
    }
    if (first + 1 >= count) {
        *out = given[count - 1];
        return CSK_OK;
    }
    return merge_objects(document, given + first, count - first, suspect, out);
}

csk_status csk_override_value(csk_document *document, csk_value older, csk_value newer,
                              csk_value *out) {
    if (older.kind == CSK_VALUE_MISSING || newer.kind == CSK_VALUE_MISSING) {
        *out = newer.kind == CSK_VALUE_MISSING ? older : newer;
        return CSK_OK;
    }
    csk_value both[] = {older, newer};
    return merge_values(document, both, 2, SUSPECT_NOTHING, out);
}

static bool is_hidden_by(const csk_value *older, const csk_value *newer) {
    return older->size && (older->kind == CSK_VALUE_LIST ||
                           (older->kind == CSK_VALUE_OBJECT && newer->kind != CSK_VALUE_OBJECT));
}

/* A dotted key, a substitution and a null each show that the writer knows of the older value. */
static csk_status note_repeat(csk_document *document, csk_field *merged, const csk_value *older,
                              const csk_field *again, suspicion suspect) {
    if (merged->repeated || csk_value_is_pending(&again->value) ||
        again->value.kind == CSK_VALUE_NULL)
        return CSK_OK;
    const bool loses = is_hidden_by(older, &again->value);
    if (again->dotted && !loses)
        return CSK_OK;
    if (merged->dotted && !loses) {
        merged->dotted = false;
        merged->repeated = again->repeated;
        merged->position = again->position;
        return CSK_OK;
    }
    if (suspect < (loses || again->value.kind == CSK_VALUE_OBJECT ? SUSPECT_OBJECTS : SUSPECT_ALL))
        return CSK_OK;
    merged->repeated = true;
    return CSK_PUSH(&document->arena, &document->repeats,
                    (csk_repeat){merged->position, again->position});
}

/* A self-reference must see every older value, so one merge never holds another. */
static csk_status gather(csk_arena *scratch, values *gathered, const csk_value *value) {
    const bool nested = value->kind == CSK_VALUE_MERGE;
    for (size_t i = 0; i < (nested ? value->size : 1U); i++)
        CSK_TRY(CSK_PUSH(scratch, gathered, nested ? value->items[i] : *value));
    return CSK_OK;
}

typedef struct merger {
    csk_document *document;
    csk_arena scratch;
    const csk_field *given;
    csk_id *next; /* the next field with the same key */
    values gathered;
    suspicion suspect;
} merger;

static csk_status add_field(merger *state, const csk_field *again, csk_field *merged) {
    const csk_value older = state->gathered.items[state->gathered.count - 1];
    const bool referenced = merged->referenced || again->referenced;
    if (again->replaces || older.kind == CSK_VALUE_NULL) {
        *merged = *again;
        merged->replaces = true;
        state->gathered.count = again->replaces ? 0 : state->gathered.count;
    } else {
        CSK_TRY(note_repeat(state->document, merged, &older, again, state->suspect));
        merged->replaces |= again->value.kind == CSK_VALUE_OBJECT &&
                            older.kind != CSK_VALUE_OBJECT && !csk_value_is_pending(&older);
    }
    merged->referenced = referenced;
    return gather(&state->scratch, &state->gathered, &again->value);
}

static csk_status merge_key(merger *state, csk_id first, csk_field *out) {
    *out = state->given[first];
    if (state->next[first] == CSK_NONE)
        return CSK_OK;
    state->gathered.count = 0;
    CSK_TRY(gather(&state->scratch, &state->gathered, &out->value));
    for (csk_id i = state->next[first]; i != CSK_NONE; i = state->next[i])
        CSK_TRY(add_field(state, &state->given[i], out));
    return merge_values(state->document, state->gathered.items, state->gathered.count,
                        state->suspect, &out->value);
}

static csk_status merge_fields(merger *state, size_t count, csk_value *out) {
    csk_names keys = {0};
    csk_id *last = csk_new_ids(&state->scratch, count);
    state->next = csk_new_ids(&state->scratch, count);
    CSK_NEED(last && state->next);
    for (csk_id i = 0; i < count; i++) {
        csk_id first = i;
        CSK_TRY(csk_names_add(&keys, &state->scratch, 0, csk_field_key(&state->given[i]), &first));
        if (first != i)
            state->next[last[first]] = i;
        last[first] = i;
    }
    CSK_TRY(
        csk_value_make(state->document, CSK_VALUE_OBJECT, keys.names.count, out->position, out));
    out->fields = csk_arena_take(&state->document->arena, keys.names.count, sizeof *out->fields);
    CSK_NEED(out->fields);
    for (size_t i = 0; i < keys.names.count; i++)
        CSK_TRY(merge_key(state, keys.names.items[i].id, &out->fields[i]));
    return CSK_OK;
}

static bool same_key(const csk_field *a, const csk_field *b) {
    const size_t length = a->key_length;
    return length == b->key_length && (length == 0 || a->key[length - 1] == b->key[length - 1]) &&
           memcmp(a->key, b->key, length) == 0;
}

static bool few_and_distinct(const csk_field *given, size_t count) {
    for (size_t i = 1; i < count && count <= FEW_FIELDS; i++)
        for (size_t j = 0; j < i; j++)
            if (same_key(&given[i], &given[j]))
                return false;
    return count <= FEW_FIELDS;
}

/* Takes its position from `out`. */
static csk_status make_object(csk_document *document, const csk_field *given, size_t count,
                              suspicion suspect, csk_value *out) {
    if (few_and_distinct(given, count)) {
        CSK_TRY(csk_value_make(document, CSK_VALUE_OBJECT, count, out->position, out));
        out->fields = csk_arena_take(&document->arena, count, sizeof *given);
        CSK_NEED(out->fields);
        for (size_t i = 0; i < count; i++)
            out->fields[i] = given[i];
        return CSK_OK;
    }
    merger state = {.document = document, .given = given, .suspect = suspect};
    const csk_status status = merge_fields(&state, count, out);
    csk_arena_release(&state.scratch);
    return status;
}

csk_status csk_make_object(csk_document *document, const csk_field *given, size_t count,
                           csk_position position, csk_value *out) {
    out->position = position;
    return make_object(document, given, count, SUSPECT_ALL, out);
}

csk_status csk_merge_objects(csk_document *document, const csk_value *objects, size_t count,
                             csk_value *out) {
    return merge_objects(document, objects, count,
                         document->resolving ? SUSPECT_NOTHING : SUSPECT_ALL, out);
}
