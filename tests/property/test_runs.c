/* Run for run, the checker's machine and the interpreter break the same rule first. A verdict hides
 * a mistake in one run whenever another run is violated as well; this does not. */
#include "property/agreement.h"
#include "property/interpreter.h"
#include "property/invent.h"
#include "support/mutate.h"
#include "support/scenarios.h"
#include "support/support.h"
#include "support/tree.h"
#include "verify/boundary.h"
#include "verify/machine.h"

enum {
    STEPS = 3,
    FINENESS = 4 /* divides the checker's ticks */
};

static csk_behaviour behaviour_of(const csk_model *model, size_t mode) {
    if (mode == 0)
        return (csk_behaviour){.configuration = CSK_NONE, .procedure = CSK_NONE};
    if (model->scenario.configurations.count == 0)
        return (csk_behaviour){.configuration = CSK_NONE, .procedure = (csk_id)mode - 1};
    const csk_text procedure = model->scenario.configurations.items[mode - 1].procedure;
    return (csk_behaviour){.configuration = (csk_id)mode - 1,
                           .procedure = csk_find_procedure(&model->algorithm, procedure)};
}

static const char *run_machine(csk_machine *machine, int full_step, const test_step *steps) {
    unsigned char boundary[3 * sizeof(uint32_t)];
    csk_limit limits[TEST_MOST_UNITS];
    for (size_t i = 0; i < STEPS; i++) {
        csk_behaviour behaviour = behaviour_of(machine->model, steps[i].mode);
        behaviour.limits = limits;
        for (csk_id unit = 0; unit < machine->model->scenario.units.count; unit++)
            limits[behaviour.limit_count++] =
                (csk_limit){unit, machine->ticks.max_step * steps[i].limits[unit] / full_step};
        csk_load_boundary(&machine->state, i ? boundary : NULL);
        const csk_status status = csk_machine_run(machine, &behaviour);
        if (status == CSK_FAILED)
            return csk_rule_at(machine->violation.breach.rule)->name;
        test_must(status);
        csk_capture_boundary(&machine->state, boundary);
    }
    return test_rule_name(TEST_NO_RULE);
}

static void choose_steps(const test_reference *reference, csk_random *random, test_step *steps) {
    const csk_scenario *scenario = reference->scenario;
    for (size_t i = 0; i < STEPS; i++) {
        steps[i] =
            (test_step){.mode = i ? csk_random_between(random, 1, reference->mode_count - 1) : 0};
        for (size_t unit = 0; unit < scenario->units.count; unit++)
            steps[i].limits[unit] =
                scenario->units.items[unit].can_reject && csk_random_chance(random, 60)
                    ? (int)csk_random_between(random, 1, (size_t)reference->full_step)
                    : reference->full_step;
    }
}

/* Gives the rules that were broken, as a set of bits. */
static unsigned compare_runs(const csk_model *model, csk_random *random) {
    test_reference reference = test_reference_of(model, FINENESS);
    csk_machine machine;
    unsigned seen = 0;
    test_must(csk_machine_new(model, &reference.arena, &machine));
    for (size_t i = 0; i < 4; i++) {
        test_step steps[STEPS];
        choose_steps(&reference, random, steps);
        const test_rule theirs = test_interpret_run(&reference, steps, STEPS);
        const char *ours = run_machine(&machine, reference.full_step, steps);
        if (strcmp(ours, test_rule_name(theirs)) != 0)
            ck_abort_msg("the machine gives %s, and the interpreter %s:\n%s", ours,
                         test_rule_name(theirs), test_text_of(model));
        seen |= 1U << theirs;
    }
    csk_arena_release(&reference.arena);
    return seen;
}

START_TEST(of_invented_algorithms) {
    unsigned seen = 0;
    for (size_t round = 0; round < test_rounds(500); round++) {
        csk_random random = test_random_for(round);
        csk_context *context = csk_context_new();
        csk_model *model = test_sparse_model(context, &random);
        for (size_t i = 0; i < 40; i++) {
            test_invent(model, &random);
            seen |= compare_runs(model, &random);
        }
        csk_model_free(model);
        csk_context_free(context);
    }
    ck_assert(seen & 1U << TEST_NO_RULE && seen & 1U << TEST_LOOP_GUESS);
}
END_TEST

START_TEST(of_mutants) {
    unsigned seen = 0;
    for (size_t round = 0; round < test_rounds(1500); round++) {
        csk_random random = test_random_for(round);
        csk_context *context = csk_context_new();
        csk_model *model = test_random_model(context, &random, 3);
        for (size_t edits = 0; edits < 4; edits++) {
            (void)test_mutate(model, &random);
            if (test_can_interpret(model, 1, INFINITY))
                seen |= compare_runs(model, &random);
        }
        csk_model_free(model);
        csk_context_free(context);
    }
    ck_assert_uint_eq(seen, (1U << TEST_RULES) - 1);
}
END_TEST

int main(void) {
    TCase *tests = tcase_create("runs");
    tcase_add_test(tests, of_invented_algorithms);
    tcase_add_test(tests, of_mutants);
    return test_run_properties(tests);
}
