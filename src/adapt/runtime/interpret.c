/* The register machine. */
#include "adapt/runtime/inner_step.h"

#include "base/number.h"

#include <math.h>

static bool roll_back(sa_instance *instance, sa_inner *inner) {
    const bool restored = sa_restore(instance, inner, inner->kept);
    inner->progress.touched = true;
    return restored;
}

static bool act_on_inner(sa_instance *instance, const csk_sa_instruction *at, double *registers) {
    sa_inner *inner = &instance->inners[at->b];
    instance->running = at;
    switch (at->opcode) {
    case CSK_SA_COLLECT:
        return !inner->progress.unread || sa_read_outputs(instance, inner, registers);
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

/* Each instruction jumps to the next one's code by itself, with GNU C's label addresses, which a
 * processor predicts far better than one shared switch. The commonest functions are spelt out. */
#pragma GCC diagnostic ignored "-Wpedantic"
/* NOLINTNEXTLINE(bugprone-macro-parentheses): it is a statement */
#define GO_TO(instruction) goto *labels[(at = (instruction))->opcode]
#define NEXT GO_TO(at + 1)

/* clang-format off */
static bool execute(sa_instance *instance, const csk_sa_instruction *at, double *r) {
    static const void *const labels[CSK_SA_OPCODES] = {
        [CSK_SA_ADD] = &&add, [CSK_SA_SUBTRACT] = &&subtract,
        [CSK_SA_MULTIPLY] = &&multiply, [CSK_SA_DIVIDE] = &&divide,
        /* cppcheck-suppress internalAstError ; it cannot parse a range of indices */
        [CSK_SA_NEGATE ... CSK_SA_FUNCTIONS - 1] = &&apply,
        [CSK_SA_MOVE] = &&move, [CSK_SA_IS_CLOSE] = &&is_close,
        [CSK_SA_JUMP] = &&jump, [CSK_SA_JUMP_IF] = &&jump_if, [CSK_SA_JUMP_UNLESS] = &&jump_unless,
        [CSK_SA_ENTER_LOOP] = &&enter_loop, [CSK_SA_REPEAT] = &&repeat,
        [CSK_SA_CALL] = &&call, [CSK_SA_LEAVE] = &&leave, [CSK_SA_STOP] = &&stop,
        [CSK_SA_PREPARE] = &&prepare, [CSK_SA_DO_STEP ... CSK_SA_DO_WHOLE_STEP] = &&step,
        [CSK_SA_COLLECT ... CSK_SA_OPCODES - 1] = &&act};
    const csk_sa_instruction *const code = instance->rules.code;
    const csk_sa_instruction *caller = at;
    GO_TO(at);
add:         r[at->a] = r[at->b] + r[at->c]; NEXT;
subtract:    r[at->a] = r[at->b] - r[at->c]; NEXT;
multiply:    r[at->a] = r[at->b] * r[at->c]; NEXT;
divide:      r[at->a] = r[at->b] / r[at->c]; NEXT;
apply:       r[at->a] = csk_sa_apply((csk_sa_function)at->opcode, r[at->b], r[at->c]); NEXT;
move:        r[at->a] = r[at->b]; NEXT;
is_close:    r[at->a] = csk_sa_is_close(&r[at->b]); NEXT;
jump:        GO_TO(code + at->a);
jump_if:     GO_TO(r[at->b] != 0 ? code + at->a : at + 1);
jump_unless: GO_TO(r[at->b] == 0 ? code + at->a : at + 1);
repeat:      GO_TO(++r[at->b] < r[at->c] ? code + at->a : at + 1);
call:        caller = at; GO_TO(code + at->a);
leave:       GO_TO(caller + 1);
stop:        return true;
enter_loop:
    if (!check_range(instance, at, r))
        return false;
    GO_TO(r[at->b] < r[at->c] ? at + 1 : code + at->a);
prepare:
    r[CSK_SA_OFFSET] = r[at->b] - r[CSK_SA_TIME];
    r[CSK_SA_INNER_STEP] = r[at->c];
    NEXT;
step:
    instance->running = at;
    if (!sa_step(instance, &instance->inners[at->b], r))
        return false;
    NEXT;
act:
    if (!act_on_inner(instance, at, r))
        return false;
    NEXT;
}
/* clang-format on */

bool sa_run(sa_instance *instance, csk_sa_entry entry, double *registers) {
    const sa_rules *rules = &instance->rules;
    const bool succeeded =
        execute(instance, rules->code + rules->header->entries[entry], registers);
    instance->running = NULL;
    return succeeded;
}
