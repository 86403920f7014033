/* The other properties are only as good as the mutants that they are given. */
#include "support/mutate.h"
#include "support/scenarios.h"
#include "support/support.h"

#include <stdlib.h>
#include <string.h>

START_TEST(each_edit_gives_a_different_well_formed_model) {
    size_t made = 0;
    size_t broken = 0;
    for (size_t round = 0; round < 150; round++) {
        csk_random random = {round};
        csk_context *context = csk_context_new();
        csk_model *model = test_random_model(context, &random, 4);
        char *before = NULL;
        char *after = NULL;
        ck_assert_int_eq(csk_model_to_text(model, CSK_FORMAT_CONF, &before), CSK_OK);
        const bool changed = test_mutate_by(model, &random, (test_edit)_i);
        ck_assert_int_eq(csk_model_to_text(model, CSK_FORMAT_CONF, &after), CSK_OK);
        ck_assert_int_eq(changed, strcmp(before, after) != 0);
        const char *verdict = test_verdict_of_text(after, 0);
        ck_assert_msg(strcmp(verdict, "bad-input") != 0, "%s", after);
        made += changed;
        broken += strcmp(verdict, "verified") != 0;
        free(before);
        free(after);
        csk_model_free(model);
        csk_context_free(context);
    }
    ck_assert_msg(made >= 30 && broken > 0, "%s made %zu mutants and broke %zu",
                  test_edit_name((test_edit)_i), made, broken);
}
END_TEST

int main(void) {
    TCase *tests = tcase_create("mutator");
    tcase_add_loop_test(tests, each_edit_gives_a_different_well_formed_model, 0, TEST_EDITS);
    return test_run(tests);
}
