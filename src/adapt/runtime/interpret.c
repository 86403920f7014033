/* The register machine. */
#include "adapt/runtime/inner.h"

#include "base/number.h"

#include <math.h>

static bool roll_back(sa_instance *instance, sa_inner *inner) {
    const bool restored = sa_restore(instance, inner, inner->kept);
    inner->progress.unread = true;
    return restored;
}

static bool act_on_inner(sa_instance *instance, const csk_sa_instruction *at, double *registers) {
    sa_inner *inner = &instance->inners[at->b];
    instance->running = at;
    switch (at->opcode) {
    case CSK_SA_DO_STEP:
    case CSK_SA_DO_WHOLE_STEP:
        return sa_step(instance, inner, registers[at->c], at->opcode == CSK_SA_DO_WHOLE_STEP,
                       registers, &registers[at->a]);
    case CSK_SA_EXCHANGE:
        return sa_exchange(instance, inner, at->c, registers);
    case CSK_SA_SAVE:
        return sa_save(instance, inner, &inner->kept);
    case CSK_SA_ROLLBACK:
        return roll_back(instance, inner);
    case CSK_SA_NEXT_STEP:
        return sa_next_step(instance, inner, &registers[at->a]);
    case CSK_SA_LAST_EXECUTION:
        registers[at->a] = inner->progress.time;
        return true;
    default:
        if (registers == instance->registers)
            sa_warn(instance,
                    "the cycle through %s has no initial fixed point within %d passes, so its "
                    "inputs keep their start values",
                    sa_name(instance, inner), CSK_SA_INITIAL_PASSES);
        return true;
    }
}

/* Beyond this a counter could stop growing, and its loop would never end. */
static bool check_range(sa_instance *instance, const csk_sa_instruction *at, const double *r) {
    if (fabs(r[at->b]) <= INT32_MAX && fabs(r[at->c]) <= INT32_MAX)
        return true;
    instance->running = at;
    return sa_fail(instance, "the range %s .. %s goes beyond the 32-bit Integers",
                   CSK_NUMBER(r[at->b]), CSK_NUMBER(r[at->c]));
}

/* The commonest functions are spelt out, which saves them a call and a second dispatch. */
static bool execute(sa_instance *instance, const csk_sa_instruction *next, double *r) {
    const csk_sa_instruction *const code = instance->rules.code;
    const csk_sa_instruction *caller = next;
    for (;;) {
        const csk_sa_instruction *at = next++;
        switch (at->opcode) {
        case CSK_SA_ADD:
            r[at->a] = r[at->b] + r[at->c];
            break;
        case CSK_SA_SUBTRACT:
            r[at->a] = r[at->b] - r[at->c];
            break;
        case CSK_SA_MULTIPLY:
            r[at->a] = r[at->b] * r[at->c];
            break;
        case CSK_SA_DIVIDE:
            r[at->a] = r[at->b] / r[at->c];
            break;
        case CSK_SA_MOVE:
            r[at->a] = r[at->b];
            break;
        case CSK_SA_IS_CLOSE:
            r[at->a] = csk_sa_is_close(&r[at->b]);
            break;
        case CSK_SA_JUMP:
            next = code + at->a;
            break;
        case CSK_SA_JUMP_IF:
            next = r[at->b] != 0 ? code + at->a : next;
            break;
        case CSK_SA_JUMP_UNLESS:
            next = r[at->b] == 0 ? code + at->a : next;
            break;
        case CSK_SA_REPEAT:
            next = ++r[at->b] < r[at->c] ? code + at->a : next;
            break;
        case CSK_SA_CALL:
            caller = next;
            next = code + at->a;
            break;
        case CSK_SA_LEAVE:
            next = caller;
            break;
        case CSK_SA_STOP:
            return true;
        case CSK_SA_PREPARE:
            r[CSK_SA_OFFSET] = r[at->b] - r[CSK_SA_TIME];
            r[CSK_SA_INNER_STEP] = r[at->c];
            break;
        case CSK_SA_ENTER_LOOP:
            if (!check_range(instance, at, r))
                return false;
            next = r[at->b] < r[at->c] ? next : code + at->a;
            break;
        default:
            if (at->opcode < CSK_SA_FUNCTIONS)
                r[at->a] = csk_sa_apply((csk_sa_function)at->opcode, r[at->b], r[at->c]);
            else if (!act_on_inner(instance, at, r))
                return false;
        }
    }
}

bool sa_run(sa_instance *instance, csk_sa_entry entry, double *registers) {
    const sa_rules *rules = &instance->rules;
    const bool succeeded =
        execute(instance, rules->code + rules->header->entries[entry], registers);
    instance->running = NULL;
    return succeeded;
}
