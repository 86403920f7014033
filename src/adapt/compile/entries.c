/* The functions of the generic adapted unit, made of the four routines and the control rules. */
#include "adapt/compile/emitter.h"

static void emit_guarded(csk_sa_emitter *emitter, const csk_sa_block *block, csk_id flag) {
    if (flag == CSK_NONE || block->count == 0) {
        csk_sa_emit_block(emitter, block);
        return;
    }
    const csk_id outer = csk_sa_guard(emitter, flag);
    const csk_id skip = csk_sa_emit(emitter, CSK_SA_JUMP_UNLESS, 0, flag, 0);
    csk_sa_emit_block(emitter, block);
    csk_sa_land(emitter, skip);
    emitter->guard = outer;
}

static void end_routine(csk_sa_emitter *emitter, csk_sa_routine routine, size_t first) {
    emitter->routines[routine] = emitter->code.count > first ? (csk_id)first : CSK_NONE;
    if (emitter->code.count > first)
        csk_sa_emit(emitter, CSK_SA_LEAVE, 0, 0, 0);
}

/* All the conditions are evaluated before any block runs, and are remembered for the second. */
static csk_status emit_rules(csk_sa_emitter *emitter, const csk_sa_rules *rules,
                             csk_sa_routine routine, const unsigned *phases) {
    csk_id *flags = csk_new_ids(emitter->tree->arena, rules->count);
    CSK_NEED(flags);
    size_t first = emitter->code.count;
    emitter->phases = phases[routine];
    for (size_t i = 0; i < rules->count; i++) {
        if (csk_sa_is_true(rules->items[i].condition))
            continue;
        flags[i] = csk_sa_register(emitter, 0);
        csk_sa_emit_assignment(emitter, flags[i], rules->items[i].condition);
    }
    for (size_t i = 0; i < rules->count; i++)
        emit_guarded(emitter, &rules->items[i].store, flags[i]);
    end_routine(emitter, routine, first);
    first = emitter->code.count;
    emitter->phases = phases[routine + 1];
    for (size_t i = 0; i < rules->count; i++)
        emit_guarded(emitter, &rules->items[i].map, flags[i]);
    end_routine(emitter, routine + 1, first);
    return CSK_OK;
}

static void emit_initial_values(csk_sa_emitter *emitter, csk_sa_kind kind) {
    const csk_sa_symbols *symbols = &emitter->tree->globals[kind];
    for (size_t i = 0; i < symbols->count; i++)
        if (kind != CSK_SA_PARAMETER || !csk_sa_is_settable(symbols->items[i]))
            csk_sa_emit_assignment(emitter, emitter->slots[symbols->items[i]->index],
                                   symbols->items[i]->value);
}

static void emit_default(csk_sa_emitter *emitter, const csk_sa_symbol *input) {
    const csk_sa_symbol *parameter = csk_sa_default_of(input);
    const csk_id slot = emitter->slots[input->index];
    if (!parameter)
        return;
    const csk_id skip = csk_sa_emit(emitter, CSK_SA_JUMP_IF, 0, slot + 1, 0);
    csk_sa_copy(emitter, slot, emitter->slots[parameter->index]);
    csk_sa_land(emitter, skip);
}

/* Outside a step H is 1, so that (dt + h) / H is a number. */
static void emit_no_step(csk_sa_emitter *emitter) {
    csk_sa_set(emitter, CSK_SA_STEP, 1);
    csk_sa_set(emitter, CSK_SA_INNER_STEP, 0);
    csk_sa_set(emitter, CSK_SA_OFFSET, 0);
}

static csk_status emit_start(csk_sa_emitter *emitter) {
    const csk_sa_tree *tree = emitter->tree;
    csk_sa_order order;
    CSK_TRY(csk_sa_find_order(tree, CSK_SA_TO_INITIALIZE, &order));
    emit_initial_values(emitter, CSK_SA_PARAMETER);
    for (size_t i = 0; i < tree->globals[CSK_SA_INPUT].count; i++)
        emit_default(emitter, tree->globals[CSK_SA_INPUT].items[i]);
    for (csk_sa_kind kind = CSK_SA_CONTROL_VARIABLE; kind < CSK_SA_GLOBAL_KINDS; kind++)
        emit_initial_values(emitter, kind);
    for (size_t i = 0; i < tree->symbols.count; i++)
        if (tree->symbols.items[i]->kind == CSK_SA_INNER_OUTPUT)
            csk_sa_copy(emitter, emitter->slots[i],
                        emitter->slots[tree->symbols.items[i]->storage->index]);
    emit_no_step(emitter);
    csk_sa_call(emitter, CSK_SA_IN);
    return csk_sa_emit_exchange(emitter, &order, CSK_INITIALIZING);
}

