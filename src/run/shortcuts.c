/* Deciding beforehand what the actions of a step procedure come to. */
#include "run/execute.h"

static csk_shortcut shortcut_to_get(const csk_live_output *output, bool tentative) {
    if (output->direct || !output->simple)
        return (csk_shortcut){.kind = CSK_LONG_WAY};
    return (csk_shortcut){CSK_SHORT_GET, .from = output->slots[CSK_CURRENT],
                          .to = {output->slots[CSK_TENTATIVE],
                                 output->slots[tentative ? CSK_TENTATIVE : CSK_COMMITTED]}};
}

static csk_shortcut shortcut_to_set(const csk_live_input *input, csk_slot slot) {
    if (!input->link || input->link->staging || !csk_is_real(input->link->to) ||
        !input->source->filled[slot])
        return (csk_shortcut){.kind = CSK_LONG_WAY};
    return (csk_shortcut){CSK_SHORT_SET, input->unit, input->link->to, input->source->slots[slot],
                          .feeds = input->feeds};
}

static csk_shortcut shortcut_to(const csk_engine *engine, const csk_action *action) {
    if (csk_is_get(action->kind))
        return shortcut_to_get(&engine->outputs[action->target], action->kind == CSK_GET_TENTATIVE);
    if (csk_is_set(action->kind))
        return shortcut_to_set(&engine->inputs[action->target],
                               action->kind == CSK_SET ? CSK_COMMITTED : CSK_TENTATIVE);
    if (action->kind == CSK_STEP && action->request == CSK_NONE &&
        !engine->units[action->target].retries_alone)
        return (csk_shortcut){CSK_SHORT_STEP, .unit = &engine->units[action->target]};
    return (csk_shortcut){.kind = CSK_LONG_WAY};
}

/* Between steps no unit is saved, so that flag can mark those which the procedure steps. */
static bool is_plain(csk_engine *engine) {
    bool plain = true;
    for (csk_id i = engine->procedure.first; i < engine->procedure.end; i++) {
        const csk_shortcut *way = &engine->shortcuts[i];
        plain &= way->kind != CSK_LONG_WAY && !(way->kind == CSK_SHORT_STEP && way->unit->saved);
        if (way->kind == CSK_SHORT_STEP)
            way->unit->saved = true;
    }
    for (size_t i = 0; i < engine->system->scenario->units.count; i++) {
        plain &= engine->units[i].saved;
        engine->units[i].saved = false;
    }
    return plain;
}

void csk_find_shortcuts(csk_engine *engine) {
    for (csk_id i = engine->procedure.first; i < engine->procedure.end; i++)
        engine->shortcuts[i] = shortcut_to(engine, &engine->algorithm->actions.items[i]);
    engine->plain = is_plain(engine);
}
