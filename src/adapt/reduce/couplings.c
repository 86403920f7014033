/* An input that the control rules have not assigned takes its coupling's value anyway, so these
 * assignments are written only where they mean exactly that. */
#include "adapt/reduce/reduce.h"

csk_status csk_sa_assign_coupled(csk_sa_tree *tree, csk_sa_block *block, const csk_sa_link *link) {
    return csk_sa_add_assignment(tree, block, link->target,
                                 csk_sa_link_value(tree, link, link->source->storage));
}

static const csk_sa_inner *stepped_in(const csk_sa_expression *expression) {
    if (!expression || !expression->steps)
        return NULL;
    if (csk_sa_is_call(expression, CSK_SA_DO_STEP))
        return expression->inner;
    const csk_sa_inner *inner = NULL;
    for (size_t i = 0; !inner && i < expression->operands.count; i++)
        inner = stepped_in(expression->operands.items[i]);
    return inner;
}

static csk_status add_to_block(csk_sa_tree *tree, csk_sa_block *block, csk_sa_symbols *assigned) {
    csk_sa_block grown = {0};
    for (size_t i = 0; i < block->count; i++) {
        csk_sa_statement *statement = block->items[i];
        const csk_sa_inner *inner =
            stepped_in(statement->symbol ? statement->symbol->value : statement->value);
        for (size_t j = 0; inner && j < inner->ports[CSK_INPUT].count; j++) {
            csk_sa_symbol *input = inner->ports[CSK_INPUT].items[j];
            if (!csk_sa_is_coupled(input) || input->controlled)
                continue;
            CSK_TRY(csk_sa_assign_coupled(tree, &grown, input->link));
            CSK_TRY(CSK_PUSH(tree->arena, assigned, input));
        }
        CSK_TRY(add_to_block(tree, &statement->body, assigned));
        CSK_TRY(add_to_block(tree, &statement->otherwise, assigned));
        CSK_TRY(CSK_PUSH(tree->arena, &grown, statement));
    }
    *block = grown;
    return CSK_OK;
}

csk_status csk_sa_add_couplings(csk_sa_tree *tree) {
    csk_sa_symbols assigned = {0};
    if (!tree->steps_together)
        CSK_TRY(add_to_block(tree, &tree->control, &assigned));
    for (size_t i = 0; i < assigned.count; i++)
        assigned.items[i]->controlled = true;
    return CSK_OK;
}
