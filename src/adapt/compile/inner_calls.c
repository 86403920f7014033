/* The code for the built-ins that act on an inner FMU. */
#include "adapt/compile/emitter.h"

csk_id csk_sa_emit_coupled(csk_sa_emitter *emitter, const csk_sa_link *link, csk_id target) {
    const csk_sa_expression *value = csk_sa_link_value(emitter->tree, link, link->source);
    if (value)
        return csk_sa_emit_value(emitter, value, target);
    csk_sa_note_status(emitter, CSK_NO_MEMORY);
    return 0;
}

static void emit_from_source(csk_sa_emitter *emitter, const csk_sa_symbol *input) {
    const csk_id slot = emitter->slots[input->index];
    if (csk_sa_is_coupled(input))
        csk_sa_copy(emitter, slot, csk_sa_emit_coupled(emitter, input->link, slot));
    else if (emitter->staged[input->index] != CSK_NONE)
        csk_sa_copy(emitter, slot, emitter->staged[input->index]);
}

/* An assignment in the control rules holds until they return, or until a refresh. */
static void emit_inputs(csk_sa_emitter *emitter, const csk_sa_inner *inner, bool refreshing) {
    csk_sa_call(emitter, CSK_SA_MAP_IN);
    for (size_t i = 0; i < inner->ports[CSK_INPUT].count; i++) {
        const csk_sa_symbol *input = inner->ports[CSK_INPUT].items[i];
        const csk_id staged = emitter->staged[input->index];
        if (staged == CSK_NONE || refreshing) {
            emit_from_source(emitter, input);
            if (staged != CSK_NONE)
                csk_sa_set(emitter, staged + 1, 0);
        } else {
            const csk_id skip = csk_sa_emit(emitter, CSK_SA_JUMP_IF, 0, staged + 1, 0);
            emit_from_source(emitter, input);
            csk_sa_land(emitter, skip);
        }
    }
}

static csk_id emit_located(csk_sa_emitter *emitter, const csk_sa_expression *call, unsigned opcode,
                           csk_id argument) {
    const csk_id result = csk_sa_register(emitter, 0);
    const csk_id address = csk_sa_emit(emitter, opcode, result, call->inner->index, argument);
    csk_sa_locate(emitter, address, call->position);
    return result;
}

static csk_id emit_step(csk_sa_emitter *emitter, const csk_sa_expression *call, bool ignored) {
    csk_id time = csk_sa_emit_value(emitter, call->operands.items[0], CSK_NONE);
    const csk_sa_symbol *named = call->operands.items[0]->symbol;
    if (call->operands.items[1]->steps || (named && named->inner))
        time = csk_sa_compute(emitter, CSK_SA_MOVE, CSK_NONE, time, time);
    const csk_id size = csk_sa_emit_value(emitter, call->operands.items[1], CSK_NONE);
    csk_sa_emit(emitter, CSK_SA_PREPARE, 0, time, size);
    emit_inputs(emitter, call->inner, false);
    const csk_id result =
        emit_located(emitter, call, ignored ? CSK_SA_DO_WHOLE_STEP : CSK_SA_DO_STEP, time);
    if (!emitter->reads_late) {
        emit_located(emitter, call, CSK_SA_COLLECT, 0);
        csk_sa_call(emitter, CSK_SA_MAP_OUT);
    }
    return result;
}

static csk_id emit_refresh(csk_sa_emitter *emitter, const csk_sa_expression *call) {
    const csk_id time = emit_located(emitter, call, CSK_SA_LAST_EXECUTION, 0);
    csk_sa_emit(emitter, CSK_SA_PREPARE, 0, time, csk_sa_register(emitter, 0));
    emit_inputs(emitter, call->inner, true);
    const csk_id result = emit_located(emitter, call, CSK_SA_EXCHANGE, call->inner->feeds_through);
    csk_sa_call(emitter, CSK_SA_MAP_OUT);
    return result;
}

csk_id csk_sa_emit_inner_call(csk_sa_emitter *emitter, const csk_sa_expression *call,
                              bool ignored) {
    const unsigned opcode = call->operation->opcode;
    if (opcode == CSK_SA_DO_STEP)
        return emit_step(emitter, call, ignored);
    if (opcode == CSK_SA_EXCHANGE)
        return emit_refresh(emitter, call);
    const csk_id result = emit_located(emitter, call, opcode, 0);
    if (opcode == CSK_SA_NEXT_STEP)
        csk_sa_depend(emitter, emitter->hubs[call->inner->index], result);
    return result;
}
