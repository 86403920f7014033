/* The code that passes values between the inner FMUs without a step. */
#include "adapt/compile/emitter.h"

typedef struct exchange {
    csk_sa_emitter *emitter;
    bool initializing;
    bool *behind; /* by inner FMU: it has yet to see its latest inputs */
} exchange;

static void bring_up_to_date(const exchange *state, const csk_sa_inner *inner) {
    if (state->behind[inner->index] && (state->initializing || inner->feeds_through))
        csk_sa_emit(state->emitter, CSK_SA_EXCHANGE, 0, inner->index, 1);
    state->behind[inner->index] = false;
}

static void emit_move(const exchange *state, const csk_sa_move *move) {
    csk_sa_emitter *emitter = state->emitter;
    const csk_id slot = emitter->slots[move->port->index];
    if (move->kind == CSK_SA_WRITE) {
        csk_sa_copy(emitter, slot, csk_sa_emit_coupled(emitter, move->port->link, slot));
        state->behind[move->inner->index] = true;
    } else if (state->initializing || move->port->feedthrough[CSK_STEPPING].count) {
        bring_up_to_date(state, move->inner);
    }
}

static void finish_cycle(const exchange *state, const csk_sa_move *first) {
    for (const csk_sa_move *move = first; move->kind != CSK_SA_CLOSE_CYCLE; move++)
        bring_up_to_date(state, move->inner);
}

/* Clears `settled` unless the input is close to what its coupling gives. */
static void emit_settled_test(csk_sa_emitter *emitter, const csk_sa_symbol *input, csk_id settled) {
    const csk_id arguments = csk_sa_register(emitter, 0);
    const double tolerance = input->type == CSK_SA_REAL ? 1e-12 : 0;
    csk_sa_register(emitter, 0);
    csk_sa_register(emitter, tolerance);
    csk_sa_register(emitter, tolerance);
    csk_sa_copy(emitter, arguments, emitter->slots[input->index]);
    csk_sa_copy(emitter, arguments + 1, csk_sa_emit_coupled(emitter, input->link, CSK_NONE));
    const csk_id close = csk_sa_compute(emitter, CSK_SA_IS_CLOSE, CSK_NONE, arguments, arguments);
    csk_sa_compute(emitter, CSK_SA_AND, settled, settled, close);
}

/* Successive substitution. If it fails, the cycle's inputs go back to their start values, which are
 * of more use to the control rules than what divergence leaves. Gives the move that closes it. */
static const csk_sa_move *emit_cycle(const exchange *state, const csk_sa_move *first) {
    csk_sa_emitter *emitter = state->emitter;
    const csk_sa_move *move = NULL;
    const csk_id pass = csk_sa_register(emitter, 0);
    const csk_id settled = csk_sa_register(emitter, 0);
    const csk_id top = (csk_id)emitter->code.count;
    for (move = first; move->kind != CSK_SA_CLOSE_CYCLE; move++)
        emit_move(state, move);
    finish_cycle(state, first);
    csk_sa_set(emitter, settled, 1);
    for (move = first; move->kind != CSK_SA_CLOSE_CYCLE; move++)
        if (move->kind == CSK_SA_WRITE)
            emit_settled_test(emitter, move->port, settled);
    const csk_id done = csk_sa_emit(emitter, CSK_SA_JUMP_IF, 0, settled, 0);
    csk_sa_emit(emitter, CSK_SA_REPEAT, top, pass, csk_sa_register(emitter, CSK_SA_INITIAL_PASSES));
    csk_sa_emit(emitter, CSK_SA_UNSETTLED, 0, first->inner->index, 0);
    for (move = first; move->kind != CSK_SA_CLOSE_CYCLE; move++) {
        const csk_sa_expression *start = move->port->value;
        state->behind[move->inner->index] = true;
        if (move->kind == CSK_SA_WRITE)
            csk_sa_set(emitter, emitter->slots[move->port->index],
                       start ? csk_sa_literal_value(emitter, start) : 0);
    }
    finish_cycle(state, first);
    csk_sa_land(emitter, done);
    return move;
}

static void note_feedthrough(csk_sa_emitter *emitter, const csk_sa_inner *inner, csk_phase phase) {
    const csk_id hub = emitter->hubs[inner->index];
    for (size_t i = 0; i < inner->ports[CSK_INPUT].count; i++)
        csk_sa_depend(emitter, emitter->slots[inner->ports[CSK_INPUT].items[i]->index], hub);
    for (size_t i = 0; i < inner->ports[CSK_OUTPUT].count; i++) {
        const csk_sa_symbol *output = inner->ports[CSK_OUTPUT].items[i];
        const csk_id slot = emitter->slots[output->index];
        const bool all = csk_sa_feeds_from_all(output, phase);
        csk_sa_depend(emitter, all ? hub : CSK_NONE, slot);
        csk_sa_depend(emitter, hub + 1, slot);
        for (size_t j = 0; !all && j < output->feedthrough[phase].count; j++)
            csk_sa_depend(emitter, emitter->slots[output->feedthrough[phase].items[j]->index],
                          slot);
    }
}

csk_status csk_sa_emit_exchange(csk_sa_emitter *emitter, const csk_sa_order *order,
                                csk_phase phase) {
    const csk_sa_tree *tree = emitter->tree;
    const exchange state = {emitter, phase == CSK_INITIALIZING,
                            CSK_NEW(tree->arena, bool, tree->inners.count)};
    CSK_NEED(state.behind);
    memset(state.behind, true, tree->inners.count);
    csk_sa_call(emitter, CSK_SA_MAP_IN);
    for (size_t i = 0; i < tree->symbols.count; i++)
        if (emitter->staged[i] != CSK_NONE && tree->symbols.items[i]->mapped)
            csk_sa_copy(emitter, emitter->slots[i], emitter->staged[i]);
    for (size_t i = 0; i < order->moves.count; i++) {
        const csk_sa_move *move = &order->moves.items[i];
        if (move->kind == CSK_SA_OPEN_CYCLE)
            i = (size_t)(emit_cycle(&state, move + 1) - order->moves.items);
        else
            emit_move(&state, move);
    }
    for (size_t i = 0; i < tree->inners.count; i++) {
        bring_up_to_date(&state, tree->inners.items[i]);
        note_feedthrough(emitter, tree->inners.items[i], phase);
    }
    return CSK_OK;
}
