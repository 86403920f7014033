/* The code for expressions and statements. */
#include "adapt/compile/emitter.h"

/* A step changes variables, so a value that was read before one has to be copied. */
static csk_id emit_before(csk_sa_emitter *emitter, const csk_sa_expression *operand, bool steps) {
    const csk_id slot = csk_sa_emit_value(emitter, operand, CSK_NONE);
    return steps ? csk_sa_compute(emitter, CSK_SA_MOVE, CSK_NONE, slot, slot) : slot;
}

static csk_id emit_logical(csk_sa_emitter *emitter, const csk_sa_expression *expression) {
    const csk_id result = csk_sa_register(emitter, 0);
    csk_sa_emit_assignment(emitter, result, expression->operands.items[0]);
    const csk_id skip = csk_sa_emit(
        emitter, csk_sa_is_call(expression, CSK_SA_OR) ? CSK_SA_JUMP_IF : CSK_SA_JUMP_UNLESS, 0,
        result, 0);
    csk_sa_emit_assignment(emitter, result, expression->operands.items[1]);
    csk_sa_land(emitter, skip);
    return result;
}

static csk_id emit_is_close(csk_sa_emitter *emitter, const csk_sa_expression *call) {
    const csk_id result = csk_sa_register(emitter, 0);
    for (size_t i = 0; i < call->operands.count; i++)
        csk_sa_depend(emitter, csk_sa_register(emitter, 0), result);
    for (csk_id i = 0; i < call->operands.count; i++)
        csk_sa_emit_assignment(emitter, result + 1 + i, call->operands.items[i]);
    return csk_sa_compute(emitter, CSK_SA_IS_CLOSE, result, result + 1, result + 1);
}

static csk_id emit_function(csk_sa_emitter *emitter, const csk_sa_expression *call, csk_id target) {
    const csk_sa_expressions *operands = &call->operands;
    const unsigned opcode = call->operation->opcode;
    csk_id result = emit_before(emitter, operands->items[0], call->steps > 0);
    if (call->operation->count == 1)
        return csk_sa_compute(emitter, opcode, target, result, result);
    for (size_t i = 1; i < operands->count; i++) {
        const csk_id next = csk_sa_emit_value(emitter, operands->items[i], CSK_NONE);
        result = csk_sa_compute(emitter, opcode, i + 1 == operands->count ? target : CSK_NONE,
                                result, next);
    }
    return result;
}

csk_id csk_sa_emit_value(csk_sa_emitter *emitter, const csk_sa_expression *expression,
                         csk_id target) {
    if (expression->form == CSK_SA_LITERAL)
        return csk_sa_register(emitter, csk_sa_literal_value(emitter, expression));
    if (expression->form == CSK_SA_NAME)
        return emitter->slots[expression->symbol->index];
    if (expression->inner)
        return csk_sa_emit_inner_call(emitter, expression, false);
    if (csk_sa_is_call(expression, CSK_SA_AND) || csk_sa_is_call(expression, CSK_SA_OR))
        return emit_logical(emitter, expression);
    if (csk_sa_is_call(expression, CSK_SA_IS_CLOSE))
        return emit_is_close(emitter, expression);
    return emit_function(emitter, expression, target);
}

void csk_sa_emit_assignment(csk_sa_emitter *emitter, csk_id target,
                            const csk_sa_expression *value) {
    csk_sa_copy(emitter, target, csk_sa_emit_value(emitter, value, target));
}

static void emit_assign(csk_sa_emitter *emitter, const csk_sa_statement *statement) {
    const csk_id symbol = statement->target->symbol->index;
    const csk_id staged = emitter->staged[symbol];
    const bool staging = staged != CSK_NONE && !emitter->in_control;
    csk_sa_emit_assignment(emitter, staging ? staged : emitter->slots[symbol], statement->value);
    if (staged != CSK_NONE && emitter->in_control)
        csk_sa_set(emitter, staged + 1, 1);
}

static void emit_if(csk_sa_emitter *emitter, const csk_sa_statement *statement) {
    const csk_id condition = csk_sa_emit_value(emitter, statement->value, CSK_NONE);
    const csk_id outer = csk_sa_guard(emitter, condition);
    csk_id jump = csk_sa_emit(emitter, CSK_SA_JUMP_UNLESS, 0, condition, 0);
    csk_sa_emit_block(emitter, &statement->body);
    if (statement->otherwise.count) {
        const csk_id over = csk_sa_emit(emitter, CSK_SA_JUMP, 0, 0, 0);
        csk_sa_land(emitter, jump);
        csk_sa_emit_block(emitter, &statement->otherwise);
        jump = over;
    }
    csk_sa_land(emitter, jump);
    emitter->guard = outer;
}

static void emit_loop_body(csk_sa_emitter *emitter, const csk_sa_block *body, csk_ids *breaks) {
    csk_ids *const outer_breaks = emitter->breaks;
    const csk_id outer_guard = emitter->loop_guard;
    emitter->breaks = breaks;
    emitter->loop_guard = emitter->guard;
    csk_sa_emit_block(emitter, body);
    emitter->breaks = outer_breaks;
    emitter->loop_guard = outer_guard;
}

static void emit_for(csk_sa_emitter *emitter, const csk_sa_statement *statement) {
    const csk_id counter = emitter->slots[statement->symbol->index];
    csk_sa_emit_assignment(emitter, counter, statement->symbol->value);
    const csk_id end = csk_sa_emit_value(emitter, statement->value, CSK_NONE);
    const csk_id outer = csk_sa_guard(emitter, counter);
    csk_sa_depend(emitter, end, emitter->guard);
    const csk_id skip = csk_sa_emit(emitter, CSK_SA_ENTER_LOOP, 0, counter, end);
    csk_sa_locate(emitter, skip, statement->position);
    csk_ids breaks = {0};
    emit_loop_body(emitter, &statement->body, &breaks);
    csk_sa_emit(emitter, CSK_SA_REPEAT, skip + 1, counter, end);
    csk_sa_land(emitter, skip);
    for (size_t i = 0; i < breaks.count; i++)
        csk_sa_land(emitter, breaks.items[i]);
    emitter->guard = outer;
}

static void emit_jump_out(csk_sa_emitter *emitter, csk_ids *jumps) {
    const csk_id jump = csk_sa_emit(emitter, CSK_SA_JUMP, 0, 0, 0);
    CSK_SA_KEEP(emitter, jumps, jump);
}

static void emit_statement(csk_sa_emitter *emitter, const csk_sa_statement *statement) {
    switch (statement->verb) {
    case CSK_SA_DECLARE:
        csk_sa_emit_assignment(emitter, emitter->slots[statement->symbol->index],
                               statement->symbol->value);
        break;
    case CSK_SA_ASSIGN:
        emit_assign(emitter, statement);
        break;
    case CSK_SA_PERFORM:
        csk_sa_emit_inner_call(emitter, statement->value, true);
        break;
    case CSK_SA_IF:
        emit_if(emitter, statement);
        break;
    case CSK_SA_FOR:
        emit_for(emitter, statement);
        break;
    case CSK_SA_BREAK:
        csk_sa_depend(emitter, emitter->guard, emitter->loop_guard);
        emit_jump_out(emitter, emitter->breaks);
        break;
    case CSK_SA_RETURN:
        csk_sa_emit_assignment(emitter, CSK_SA_RESULT, statement->value);
        emit_jump_out(emitter, &emitter->returns);
        break;
    }
}

void csk_sa_emit_block(csk_sa_emitter *emitter, const csk_sa_block *block) {
    for (size_t i = 0; i < block->count; i++)
        emit_statement(emitter, block->items[i]);
}
