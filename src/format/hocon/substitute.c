#include "format/hocon/substitute.h"

#include "base/limits.h"
#include "base/names.h"
#include "format/hocon/concatenate.h"
#include "format/hocon/merge.h"

enum {
    LONGEST_SCAN = 16
};

typedef struct resolver {
    csk_document *document;
    csk_arena scratch;
    csk_names objects; /* the address of a large object's fields, to its scope in `keys` */
    csk_names keys;
    size_t depth;
    size_t expanded; /* bytes */
} resolver;

static csk_status expose(resolver *state, csk_value *value);
static csk_status settle(resolver *state, csk_value *value);

static csk_status cycle(const resolver *state, csk_position position) {
    return CSK_ERROR(state->document->context, position,
                     "this value depends on itself through a substitution");
}

static csk_status index_object(resolver *state, const csk_value *object, csk_id *scope) {
    const uintptr_t address = (uintptr_t)object->fields;
    csk_text identity = {(const char *)&address, sizeof address};
    *scope = csk_names_find(&state->objects, 0, identity);
    if (*scope != CSK_NONE)
        return CSK_OK;
    *scope = (csk_id)state->objects.names.count;
    identity.bytes = csk_arena_copy(&state->scratch, &address, 1, sizeof address);
    CSK_NEED(identity.bytes);
    CSK_TRY(csk_names_add(&state->objects, &state->scratch, 0, identity, scope));
    for (csk_id i = 0; i < object->size; i++) {
        csk_id index = i;
        CSK_TRY(csk_names_add(&state->keys, &state->scratch, *scope,
                              csk_field_key(&object->fields[i]), &index));
    }
    return CSK_OK;
}

static csk_status find_field(resolver *state, const csk_value *object, csk_text key,
                             csk_field **out) {
    csk_id index = 0;
    if (object->size > LONGEST_SCAN) {
        csk_id scope = CSK_NONE;
        CSK_TRY(index_object(state, object, &scope));
        index = csk_names_find(&state->keys, scope, key);
    } else {
        while (index < object->size && !csk_text_equal(csk_field_key(&object->fields[index]), key))
            index++;
    }
    *out = index < object->size ? &object->fields[index] : NULL;
    return CSK_OK;
}

typedef enum lookup {
    ABSENT,
    FOUND,
    CIRCULAR
} lookup;

/* The first `shared` keys are not marked, since a key that only uses itself is still unused. */
static csk_status look_up(resolver *state, const csk_text *path, size_t length, size_t shared,
                          lookup *result, csk_value **out) {
    *result = ABSENT;
    *out = &state->document->root;
    for (size_t i = 0; i < length; i++) {
        csk_field *field = NULL;
        if ((*out)->kind == CSK_VALUE_OBJECT)
            CSK_TRY(find_field(state, *out, path[i], &field));
        if (!field)
            return CSK_OK;
        field->referenced |= i >= shared;
        *out = &field->value;
        if ((*out)->busy && csk_value_is_pending(*out)) {
            *result = CIRCULAR;
            return CSK_OK;
        }
        CSK_TRY(expose(state, *out));
    }
    *result = (*out)->kind == CSK_VALUE_MISSING ? ABSENT : FOUND;
    return CSK_OK;
}

static csk_status check_growth(const resolver *state, csk_position blame) {
    if (state->expanded + state->document->merged_fields * sizeof(csk_field) <=
        (size_t)CSK_MAX_SUBSTITUTION_MIB << 20U)
        return CSK_OK;
    return CSK_FAIL(state->document->context, CSK_LIMIT, blame,
                    "substitutions exceed the growth limit of %d MiB here",
                    CSK_MAX_SUBSTITUTION_MIB);
}

static csk_status weigh(resolver *state, const csk_value *value, size_t depth, csk_position blame) {
    csk_context *context = state->document->context;
    state->expanded += sizeof *value + (csk_value_is_scalar(value) ? value->size : 0U);
    CSK_TRY(check_growth(state, blame));
    if (depth > CSK_MAX_NESTING)
        return CSK_FAIL(context, CSK_LIMIT, blame,
                        "this substitution exceeds the nesting limit of %d levels",
                        CSK_MAX_NESTING);
    for (size_t i = 0; !csk_value_is_scalar(value) && i < value->size; i++)
        if (value->kind == CSK_VALUE_LIST) {
            CSK_TRY(weigh(state, &value->items[i], depth + 1, blame));
        } else {
            state->expanded += value->fields[i].key_length;
            CSK_TRY(weigh(state, &value->fields[i].value, depth + 1, blame));
        }
    return CSK_OK;
}

/* Even an optional substitution is reported, since a slip in its name would drop a key unseen. */
static csk_status undefined(resolver *state, const csk_value *value) {
    const csk_substitution *wanted = value->substitution;
    const char *name = "";
    for (size_t i = wanted->prefix; i < wanted->length && i < wanted->prefix + CSK_MAX_NESTING;
         i++) {
        name = csk_arena_format(&state->scratch, "%s%s%.*s", name, *name ? "." : "",
                                CSK_SHOW(wanted->path[i]));
        CSK_NEED(name);
    }
    if (!wanted->optional)
        return CSK_ERROR(state->document->context, value->position,
                         "${%s} is not defined; environment variables are not read", name);
    CSK_WARN(state->document->context, "missing-substitution", value->position,
             "${?%s} is not defined, so it is left out; environment variables are not read", name);
    return CSK_OK;
}