/* Whether the out rules would leave the same behind if they ran only after the last inner step. */
static bool only_copies(const csk_sa_rules *rules) {
    for (size_t i = 0; i < rules->count; i++) {
        const csk_sa_block *block = &rules->items[i].store;
        if (!csk_sa_is_true(rules->items[i].condition))
            return false;
        for (size_t j = 0; j < block->count; j++) {
            const csk_sa_symbol *source =
                block->items[j]->target ? block->items[j]->value->symbol : NULL;
            if (!source || source->kind != CSK_SA_INNER_OUTPUT)
                return false;
        }
    }
    return true;
}

static void emit_step(csk_sa_emitter *emitter) {
    const csk_sa_tree *tree = emitter->tree;
    emitter->reads_late = !tree->outputs_watched && tree->couplings.count == 0 &&
                          only_copies(&tree->rules[CSK_OUTPUT]);
    for (size_t i = 0; i < emitter->tree->symbols.count; i++)
        if (emitter->staged[i] != CSK_NONE)
            csk_sa_set(emitter, emitter->staged[i] + 1, 0);
    csk_sa_call(emitter, CSK_SA_IN);
    emitter->in_control = true;
    csk_sa_emit_block(emitter, &emitter->tree->control);
    emitter->in_control = false;
    for (size_t i = 0; i < emitter->returns.count; i++)
        csk_sa_land(emitter, emitter->returns.items[i]);
    if (!emitter->reads_late)
        return;
    for (csk_id i = 0; i < tree->inners.count; i++)
        csk_sa_emit(emitter, CSK_SA_COLLECT, 0, i, 0);
    csk_sa_call(emitter, CSK_SA_MAP_OUT);
}

/* Inner FMUs that have no order keep the outputs of their last step. */
static csk_status emit_evaluate(csk_sa_emitter *emitter, const csk_sa_order *order) {
    emit_no_step(emitter);
    csk_sa_call(emitter, CSK_SA_IN);
    if (order->cyclic)
        return CSK_OK;
    CSK_TRY(csk_sa_emit_exchange(emitter, order, CSK_STEPPING));
    csk_sa_call(emitter, CSK_SA_MAP_OUT);
    return CSK_OK;
}

static csk_status emit_entry(csk_sa_emitter *emitter, csk_sa_entry entry,
                             const csk_sa_order *order) {
    emitter->phases = entry == CSK_SA_ENTRY_START      ? CSK_SA_WHILE_INITIALIZING
                      : entry == CSK_SA_ENTRY_EVALUATE ? CSK_SA_WHILE_EVALUATING
                                                       : 0;
    if (entry == CSK_SA_ENTRY_START)
        return emit_start(emitter);
    if (entry == CSK_SA_ENTRY_PUBLISH)
        csk_sa_call(emitter, CSK_SA_MAP_OUT);
    else if (entry == CSK_SA_ENTRY_STEP)
        emit_step(emitter);
    else if (emitter->tree->mealy)
        CSK_TRY(emit_evaluate(emitter, order));
    csk_sa_call(emitter, CSK_SA_OUT);
    return CSK_OK;
}

csk_status csk_sa_emit_entries(csk_sa_emitter *emitter, uint32_t entries[CSK_SA_ENTRIES]) {
    const csk_sa_tree *tree = emitter->tree;
    csk_sa_order order = {0};
    if (tree->mealy)
        CSK_TRY(csk_sa_find_order(tree, CSK_SA_TO_EVALUATE, &order));
    const unsigned outer = CSK_SA_WHILE_INITIALIZING | (tree->mealy ? CSK_SA_WHILE_EVALUATING : 0U);
    const unsigned inner = order.cyclic ? CSK_SA_WHILE_INITIALIZING : outer;
    const unsigned phases[CSK_SA_ROUTINES] = {outer, inner, inner, outer};
    CSK_TRY(emit_rules(emitter, &tree->rules[CSK_INPUT], CSK_SA_IN, phases));
    CSK_TRY(emit_rules(emitter, &tree->rules[CSK_OUTPUT], CSK_SA_MAP_OUT, phases));
    for (csk_sa_entry entry = 0; entry < CSK_SA_ENTRIES; entry++) {
        entries[entry] = (uint32_t)emitter->code.count;
        CSK_TRY(emit_entry(emitter, entry, &order));
        csk_sa_emit(emitter, CSK_SA_STOP, 0, 0, 0);
    }
    return emitter->status;
}
