/* What holds of every synthesized algorithm. */
#include "property/agreement.h"
#include "property/reference.h"
#include "support/scenarios.h"
#include "support/support.h"
#include "support/tree.h"

#include <cosimkit/synth.h>

enum {
    MOST_UNITS = 6,
    MOST_COUPLINGS = 16
};

typedef void property(csk_model *model, csk_reduction reduction, size_t *interesting);

static void expect(const csk_model *model, bool holds, const char *otherwise) {
    if (!holds)
        ck_abort_msg("%s:\n%s%s", otherwise, test_diagnostics(model->context), test_text_of(model));
}

/* Fails as well if the property was idle in nearly every round. */
static void for_all_scenarios(size_t quick, csk_reduction reduction, property *check) {
    size_t interesting = 0;
    for (size_t round = 0; round < test_rounds(quick); round++) {
        csk_random random = test_random_for(round);
        csk_context *context = csk_context_new();
        csk_model *model = test_random_scenario(context, &random, MOST_UNITS);
        check(model, reduction, &interesting);
        csk_model_free(model);
        csk_context_free(context);
    }
    ck_assert_uint_gt(interesting, test_rounds(quick) / 50);
}

/* Gives the units that could not save before, as a set of bits. */
static unsigned synthesize_with_rollback(csk_model *model, csk_reduction reduction) {
    unsigned unable = 0;
    for (size_t unit = 0; unit < model->scenario.units.count; unit++) {
        unable |= (unsigned)!model->scenario.units.items[unit].can_save << unit;
        model->scenario.units.items[unit].can_save = true;
    }
    expect(model, test_synthesize(model, reduction) == CSK_OK, "no algorithm was found");
    return unable;
}

static void verifies(csk_model *model, csk_reduction reduction, size_t *interesting) {
    test_tally tally = {0};
    const csk_status status = test_synthesize(model, reduction);
    expect(model, status == CSK_OK || status == CSK_FAILED, "synthesis went wrong");
    if (status == CSK_OK)
        expect(model, test_agreed_verdict(model, &tally), "the algorithm is violated");
    *interesting += tally.interpreted && model->algorithm.loops.count > 1;
}

static void fails_only_for_rollback(csk_model *model, csk_reduction reduction,
                                    size_t *interesting) {
    if (test_synthesize(model, reduction) == CSK_OK)
        return;
    const unsigned unable = synthesize_with_rollback(model, reduction);
    unsigned saved = 0;
    for (size_t i = 0; i < model->algorithm.actions.count; i++)
        if (model->algorithm.actions.items[i].kind == CSK_SAVE)
            saved |= 1U << model->algorithm.actions.items[i].target;
    expect(model, saved & unable, "it was refused, but needs no rollback of those units");
    ++*interesting;
}

/* The connected inputs that feed through to `output`, as a set of bits. */
static uint32_t feeding(const csk_scenario *scenario, const test_mode *mode, csk_id output) {
    uint32_t inputs = 0;
    for (size_t i = 0; i < csk_feedthrough_count(scenario, output, mode->phase); i++) {
        const csk_id input = csk_feedthrough_input(scenario, output, mode->phase, i);
        inputs |= (uint32_t)(mode->source[input] != CSK_NONE) << input;
    }
    return inputs;
}

static uint32_t reactive_inputs(const csk_scenario *scenario, const test_mode *mode) {
    uint32_t inputs = 0;
    for (csk_id input = 0; input < scenario->inputs.count; input++)
        inputs |= (uint32_t)mode->reactive[input] << input;
    return inputs;
}

/* The step before may have ended with a set of any unit. */
static size_t count_forced_reads(const csk_model *model, const test_mode *mode) {
    const uint32_t delayed = ~reactive_inputs(&model->scenario, mode);
    bool stepped_last[MOST_UNITS] = {false};
    size_t forced = 0;
    for (csk_id i = mode->actions.first; i < mode->actions.end; i++) {
        const csk_action *action = &model->algorithm.actions.items[i];
        const csk_id unit = csk_action_unit(&model->scenario, action);
        if (action->kind == CSK_STEP || csk_is_set(action->kind))
            stepped_last[unit] = action->kind == CSK_STEP;
        if (!csk_is_get(action->kind) || stepped_last[unit])
            continue;
        expect(model, feeding(&model->scenario, mode, action->target) & delayed,
               "a unit is read after a set, without need");
        forced++;
    }
    return forced;
}

