#include "format/unit_names.h"

#include "model/build.h"

static bool belongs_in_name(uint32_t letter) {
    if (letter >= 0x80)
        return letter > 0x9f && !csk_is_space(letter);
    return (letter >= '0' && letter <= '9') || (letter >= 'a' && letter <= 'z') ||
           (letter >= 'A' && letter <= 'Z');
}

static csk_status make_valid(csk_arena *arena, csk_text wanted, csk_text *out) {
    char *name = csk_arena_string(arena, wanted.bytes, wanted.length);
    CSK_NEED(name);
    *out = (csk_text){name, 0};
    for (size_t i = 0, length = 0; i < wanted.length; i += length ? length : 1) {
        uint32_t letter = 0;
        length = csk_utf8_read((csk_text){wanted.bytes + i, wanted.length - i}, &letter);
        const csk_text kept = length && belongs_in_name(letter)
                                  ? (csk_text){wanted.bytes + i, length}
                                  : csk_text_of("_");
        memcpy(name + out->length, kept.bytes, kept.length);
        out->length += kept.length;
    }
    name[out->length] = '\0';
    return CSK_OK;
}

typedef struct naming {
    csk_reader *reader;
    csk_text *valid;  /* by unit */
    csk_id *numbered; /* by unit: how many others have wanted its name */
    csk_names owners;
} naming;

static csk_status claim(naming *state, csk_text name, csk_id *owner) {
    return csk_names_add(&state->owners, &state->reader->scratch, 0, name, owner);
}

static csk_status add_unit(naming *state, const csk_wanted_name *wanted, csk_id id) {
    csk_reader *reader = state->reader;
    csk_text name = state->valid[id];
    const csk_id namesake = csk_names_find(&state->owners, 0, name);
    for (csk_id owner = namesake; owner != id;) {
        const char *next = csk_arena_format(&reader->scratch, "%s_%u", state->valid[id].bytes,
                                            ++state->numbered[namesake] + 1);
        CSK_NEED(next);
        name = csk_text_of(next);
        owner = id;
        CSK_TRY(claim(state, name, &owner));
    }
    if (namesake != id)
        CSK_WARN(reader->context, "renamed-unit", wanted->position,
                 "this unit is called %s, because another is called %s", name.bytes,
                 state->valid[id].bytes);
    return csk_add_unit(&reader->model->scenario, name, wanted->position, &id);
}

csk_status csk_add_named_units(csk_reader *reader, const csk_wanted_name *names, size_t count) {
    naming state = {.reader = reader,
                    .valid = CSK_NEW(&reader->scratch, csk_text, count),
                    .numbered = CSK_NEW(&reader->scratch, csk_id, count)};
    CSK_NEED(state.valid && state.numbered);
    for (csk_id id = 0; id < count; id++) {
        csk_id owner = id;
        CSK_TRY(make_valid(&reader->scratch, names[id].text, &state.valid[id]));
        if (csk_text_equal(state.valid[id], names[id].text))
            CSK_TRY(claim(&state, state.valid[id], &owner));
    }
    for (csk_id id = 0; id < count; id++) {
        csk_id owner = id;
        CSK_TRY(claim(&state, state.valid[id], &owner));
    }
    for (csk_id id = 0; id < count; id++)
        CSK_TRY(add_unit(&state, &names[id], id));
    return CSK_OK;
}
