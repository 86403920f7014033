#include "adapt/compile/emitter.h"

#include "base/source.h"

enum {
    LONGEST_INLINE = 12
};

void csk_sa_note_status(csk_sa_emitter *emitter, csk_status status) {
    if (emitter->status == CSK_OK)
        emitter->status = status;
}

csk_id csk_sa_register(csk_sa_emitter *emitter, double value) {
    const csk_id slot = (csk_id)emitter->registers.count;
    CSK_SA_KEEP(emitter, &emitter->registers, value);
    return slot;
}

csk_id csk_sa_intern(csk_sa_emitter *emitter, csk_text string) {
    const csk_id next = (csk_id)emitter->string_names.names.count;
    csk_id id = next;
    csk_sa_note_status(emitter,
                       csk_names_add(&emitter->string_names, emitter->tree->arena, 0, string, &id));
    for (size_t i = 0; id == next && i <= string.length; i++)
        CSK_SA_KEEP(emitter, &emitter->strings, (char)(i < string.length ? string.bytes[i] : '\0'));
    return id;
}

double csk_sa_literal_value(csk_sa_emitter *emitter, const csk_sa_expression *literal) {
    return literal->type == CSK_SA_STRING ? csk_sa_intern(emitter, literal->string)
                                          : literal->number;
}

void csk_sa_depend(csk_sa_emitter *emitter, csk_id from, csk_id to) {
    if (emitter->phases && from != CSK_NONE)
        CSK_SA_KEEP(emitter, &emitter->edges, (csk_sa_edge){from, to, emitter->phases});
}

csk_id csk_sa_emit(csk_sa_emitter *emitter, unsigned opcode, csk_id a, csk_id b, csk_id c) {
    const csk_id address = (csk_id)emitter->code.count;
    CSK_SA_KEEP(emitter, &emitter->code, (csk_sa_instruction){opcode, a, b, c});
    CSK_SA_KEEP(emitter, &emitter->lines, 0);
    return address;
}

void csk_sa_locate(csk_sa_emitter *emitter, csk_id address, csk_position position) {
    if (emitter->status == CSK_OK && position != CSK_NOWHERE)
        emitter->lines.items[address] = (uint32_t)csk_locate(emitter->tree->context, position).line;
}

csk_id csk_sa_compute(csk_sa_emitter *emitter, unsigned opcode, csk_id target, csk_id b, csk_id c) {
    if (target == CSK_NONE)
        target = csk_sa_register(emitter, 0);
    csk_sa_emit(emitter, opcode, target, b, c);
    csk_sa_depend(emitter, b, target);
    csk_sa_depend(emitter, c, target);
    csk_sa_depend(emitter, emitter->guard, target);
    return target;
}

void csk_sa_copy(csk_sa_emitter *emitter, csk_id target, csk_id source) {
    if (target != source)
        csk_sa_compute(emitter, CSK_SA_MOVE, target, source, source);
}

void csk_sa_set(csk_sa_emitter *emitter, csk_id target, double value) {
    csk_sa_copy(emitter, target, csk_sa_register(emitter, value));
}

/* The length of a short routine that only computes, or 0 for any other. */
static size_t inline_length(const csk_sa_instruction *routine) {
    for (size_t i = 0; i <= LONGEST_INLINE; i++)
        if (routine[i].opcode > CSK_SA_IS_CLOSE)
            return routine[i].opcode == CSK_SA_LEAVE ? i : 0;
    return 0;
}

void csk_sa_call(csk_sa_emitter *emitter, csk_sa_routine routine) {
    const csk_id first = emitter->routines[routine];
    if (first == CSK_NONE || emitter->status != CSK_OK)
        return;
    const size_t length = inline_length(emitter->code.items + first);
    if (length == 0)
        csk_sa_emit(emitter, CSK_SA_CALL, first, 0, 0);
    for (size_t i = first; i < first + length; i++) {
        const csk_sa_instruction copy = emitter->code.items[i];
        csk_sa_emit(emitter, copy.opcode, copy.a, copy.b, copy.c);
    }
}

void csk_sa_land(csk_sa_emitter *emitter, csk_id address) {
    if (emitter->status == CSK_OK)
        emitter->code.items[address].a = (uint32_t)emitter->code.count;
}

csk_id csk_sa_guard(csk_sa_emitter *emitter, csk_id condition) {
    const csk_id outer = emitter->guard;
    emitter->guard = csk_sa_register(emitter, 0);
    csk_sa_depend(emitter, outer, emitter->guard);
    csk_sa_depend(emitter, condition, emitter->guard);
    return outer;
}
