#include "property/agreement.h"

#include "property/interpreter.h"
#include "support/mutate.h"
#include "support/scenarios.h"
#include "support/support.h"
#include "support/tree.h"

#include <cosimkit/verify.h>

#include <stdio.h>
#include <stdlib.h>

enum {
    USUAL_BEHAVIOURS = 600,
    MOST_BEHAVIOURS = 50000,
    FINEST = 60,
    SHRINKING_ATTEMPTS = 1500
};

typedef enum answer {
    UNDECIDED,
    VERIFIED,
    VIOLATED
} answer;

typedef struct answers {
    answer usual;
    answer exhaustive;
    answer interpreted;
} answers;

static answer ask_checker(const csk_model *model, unsigned flags) {
    csk_result *result = NULL;
    const csk_status status = csk_verify(model, flags, &result);
    if (status == CSK_LIMIT)
        return UNDECIDED;
    test_must(status);
    const bool verified = csk_result_verdict(result) == CSK_VERIFIED;
    csk_result_free(result);
    return verified ? VERIFIED : VIOLATED;
}

bool test_is_verified(const csk_model *model) {
    return ask_checker(model, 0) == VERIFIED;
}

/* Some violations need limits that a coarse grid lacks, so where the checker claims one, the
 * interpreter looks on ever finer grids. */
static answer ask_interpreter(const csk_model *model, bool expects_violation) {
    int fineness = 2 * test_usual_fineness(model);
    while (fineness && !test_can_interpret(model, fineness, USUAL_BEHAVIOURS))
        fineness--;
    if (!fineness)
        return UNDECIDED;
    do {
        if (test_interpret(model, fineness))
            return VIOLATED;
        fineness += 1 + fineness / 2;
    } while (expects_violation && fineness <= FINEST &&
             test_can_interpret(model, fineness, MOST_BEHAVIOURS));
    return VERIFIED;
}

static answers ask_all(const csk_model *model) {
    const answer usual = ask_checker(model, 0);
    return (answers){usual, ask_checker(model, CSK_VERIFY_EXHAUSTIVE),
                     ask_interpreter(model, usual == VIOLATED)};
}

static bool disagree(answers given) {
    return (given.usual | given.exhaustive | given.interpreted) == (VERIFIED | VIOLATED);
}

const char *test_text_of(const csk_model *model) {
    char *text = NULL;
    test_must(csk_model_to_text(model, CSK_FORMAT_CONF, &text));
    const char *kept = test_format("%s", text);
    free(text);
    return kept;
}

/* Keeps every simplifying edit after which the checker still verifies or still does not, and
 * someone still disagrees. */
static const char *shrink(const csk_model *model, answers given) {
    static const test_edit edits[] = {TEST_DELETE, TEST_DELETE, TEST_UNWRAP, TEST_UNTIL, TEST_BY};
    csk_random random = {0};
    const char *best = test_text_of(model);
    for (size_t i = 0; i < SHRINKING_ATTEMPTS; i++) {
        csk_context *context = csk_context_new();
        csk_model *smaller = test_model(context, best);
        for (size_t left = csk_random_between(&random, 1, 3); left; left--)
            (void)test_mutate_by(smaller, &random,
                                 edits[csk_random_below(&random, CSK_COUNT(edits))]);
        const char *text = test_text_of(smaller);
        if (strlen(text) < strlen(best) && ask_checker(smaller, 0) == given.usual &&
            disagree(ask_all(smaller)))
            best = text;
        csk_model_free(smaller);
        csk_context_free(context);
    }
    return best;
}

bool test_agreed_verdict(const csk_model *model, test_tally *tally) {
    static const char *const words[] = {"undecided", "verified", "violated"};
    const answers given = ask_all(model);
    if (disagree(given))
        ck_abort_msg("default: %s, exhaustive: %s, interpreter: %s\n%s", words[given.usual],
                     words[given.exhaustive], words[given.interpreted], shrink(model, given));
    tally->verified += given.usual == VERIFIED;
    tally->violated += given.usual == VIOLATED;
    tally->undecided += given.usual == UNDECIDED;
    tally->interpreted += given.usual != UNDECIDED && given.interpreted != UNDECIDED;
    return given.usual == VERIFIED;
}

void test_check_tally(const char *what, const test_tally *tally) {
    const size_t all = tally->verified + tally->violated + tally->undecided;
    const char *counts =
        test_format("%s: %zu verified, %zu violated, %zu undecided; %zu also interpreted", what,
                    tally->verified, tally->violated, tally->undecided, tally->interpreted);
    if (test_rounds(1) > 1)
        (void)puts(counts);
    ck_assert_msg(tally->verified > all / 50 && tally->violated > all / 50 &&
                      tally->undecided <= all / 100 && tally->interpreted > all / 2,
                  "%s", counts);
}

static void edit_scenario(csk_scenario *scenario, csk_random *random) {
    if (scenario->inputs.count && csk_random_chance(random, 30))
        scenario->inputs.items[csk_random_below(random, scenario->inputs.count)].reactive ^= true;
    else
        scenario->units.items[csk_random_below(random, scenario->units.count)].can_reject ^= true;
}

csk_model *test_stray(csk_context *context, const csk_model *model, csk_random *random) {
    csk_model *copy = test_copy_model(context, model);
    for (size_t left = csk_random_between(random, 1, 3); left; left--) {
        if (csk_random_chance(random, 12))
            edit_scenario(&copy->scenario, random);
        else
            (void)test_mutate(copy, random);
    }
    return copy;
}

int test_run_properties(TCase *tests) {
    char factor[32];
    (void)snprintf(factor, sizeof factor, "%zu", test_rounds(1));
    (void)setenv("CK_TIMEOUT_MULTIPLIER", factor, false);
    return test_run(tests);
}
