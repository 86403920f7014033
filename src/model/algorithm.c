#include "model/algorithm.h"

void csk_algorithm_release(csk_algorithm *algorithm) {
    csk_arena_release(&algorithm->arena);
    *algorithm = (csk_algorithm){0};
}

csk_status csk_add_procedure(csk_algorithm *algorithm, csk_text name, csk_span actions,
                             csk_position position) {
    name.bytes = csk_arena_string(&algorithm->arena, name.bytes, name.length);
    CSK_NEED(name.bytes);
    csk_id id = (csk_id)algorithm->procedures.count;
    CSK_TRY(CSK_PUSH(&algorithm->arena, &algorithm->procedures,
                     (csk_procedure){name, actions, position}));
    return csk_names_add(&algorithm->procedure_names, &algorithm->arena, 0, name, &id);
}

csk_id csk_find_procedure(const csk_algorithm *algorithm, csk_text name) {
    return csk_names_find(&algorithm->procedure_names, 0, name);
}

const char *csk_action_key(csk_action_kind kind) {
    static const char *const keys[CSK_ACTION_KINDS] = {
        [CSK_GET] = "get",
        [CSK_GET_TENTATIVE] = "get-tentative",
        [CSK_SET] = "set",
        [CSK_SET_TENTATIVE] = "set-tentative",
        [CSK_STEP] = "step",
        [CSK_SAVE] = "save-state",
        [CSK_RESTORE] = "restore-state",
        [CSK_LOOP] = "loop",
    };
    return keys[kind];
}

const csk_port *csk_action_port(const csk_scenario *scenario, const csk_action *action) {
    if (csk_is_get(action->kind))
        return csk_port_at(scenario, CSK_OUTPUT, action->target);
    return csk_is_set(action->kind) ? csk_port_at(scenario, CSK_INPUT, action->target) : NULL;
}

csk_id csk_action_unit(const csk_scenario *scenario, const csk_action *action) {
    const csk_port *port = csk_action_port(scenario, action);
    return port ? port->unit : action->kind == CSK_LOOP ? CSK_NONE : action->target;
}

const char *csk_action_target(const csk_scenario *scenario, const csk_action *action,
                              csk_arena *arena) {
    const csk_port *port = csk_action_port(scenario, action);
    if (port)
        return csk_arena_format(arena, "%s.%s", csk_unit_name(scenario, port->unit),
                                port->name.bytes);
    return action->kind == CSK_LOOP ? "" : csk_unit_name(scenario, action->target);
}