static csk_status substitute(resolver *state, const csk_value *value, csk_value *out) {
    const csk_substitution *wanted = value->substitution;
    lookup result = ABSENT;
    csk_value *target = NULL;
    CSK_TRY(look_up(state, wanted->path, wanted->length, wanted->shared, &result, &target));
    if (result == ABSENT && wanted->prefix)
        CSK_TRY(look_up(state, wanted->path + wanted->prefix, wanted->length - wanted->prefix, 0,
                        &result, &target));
    if (result == ABSENT && !(wanted->optional && wanted->shared == wanted->length))
        CSK_TRY(undefined(state, value));
    if (result != FOUND)
        return wanted->optional
                   ? csk_value_make(state->document, CSK_VALUE_MISSING, 0, value->position, out)
                   : cycle(state, value->position);
    /* A busy target is a key's older value, or else an ancestor, inside which `value` is met. */
    *out = *target;
    out->busy = false;
    CSK_TRY(settle(state, target->busy ? out : target));
    if (!target->busy)
        *out = *target;
    return weigh(state, out, 0, value->position);
}

static bool is_append(const csk_value *value) {
    return value->kind == CSK_VALUE_CONCATENATION && !value->busy &&
           value->items[0].kind == CSK_VALUE_SUBSTITUTION && value->items[0].substitution->appends;
}

/* Makes one concatenation of a run of `+=`, each of which would otherwise copy the whole list. */
static csk_status join_appends(resolver *state, csk_value *given, size_t count) {
    size_t run = 0;
    while (run < count && is_append(&given[run]))
        run++;
    if (run < 2)
        return CSK_OK;
    csk_value *pieces = csk_arena_take(&state->scratch, run + 1, sizeof *pieces);
    CSK_NEED(pieces);
    pieces[0] = given[0].items[0];
    for (size_t i = 0; i < run; i++) {
        pieces[i + 1] = given[i].items[1];
        given[i] = (csk_value){.kind = CSK_VALUE_MISSING, .position = given[i].position};
    }
    return csk_concatenate(state->document, pieces, run + 1, given);
}

/* While each newer value is resolved, the key shows what the older ones came to. */
static csk_status merge(resolver *state, csk_value *value, csk_value *out) {
    const csk_value given = *value;
    CSK_TRY(csk_value_make(state->document, CSK_VALUE_MISSING, 0, given.position, out));
    for (size_t i = 0; i < given.size; i++) {
        *value = *out;
        value->busy = true;
        CSK_TRY(join_appends(state, given.items + i, given.size - i));
        CSK_TRY(expose(state, &given.items[i]));
        CSK_TRY(csk_override_value(state->document, *out, given.items[i], out));
        CSK_TRY(check_growth(state, given.position));
    }
    return CSK_OK;
}

static csk_status concatenate(resolver *state, const csk_value *value, csk_value *out) {
    for (size_t i = 0; i < value->size; i++)
        CSK_TRY(expose(state, &value->items[i]));
    return csk_concatenate(state->document, value->items, value->size, out);
}

static csk_status enter(resolver *state, csk_value *value) {
    if (value->busy)
        return cycle(state, value->position);
    if (++state->depth > CSK_MAX_SUBSTITUTION_DEPTH)
        return CSK_FAIL(state->document->context, CSK_LIMIT, value->position,
                        "the substitution depth limit of %d is exceeded here",
                        CSK_MAX_SUBSTITUTION_DEPTH);
    value->busy = true;
    return CSK_OK;
}

/* Finds out what kind of value this is, and leaves its members as they are. */
static csk_status expose(resolver *state, csk_value *value) {
    if (!csk_value_is_pending(value))
        return CSK_OK;
    CSK_TRY(enter(state, value));
    csk_value result = {0};
    CSK_TRY(value->kind == CSK_VALUE_SUBSTITUTION ? substitute(state, value, &result)
            : value->kind == CSK_VALUE_MERGE      ? merge(state, value, &result)
                                                  : concatenate(state, value, &result));
    *value = result;
    state->depth--;
    return CSK_OK;
}

static csk_value *member(const csk_value *container, size_t index) {
    return container->kind == CSK_VALUE_LIST ? &container->items[index]
                                             : &container->fields[index].value;
}

/* Other values may share the members, so those that remain are copied. */
static csk_status drop_missing(resolver *state, csk_value *value) {
    const size_t size = value->kind == CSK_VALUE_LIST ? sizeof(csk_value) : sizeof(csk_field);
    char *kept = csk_arena_take(&state->document->arena, value->size, size);
    CSK_NEED(kept);
    size_t count = 0;
    for (size_t i = 0; i < value->size; i++)
        if (member(value, i)->kind != CSK_VALUE_MISSING)
            memcpy(kept + size * count++, value->bytes + size * i, size);
    value->bytes = kept;
    value->size = count & CSK_MAX_VALUE_SIZE;
    return CSK_OK;
}

static csk_status settle(resolver *state, csk_value *value) {
    if (value->busy)
        return cycle(state, value->position);
    CSK_TRY(expose(state, value));
    if (value->settled || (value->kind != CSK_VALUE_OBJECT && value->kind != CSK_VALUE_LIST))
        return CSK_OK;
    CSK_TRY(enter(state, value));
    bool missing = false;
    for (size_t i = 0; i < value->size; i++) {
        CSK_TRY(settle(state, member(value, i)));
        missing |= member(value, i)->kind == CSK_VALUE_MISSING;
    }
    state->depth--;
    value->busy = false;
    value->settled = true;
    return missing ? drop_missing(state, value) : CSK_OK;
}

csk_status csk_substitute(csk_document *document) {
    resolver state = {.document = document};
    document->resolving = true;
    document->merged_fields = 0;
    const csk_status status = settle(&state, &document->root);
    csk_arena_release(&state.scratch);
    return status;
}
