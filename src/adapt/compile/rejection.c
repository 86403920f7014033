/* Whether the control rules can return less than H, which the FMU must declare. */
#include "adapt/compile/emitter.h"

/* `whole` says, by symbol, which are known to equal H. */
static bool is_whole(const csk_sa_expression *value, const bool *whole) {
    if (value->form == CSK_SA_NAME)
        return whole[value->symbol->index];
    if (csk_sa_is_call(value, CSK_SA_DO_STEP))
        return !value->inner->rejects && is_whole(value->operands.items[1], whole);
    if (!csk_sa_is_call(value, CSK_SA_MIN) && !csk_sa_is_call(value, CSK_SA_MAX))
        return false;
    for (size_t i = 0; i < value->operands.count; i++)
        if (!is_whole(value->operands.items[i], whole))
            return false;
    return true;
}

static bool may_return_less(const csk_sa_block *block, bool *whole) {
    for (size_t i = 0; i < block->count; i++) {
        const csk_sa_statement *statement = block->items[i];
        if (statement->verb == CSK_SA_DECLARE && !statement->symbol->assigned)
            whole[statement->symbol->index] = is_whole(statement->symbol->value, whole);
        if ((statement->verb == CSK_SA_RETURN && !is_whole(statement->value, whole)) ||
            may_return_less(&statement->body, whole) ||
            may_return_less(&statement->otherwise, whole))
            return true;
    }
    return false;
}

csk_status csk_sa_may_reject(const csk_sa_tree *tree, bool *out) {
    bool *whole = CSK_NEW(tree->arena, bool, tree->symbols.count);
    CSK_NEED(whole);
    whole[CSK_SA_STEP] = true;
    *out = may_return_less(&tree->control, whole);
    return CSK_OK;
}
