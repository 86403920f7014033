/* The monitor and the checker agree, on random algorithms and their mutants. */
#include "monitor/orchestrator.h"
#include "support/mutate.h"
#include "support/scenarios.h"
#include "support/support.h"
#include "verify/result.h"

enum {
    MOST_UNITS = 5,
    STEPS = 6,
    ENOUGH_PASSES = 6
};

typedef struct trial {
    size_t round;
    csk_random random;
    csk_context *context;
    csk_model *model;
    csk_result *result; /* NULL where the checker gives no verdict */
    test_tally tally;
} trial;

static _Noreturn void give_up(const trial *one, const test_orchestrator *run, const char *what) {
    char *text = NULL;
    (void)csk_model_to_text(one->model, CSK_FORMAT_CONF, &text);
    ck_abort_msg("round %zu, marks %d, lists %d: %s\nthe monitor, at action %d: %s\n%s", one->round,
                 run->manner.marks_steps, run->manner.lists_until, what, (int)run->refused,
                 csk_monitor_message(run->monitor), text);
    __builtin_unreachable();
}

static void begin_trial(trial *one, size_t round, size_t edits, bool loops) {
    one->round = round;
    one->random = test_random_for(round);
    one->context = csk_context_new();
    one->model = NULL;
    do {
        csk_model_free(one->model);
        one->model = test_random_model(one->context, &one->random, MOST_UNITS);
        for (size_t i = 0; i < edits && (loops || !one->model->algorithm.loops.count); i++)
            (void)test_mutate(one->model, &one->random);
    } while (!loops && one->model->algorithm.loops.count);
    one->result = NULL;
    if (edits)
        (void)csk_check_model(one->model, false, &one->result);
}

static void end_trial(const trial *one) {
    csk_result_free(one->result);
    csk_model_free(one->model);
    csk_context_free(one->context);
}

static csk_behaviour random_behaviour(trial *one, double longest, csk_limit *limits) {
    const csk_scenario *scenario = &one->model->scenario;
    csk_behaviour behaviour = {CSK_NONE, 0, limits, 0};
    if (scenario->configurations.count) {
        behaviour.configuration =
            (csk_id)csk_random_below(&one->random, scenario->configurations.count);
        behaviour.procedure =
            csk_find_procedure(&one->model->algorithm,
                               scenario->configurations.items[behaviour.configuration].procedure);
    }
    for (csk_id unit = 0; unit < scenario->units.count; unit++)
        if (scenario->units.items[unit].can_reject && csk_random_chance(&one->random, 50))
            limits[behaviour.limit_count++] =
                (csk_limit){unit, longest * (0.01 + csk_random_fraction(&one->random))};
    return behaviour;
}

static void assert_accepted(trial *one, test_manner manner) {
    test_orchestrator run = test_orchestrate(one->model, &one->random, manner, &one->tally);
    csk_limit limits[MOST_UNITS];
    csk_behaviour behaviour = {CSK_NONE, CSK_NONE, NULL, 0};
    for (size_t step = 0; step <= STEPS; step++) {
        if (!test_execute(&run, &behaviour))
            give_up(one, &run, "the checker verifies this");
        behaviour = random_behaviour(one, run.ticks.max_step, limits);
    }
    csk_monitor_free(run.monitor);
}

START_TEST(synthesized_algorithms_are_accepted_however_little_is_said) {
    trial one = {0};
    for (size_t round = 0; round < test_rounds(400); round++) {
        begin_trial(&one, round, 0, true);
        for (unsigned said = 0; said < 4; said++)
            assert_accepted(&one, (test_manner){.marks_steps = said & 1U,
                                                .lists_until = said & 2U,
                                                .cuts_short = csk_random_chance(&one.random, 50),
                                                .probes = said == round % 4,
                                                .least_passes = 1,
                                                .most_passes = 3});
        assert_accepted(&one,
                        (test_manner){.attempts_once = true, .least_passes = 2, .most_passes = 3});
        end_trial(&one);
    }
    const test_tally seen = one.tally;
    ck_assert_msg(seen.rejections > 1000 && seen.first_passes > 1000 && seen.nested > 1000 &&
                      seen.cut_short > 100 && seen.probes > 1000,
                  "%zu rejections, %zu first passes, %zu nested, %zu cut short, %zu probes",
                  seen.rejections, seen.first_passes, seen.nested, seen.cut_short, seen.probes);
}
END_TEST

