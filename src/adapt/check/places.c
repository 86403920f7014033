#include "adapt/check/places.h"

static const char *const place_names[] = {[CSK_SA_PLACE_IN] = "the first block of an in rule",
                                          [CSK_SA_PLACE_MAP_IN] = "the second block of an in rule",
                                          [CSK_SA_PLACE_MAP_OUT] = "the first block of an out rule",
                                          [CSK_SA_PLACE_OUT] = "the second block of an out rule",
                                          [CSK_SA_PLACE_CONTROL] = "the control rules"};

/* A home of CSK_SA_PLACE_INITIAL means that it is never assigned. */
static const struct {
    const char *name;
    csk_sa_place home;
} kinds[] = {[CSK_SA_INPUT] = {"an input", CSK_SA_PLACE_INITIAL},
             [CSK_SA_OUTPUT] = {"an output", CSK_SA_PLACE_OUT},
             [CSK_SA_PARAMETER] = {"a parameter", CSK_SA_PLACE_INITIAL},
             [CSK_SA_CONTROL_VARIABLE] = {"a control variable", CSK_SA_PLACE_CONTROL},
             [CSK_SA_IN_VARIABLE] = {"an in variable", CSK_SA_PLACE_IN},
             [CSK_SA_OUT_VARIABLE] = {"an out variable", CSK_SA_PLACE_MAP_OUT},
             [CSK_SA_INNER_INPUT] = {"an inner FMU's input", CSK_SA_PLACE_MAP_IN},
             [CSK_SA_INNER_OUTPUT] = {"an inner FMU's output", CSK_SA_PLACE_INITIAL},
             [CSK_SA_LOCAL] = {"a local variable", CSK_SA_PLACE_INITIAL},
             [CSK_SA_COUNTER] = {"a loop's counter", CSK_SA_PLACE_INITIAL},
             [CSK_SA_CLOCK] = {"built in", CSK_SA_PLACE_INITIAL}};

static csk_status check_clock(const csk_sa_tree *tree, csk_sa_place place,
                              const csk_sa_expression *name) {
    const csk_id clock = name->symbol->index;
    const bool in_control = clock == CSK_SA_TIME || clock == CSK_SA_STEP;
    const bool in_maps = clock != CSK_SA_TIME;
    if ((in_control && place == CSK_SA_PLACE_CONTROL) ||
        (in_maps && (place == CSK_SA_PLACE_MAP_IN || place == CSK_SA_PLACE_MAP_OUT)))
        return CSK_OK;
    return CSK_ERROR(tree->context, name->position, "%s is available only in %s%s%s",
                     csk_sa_describe(tree, name->symbol), in_control ? "the control rules" : "",
                     in_control && in_maps ? ", " : "",
                     in_maps ? "the second block of an in rule and the first block of an out rule"
                             : "");
}

csk_status csk_sa_check_reading(const csk_sa_tree *tree, csk_sa_place place,
                                const csk_sa_expression *name) {
    if (name->symbol->kind == CSK_SA_CLOCK)
        return check_clock(tree, place, name);
    if (name->symbol->kind != CSK_SA_INNER_INPUT || place == CSK_SA_PLACE_CONTROL)
        return CSK_OK;
    return CSK_ERROR(tree->context, name->position,
                     "%s is an inner FMU's input, which only the control rules can read",
                     csk_sa_describe(tree, name->symbol));
}

csk_status csk_sa_check_assigning(const csk_sa_tree *tree, csk_sa_place place,
                                  const csk_sa_expression *name) {
    const csk_sa_symbol *symbol = name->symbol;
    const csk_sa_place home = kinds[symbol->kind].home;
    const bool inner_input = symbol->kind == CSK_SA_INNER_INPUT;
    if (symbol->kind == CSK_SA_LOCAL || (inner_input && place == CSK_SA_PLACE_CONTROL))
        return CSK_OK;
    if (inner_input && csk_sa_is_coupled(symbol))
        return CSK_ERROR(tree->context, name->position,
                         "%s is coupled, so only the control rules can assign it",
                         csk_sa_describe(tree, symbol));
    if (home == CSK_SA_PLACE_INITIAL)
        return CSK_ERROR(tree->context, name->position, "%s is %s, and cannot be assigned",
                         csk_sa_describe(tree, symbol), kinds[symbol->kind].name);
    if (home == place)
        return CSK_OK;
    return CSK_ERROR(tree->context, name->position, "%s is %s, which is assigned in %s%s",
                     csk_sa_describe(tree, symbol), kinds[symbol->kind].name, place_names[home],
                     inner_input ? " or in the control rules" : "");
}

csk_status csk_sa_check_calling(const csk_sa_tree *tree, csk_sa_place place,
                                const csk_sa_expression *call) {
    const csk_sa_operation *operation = call->operation;
    if (operation->control_only && place != CSK_SA_PLACE_CONTROL)
        return CSK_ERROR(tree->context, call->position, "%s is available only in the control rules",
                         operation->name);
    const bool rolls_back = operation->opcode == CSK_SA_SAVE ||
                            operation->opcode == CSK_SA_ROLLBACK ||
                            operation->opcode == CSK_SA_NEXT_STEP;
    if (!rolls_back || csk_sa_can_save(call->inner))
        return CSK_OK;
    return CSK_ERROR(tree->context, call->position,
                     "%s needs %.*s to roll back, which it cannot: %s does not declare "
                     "canGetAndSetFMUstate",
                     operation->name, CSK_SHOW(call->inner->name), call->inner->path);
}

csk_status csk_sa_check_initial(const csk_sa_tree *tree, const csk_sa_symbol *declared,
                                const csk_sa_expression *name) {
    const csk_sa_symbol *symbol = name->symbol;
    const bool parameter = declared->kind == CSK_SA_PARAMETER;
    if (symbol->kind == declared->kind
            ? symbol->index < declared->index
            : !parameter && (symbol->kind == CSK_SA_PARAMETER || symbol->kind == CSK_SA_INPUT))
        return CSK_OK;
    return CSK_ERROR(tree->context, name->position, "the value of %s cannot use %s, but only %s",
                     csk_sa_describe(tree, declared), csk_sa_describe(tree, symbol),
                     parameter ? "earlier parameters"
                               : "parameters, inputs and earlier variables of its own kind");
}

csk_status csk_sa_check_static(const csk_sa_tree *tree, const csk_sa_expression *bound) {
    const csk_sa_symbol *symbol = bound->symbol;
    if (bound->inner ||
        (symbol && symbol->kind != CSK_SA_PARAMETER && symbol->kind != CSK_SA_COUNTER))
        return CSK_ERROR(tree->context, bound->position,
                         "a loop needs a static range, made of numbers and parameters; %s is %s",
                         symbol ? csk_sa_describe(tree, symbol) : bound->operation->name,
                         symbol && symbol->kind != CSK_SA_CLOCK ? kinds[symbol->kind].name
                                                                : "known only during a step");
    for (size_t i = 0; i < bound->operands.count; i++)
        CSK_TRY(csk_sa_check_static(tree, bound->operands.items[i]));
    return CSK_OK;
}

bool csk_sa_reads_storage(csk_sa_place place, const csk_sa_symbol *port) {
    if (port->kind == CSK_SA_INPUT)
        return place != CSK_SA_PLACE_IN && place != CSK_SA_PLACE_INITIAL;
    return port->kind == CSK_SA_INNER_OUTPUT &&
           (place == CSK_SA_PLACE_CONTROL || place == CSK_SA_PLACE_OUT);
}
