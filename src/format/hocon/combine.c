#include "format/hocon/combine.h"

#include "base/names.h"

enum {
    FEW_FIELDS = 8
};

/* Which repeated keys may be accidents, and so are marked for the reader. */
typedef enum suspicion {
    SUSPECT_NOTHING,
    SUSPECT_OBJECTS,
    SUSPECT_ALL
} suspicion;

typedef CSK_VECTOR(csk_value) values;
typedef CSK_VECTOR(csk_field) fields;

static csk_status make_object(csk_document *document, const csk_field *given, size_t count,
                              suspicion suspect, csk_value *out);

csk_status csk_make_sequence(csk_document *document, csk_value_kind kind, const csk_value *items,
                             size_t count, csk_position position, csk_value *out) {
    csk_value *copy = count ? csk_arena_copy(&document->arena, items, count, sizeof *items) : NULL;
    CSK_NEED(copy || count == 0);
    CSK_TRY(csk_value_make(document, kind, count, position, out));
    out->items = copy;
    return CSK_OK;
}

/* Skips whatever in `objects` is not one. */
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
    if (status == CSK_OK)
        status = make_object(document, all.items, all.count, suspect, out);
    csk_arena_release(&scratch);
    return status;
}

/* A value that is not an object hides every older one. */
static csk_status merge_values(csk_document *document, const csk_value *given, size_t count,
                               suspicion suspect, csk_value *out) {
    size_t first = count;
    bool pending = false;
    for (; first &&
           (given[first - 1].kind == CSK_VALUE_OBJECT || csk_value_is_pending(&given[first - 1]));
         first--)
        pending |= csk_value_is_pending(&given[first - 1]);
    if (pending) {
        first -= first > 0;
        return csk_make_sequence(document, CSK_VALUE_MERGE, given + first, count - first,
                                 given[count - 1].position, out);
    }
    if (first + 1 >= count) {
        *out = given[count - 1];
        return CSK_OK;
    }
    return merge_objects(document, given + first, count - first,
                         suspect ? SUSPECT_OBJECTS : SUSPECT_NOTHING, out);
}

csk_status csk_override_value(csk_document *document, csk_value older, csk_value newer,
                              csk_value *out) {
    if (older.kind == CSK_VALUE_MISSING || newer.kind == CSK_VALUE_MISSING) {
        *out = newer.kind == CSK_VALUE_MISSING ? older : newer;
        return CSK_OK;
    }
    const csk_value both[] = {older, newer};
    return merge_values(document, both, 2, SUSPECT_NOTHING, out);
}

static csk_status note_repeat(csk_document *document, csk_field *merged, const csk_field *again,
                              suspicion suspect) {
    merged->referenced |= again->referenced;
    if (merged->repeated || again->dotted || csk_value_is_pending(&again->value))
        return CSK_OK;
    if (merged->dotted) {
        merged->dotted = false;
        merged->repeated = again->repeated;
        merged->position = again->position;
        return CSK_OK;
    }
    if (suspect < (again->value.kind == CSK_VALUE_OBJECT ? SUSPECT_OBJECTS : SUSPECT_ALL))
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

static csk_status merge_key(merger *state, csk_id first, csk_field *out) {
    *out = state->given[first];
    if (state->next[first] == CSK_NONE)
        return CSK_OK;
    state->gathered.count = 0;
    CSK_TRY(gather(&state->scratch, &state->gathered, &out->value));
    for (csk_id i = state->next[first]; i != CSK_NONE; i = state->next[i]) {
        CSK_TRY(note_repeat(state->document, out, &state->given[i], state->suspect));
        CSK_TRY(gather(&state->scratch, &state->gathered, &state->given[i].value));
    }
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

static bool is_filler(const csk_value *piece) {
    return piece->kind == CSK_VALUE_SPACE || piece->kind == CSK_VALUE_MISSING;
}

/* Spaces count between strings, and not between lists. */
static csk_status join(csk_document *document, const csk_value *pieces, size_t count,
                       csk_value_kind kind, csk_value *out) {
    const bool lists = kind == CSK_VALUE_LIST;
    const size_t part = lists ? sizeof(csk_value) : 1;
    size_t size = 0;
    for (size_t i = 0; i < count; i++)
        size += lists && is_filler(&pieces[i]) ? 0U : pieces[i].size;
    CSK_TRY(csk_value_make(document, kind, size, pieces[0].position, out));
    void *joined = csk_arena_take(&document->arena, size, part);
    CSK_NEED(joined);
    out->items = joined;
    char *next = joined;
    for (size_t i = 0; i < count; i++)
        if (pieces[i].size && !(lists && is_filler(&pieces[i]))) {
            memcpy(next, pieces[i].bytes, pieces[i].size * part);
            next += pieces[i].size * part;
        }
    return CSK_OK;
}

static csk_value_kind family(const csk_value *piece) {
    return csk_value_is_scalar(piece) ? CSK_VALUE_STRING : (csk_value_kind)piece->kind;
}

static csk_status mismatch(csk_document *document, const csk_value *first,
                           const csk_value *second) {
    const bool index = csk_value_is_scalar(first) && second->kind == CSK_VALUE_LIST;
    return CSK_ERROR(document->context, second->position, "%s cannot follow %s on one line; %s",
                     csk_value_description(second), csk_value_description(first),
                     index ? "a name with brackets in it needs quotes" : "is a comma missing?");
}

csk_status csk_concatenate(csk_document *document, const csk_value *pieces, size_t count,
                           csk_value *out) {
    const csk_value *lead = NULL;
    size_t parts = 0;
    for (size_t i = 0; i < count; i++) {
        if (csk_value_is_pending(&pieces[i]))
            return csk_make_sequence(document, CSK_VALUE_CONCATENATION, pieces, count,
                                     pieces[0].position, out);
        parts += !is_filler(&pieces[i]) || pieces[i].size;
        if (is_filler(&pieces[i]))
            continue;
        if (lead && family(lead) != family(&pieces[i]))
            return mismatch(document, lead, &pieces[i]);
        lead = lead ? lead : &pieces[i];
    }
    if (!lead)
        return csk_value_make(document, CSK_VALUE_MISSING, 0, pieces[0].position, out);
    if (parts == 1) {
        *out = *lead;
        return CSK_OK;
    }
    if (lead->kind == CSK_VALUE_OBJECT)
        return merge_objects(document, pieces, count,
                             document->resolving ? SUSPECT_NOTHING : SUSPECT_ALL, out);
    return join(document, pieces, count, family(lead), out);
}