static void reads_before_setting(csk_model *model, csk_reduction reduction, size_t *interesting) {
    (void)synthesize_with_rollback(model, reduction);
    test_reference reference = test_reference_of(model, 1);
    for (size_t i = 1; i < reference.mode_count; i++)
        *interesting += count_forced_reads(model, &reference.modes[i]) > 0;
    csk_arena_release(&reference.arena);
}

/* The inputs whose values go into the value on `input`, within one step. */
static uint32_t awaited_by(const csk_scenario *scenario, const test_mode *mode, csk_id input) {
    const csk_id source = mode->source[input];
    if (source == CSK_NONE)
        return 0;
    const csk_span own =
        scenario->units.items[csk_port_at(scenario, CSK_OUTPUT, source)->unit].ports[CSK_INPUT];
    return feeding(scenario, mode, source) |
           (reactive_inputs(scenario, mode) & ((1U << own.end) - (1U << own.first)));
}

/* Tries every set of inputs to leave unguessed. A set has no cycle if one of its members awaits no
 * member, and the rest have no cycle. */
static size_t fewest_guesses(const csk_scenario *scenario, const test_mode *mode) {
    const size_t count = scenario->inputs.count;
    uint32_t awaited[MOST_COUPLINGS];
    bool acyclic[1U << MOST_COUPLINGS];
    size_t fewest = count;
    for (csk_id input = 0; input < count; input++)
        awaited[input] = awaited_by(scenario, mode, input);
    for (uint32_t kept = 0; kept < 1U << count; kept++) {
        size_t first = 0;
        while (first < count && (!(kept >> first & 1U) || awaited[first] & kept))
            first++;
        acyclic[kept] = !kept || (first < count && acyclic[kept ^ 1U << first]);
        const size_t guessed = count - (size_t)__builtin_popcount(kept);
        fewest = acyclic[kept] && guessed < fewest ? guessed : fewest;
    }
    return fewest;
}

/* A guess is a set that comes before the get of its source. */
static size_t count_guesses(const csk_model *model, const test_mode *mode) {
    uint64_t read = 0;
    size_t guesses = 0;
    for (csk_id i = mode->actions.first; i < mode->actions.end; i++) {
        const csk_action *action = &model->algorithm.actions.items[i];
        if (csk_is_get(action->kind))
            read |= UINT64_C(1) << action->target;
        else if (csk_is_set(action->kind))
            guesses += !(read >> mode->source[action->target] & 1U);
    }
    return guesses;
}

static void guesses_fewest(csk_model *model, csk_reduction reduction, size_t *interesting) {
    if (model->scenario.inputs.count > MOST_COUPLINGS)
        return;
    (void)synthesize_with_rollback(model, reduction);
    test_reference reference = test_reference_of(model, 1);
    for (size_t i = 0; i < reference.mode_count; i++) {
        const size_t fewest = fewest_guesses(&model->scenario, &reference.modes[i]);
        expect(model, count_guesses(model, &reference.modes[i]) == fewest,
               "brute force finds another number of guesses");
        *interesting += fewest >= 3;
    }
    csk_arena_release(&reference.arena);
}

START_TEST(every_algorithm_verifies) {
    for_all_scenarios(300, (csk_reduction)_i, verifies);
}
END_TEST

START_TEST(only_a_needed_rollback_prevents_an_algorithm) {
    for_all_scenarios(500, (csk_reduction)_i, fails_only_for_rollback);
}
END_TEST

START_TEST(only_feedthrough_puts_a_get_after_a_set) {
    for_all_scenarios(500, (csk_reduction)_i, reads_before_setting);
}
END_TEST

START_TEST(minimal_equals_brute_force) {
    for_all_scenarios(1000, CSK_REDUCTION_MINIMAL, guesses_fewest);
}
END_TEST

int main(void) {
    const int reductions = CSK_REDUCTION_MAXIMAL + 1;
    TCase *tests = tcase_create("synthesis");
    tcase_add_loop_test(tests, every_algorithm_verifies, 0, reductions);
    tcase_add_loop_test(tests, only_a_needed_rollback_prevents_an_algorithm, 0, reductions);
    tcase_add_loop_test(tests, only_feedthrough_puts_a_get_after_a_set, 0, reductions);
    tcase_add_test(tests, minimal_equals_brute_force);
    return test_run_properties(tests);
}
