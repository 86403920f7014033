/* The other tests rely on the template to refuse what the standard forbids. */
#include "fmi/instance.h"
#include "support/fmu.h"
#include "support/support.h"

/* A letter for each call. The last one must be refused, and no other. */
static const struct {
    const char *fmu;
    const char *calls;
    const char *reason;
} misuses[] = {
    {"lag2", "g", "a get is forbidden before initialization"},
    {"lag3", "u", "setting an input is forbidden before initialization"},
    {"lag2", "pIugS", "a step is forbidden during initialization"},
    {"lag2", "IEgug", "between a set and the next step"},
    {"lag3", "IEuSgug", "between a set and the next step"},
    {"strict2", "IEug", "between a set and the next step"},
    {"linear3", "IEugp", "setting a parameter is forbidden after initialization"},
    {"lag3", "IEo", "setting an output is forbidden"},
    {"lag2", "IESB", "a step begins at 0, but the time is 1"},
    {"lag3", "IESSSS", "after the stop time"},
    {"lag2", "pIEHgu", "after an unfinished or last step"},
    {"lag2", "pIEkHrHB", "after an unfinished or last step"},
    {"lag3", "IEkSSr", "promised that no state this early"},
    {"rigid2", "IEk", "cannot save"},
    {"rigid2", "IESH", "the step size must stay 1"},
    {"lag3", "IETS", "after termination"},
};

static csk_status call(csk_instance *instance, char letter) {
    const csk_description *description = &instance->binary->fmu->description;
    const char *name = letter == 'u' ? "u" : letter == 'p' ? "limit" : "x";
    const csk_channel channel = csk_channel_of(
        description,
        &description->variables.items[csk_find_variable(description, csk_text_of(name))], 1);
    csk_value value = {.real = 0.25};
    csk_step_outcome outcome;
    switch (letter) {
    case 'I':
        return csk_instance_initialize(instance, 3);
    case 'E':
        return csk_instance_move(instance, CSK_EXIT_INITIALIZATION);
    case 'T':
        return csk_instance_move(instance, CSK_TERMINATE);
    case 'S':
        return csk_instance_step(instance, instance->time, 1, true, &outcome);
    case 'H':
        return csk_instance_step(instance, instance->time, 0.5, false, &outcome);
    case 'B':
        return csk_instance_step(instance, 0, 1, false, &outcome);
    case 'k':
        return csk_instance_save(instance, CSK_SAVED_BY_ALGORITHM);
    case 'r':
        return csk_instance_restore(instance, CSK_SAVED_BY_ALGORITHM);
    case 'g':
        return csk_instance_get(instance, &channel, &value);
    default:
        return csk_instance_set(instance, &channel, &value);
    }
}

START_TEST(forbidden_calls_are_refused) {
    csk_context *context = csk_context_new();
    const csk_fmu *fmu = NULL;
    const csk_log log = {0};
    csk_binary binary;
    csk_instance instance = {.name = "unit", .binary = &binary, .log = &log};
    const char *path = test_build_path(test_format("tests/fmus/%s.fmu", misuses[_i].fmu));
    ck_assert_int_eq(test_read_fmu(context, path, &fmu), CSK_OK);
    ck_assert_int_eq(csk_binary_load(context, fmu, CSK_NOWHERE, test_arena(), &binary), CSK_OK);
    ck_assert_int_eq(csk_instance_open(&instance, 0), CSK_OK);
    for (const char *letter = misuses[_i].calls; *letter; letter++)
        ck_assert_int_eq(call(&instance, *letter), letter[1] ? CSK_OK : CSK_FAILED);
    ASSERT_CONTAINS(instance.failure, misuses[_i].reason);
    csk_instance_close(&instance);
    csk_binary_unload(&binary);
    csk_context_free(context);
}
END_TEST

int main(void) {
    TCase *tests = tcase_create("template");
    TEST_EACH(tests, forbidden_calls_are_refused, misuses);
    return test_run(tests);
}