START_TEST(mutants_that_verify_are_accepted) {
    trial one = {0};
    size_t verified = 0;
    for (size_t round = 0; round < test_rounds(1500); round++) {
        begin_trial(&one, round, 1 + round % 2, true);
        if (one.result && one.result->verdict == CSK_VERIFIED) {
            assert_accepted(&one, (test_manner){.marks_steps = true,
                                                .lists_until = true,
                                                .least_passes = round % 4 < 2 ? 1 : ENOUGH_PASSES,
                                                .most_passes = round % 4 < 2 ? 3 : ENOUGH_PASSES});
            verified++;
        }
        end_trial(&one);
    }
    ck_assert_uint_gt(verified, 200);
}
END_TEST

/* The checker blames a failed retry on the loop, and the monitor on the mark that follows it. */
static void assert_refused_alike(trial *one, test_manner manner) {
    const csk_counterexample *found = &one->result->counterexample;
    const csk_rule rule = found->violation.breach.rule;
    const csk_id action = rule == CSK_RULE_LOOP_RETRY ? CSK_NONE : found->violation.action;
    const char *expected =
        test_format("the checker finds %s at action %d in step %zu", csk_rule_at(rule)->name,
                    (int)action, found->trace.steps.count - 1);
    test_orchestrator run = test_orchestrate(one->model, &one->random, manner, &one->tally);
    for (size_t i = 0; i < found->trace.steps.count; i++)
        if (test_execute(&run, &found->trace.steps.items[i].behaviour) !=
            (i + 1 < found->trace.steps.count))
            give_up(one, &run, expected);
    if (run.refused != action ||
        strcmp(csk_monitor_rule(run.monitor), csk_rule_at(rule)->name) != 0)
        give_up(one, &run, expected);
    csk_monitor_free(run.monitor);
}

START_TEST(loop_free_mutants_are_refused_where_the_checker_refuses_them) {
    trial one = {0};
    size_t broken[CSK_RULES] = {0};
    for (size_t round = 0; round < test_rounds(1500); round++) {
        begin_trial(&one, round, 1 + round % 2, false);
        if (one.result && one.result->verdict == CSK_VIOLATED) {
            const csk_rule rule = one.result->counterexample.violation.breach.rule;
            assert_refused_alike(&one,
                                 (test_manner){.marks_steps = true, .probes = round % 4 == 0});
            if (rule != CSK_RULE_LOCKSTEP)
                assert_refused_alike(&one, (test_manner){0});
            broken[rule]++;
        }
        end_trial(&one);
    }
    for (csk_rule rule = 0; rule < CSK_RULES; rule++)
        ck_assert_msg(broken[rule] || rule == CSK_RULE_LOOP_RETRY || rule == CSK_RULE_LOOP_GUESS,
                      "no mutant breaks %s", csk_rule_at(rule)->name);
}
END_TEST

START_TEST(mutants_with_loops_are_refused_for_the_same_action) {
    trial one = {0};
    size_t broken[CSK_RULES] = {0};
    for (size_t round = 0; round < test_rounds(1500); round++) {
        begin_trial(&one, round, 1, true);
        if (one.result && one.result->verdict == CSK_VIOLATED &&
            !one.result->counterexample.violation.endless) {
            assert_refused_alike(&one, (test_manner){.marks_steps = true,
                                                     .lists_until = true,
                                                     .least_passes = ENOUGH_PASSES,
                                                     .most_passes = ENOUGH_PASSES});
            broken[one.result->counterexample.violation.breach.rule]++;
        }
        end_trial(&one);
    }
    ck_assert(broken[CSK_RULE_LOOP_RETRY] && broken[CSK_RULE_LOOP_GUESS]);
}
END_TEST

int main(void) {
    TCase *tests = tcase_create("agreement");
    tcase_add_test(tests, synthesized_algorithms_are_accepted_however_little_is_said);
    tcase_add_test(tests, mutants_that_verify_are_accepted);
    tcase_add_test(tests, loop_free_mutants_are_refused_where_the_checker_refuses_them);
    tcase_add_test(tests, mutants_with_loops_are_refused_for_the_same_action);
    return test_run(tests);
}
