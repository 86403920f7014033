/* What each output depends on: the variables from whose registers its own can be reached. The order
 * of statements is ignored, which may add a dependency and never loses one. */
#include "adapt/compile/emitter.h"

#include <stdlib.h>

typedef struct search {
    const csk_sa_emitter *emitter;
    csk_id *last_edge;    /* by register: the last that leads to it */
    csk_id *earlier_edge; /* by edge: the one before it with the same end */
    csk_id *variable_at;  /* by register */
    csk_id *seen_in;      /* by register: the last round that reached it */
    csk_id *stack;
    csk_id round;
} search;

static int compare_ids(const void *a, const void *b) {
    return (*(const csk_id *)a > *(const csk_id *)b) - (*(const csk_id *)a < *(const csk_id *)b);
}

static bool is_known(const search *state, csk_id variable, csk_phase phase) {
    if (variable == CSK_NONE)
        return false;
    const csk_sa_role role = state->emitter->variables.items[variable].role;
    return role == CSK_SA_ROLE_INPUT ||
           (phase == CSK_INITIALIZING &&
            (role == CSK_SA_ROLE_PARAMETER || role == CSK_SA_ROLE_INNER_PARAMETER));
}

static csk_status trace(search *state, csk_id slot, csk_phase phase, csk_ids *out) {
    size_t height = 0;
    state->stack[height++] = slot;
    state->seen_in[slot] = ++state->round;
    while (height) {
        const csk_id to = state->stack[--height];
        if (is_known(state, state->variable_at[to], phase))
            CSK_TRY(CSK_PUSH(state->emitter->tree->arena, out, state->variable_at[to]));
        for (csk_id i = state->last_edge[to]; i != CSK_NONE; i = state->earlier_edge[i]) {
            const csk_sa_edge *edge = &state->emitter->edges.items[i];
            if (!(edge->phases & (1U << phase)) || state->seen_in[edge->from] == state->round)
                continue;
            state->seen_in[edge->from] = state->round;
            state->stack[height++] = edge->from;
        }
    }
    if (out->count)
        qsort(out->items, out->count, sizeof *out->items, compare_ids);
    return CSK_OK;
}

/* O(outputs * code), which is also the most that the answer can take. */
csk_status csk_sa_find_dependencies(const csk_sa_emitter *emitter, csk_sa_compiled *out) {
    csk_arena *arena = emitter->tree->arena;
    const size_t count = emitter->registers.count;
    search state = {.emitter = emitter,
                    .last_edge = csk_new_ids(arena, count),
                    .earlier_edge = csk_new_ids(arena, emitter->edges.count),
                    .variable_at = csk_new_ids(arena, count),
                    .seen_in = csk_new_ids(arena, count),
                    .stack = csk_new_ids(arena, count)};
    CSK_NEED(state.last_edge && state.earlier_edge && state.variable_at && state.seen_in &&
             state.stack);
    for (csk_id i = 0; i < emitter->edges.count; i++) {
        state.earlier_edge[i] = state.last_edge[emitter->edges.items[i].to];
        state.last_edge[emitter->edges.items[i].to] = i;
    }
    for (csk_id i = 0; i < emitter->variables.count; i++)
        state.variable_at[emitter->variables.items[i].slot] = i;
    for (size_t i = 0; i < out->variables.count; i++) {
        csk_sa_exposed *variable = &out->variables.items[i];
        for (csk_phase phase = 0; phase < CSK_PHASES && !variable->start; phase++)
            CSK_TRY(trace(&state, emitter->variables.items[i].slot, phase,
                          &variable->dependencies[phase]));
    }
    return CSK_OK;
}
