/* The public interface, as a program that embeds it would use it. */
#include "support/runs.h"

#include <cosimkit/run.h>
#include <cosimkit/synth.h>

#include <math.h>

typedef struct session {
    csk_context *context;
    csk_model *model;
    csk_run_options *options;
    csk_run *run;
} session;

static session open_session(const char *units, const char *rest) {
    session own = {.context = csk_context_new(), .options = csk_run_options_new()};
    test_scenario_of_fmus(units, "", rest);
    ck_assert_int_eq(csk_model_load(own.context, "s.conf", NULL, &own.model), CSK_OK);
    if (!*rest)
        ck_assert_int_eq(csk_synthesize(own.model, NULL), CSK_OK);
    csk_run_options_set_stop(own.options, 1);
    csk_run_options_set_step(own.options, 0.25);
    return own;
}

static void close_session(const session *own) {
    csk_run_free(own->run);
    csk_run_options_free(own->options);
    csk_model_free(own->model);
    csk_context_free(own->context);
}

START_TEST(a_run_is_taken_step_by_step) {
    session own = open_session("m.path = moody3.fmu, t.path = types2.fmu", "");
    size_t size = 0;
    ck_assert_int_eq(csk_run_options_add_output(own.options, "m.y"), CSK_OK);
    ck_assert_int_eq(csk_run_options_add_output(own.options, "t.string"), CSK_OK);
    ck_assert_int_eq(csk_run_options_add_parameter(own.options, "t.string_in", "=1"), CSK_OK);
    ck_assert_int_eq(csk_run_start(own.model, own.options, &own.run), CSK_OK);
    ck_assert_uint_eq(csk_run_column_count(own.run), 2);
    ck_assert_str_eq(csk_run_column_name(own.run, 0), "m.y");
    ck_assert_str_eq(csk_run_bytes(own.run, 1, &size), "=1");
    ck_assert_uint_eq(size, 2);
    ck_assert(!csk_run_column_name(own.run, 2) && !csk_run_bytes(own.run, 0, NULL));
    ck_assert(isnan(csk_run_number(own.run, 1)) && isnan(csk_run_number(own.run, 2)));
    for (int i = 0; i < 6; i++) {
        ck_assert(csk_run_is_over(own.run) == (i >= 4));
        ck_assert(csk_run_time(own.run) == fmin(i / 4.0, 1));
        ck_assert(csk_run_number(own.run, 0) == csk_run_time(own.run));
        ck_assert_int_eq(csk_run_step(own.run), CSK_OK);
    }
    close_session(&own);
}
END_TEST

START_TEST(a_wrong_algorithm_is_refused_by_default) {
    session own = open_session("a.path = lag2.fmu, b.path = lag2.fmu", "cosim-step = [{step: a}]");
    ck_assert_int_eq(csk_run_start(own.model, own.options, &own.run), CSK_FAILED);
    ck_assert_ptr_null(own.run);
    ASSERT_CONTAINS(test_diagnostics(own.context), "[lockstep]");
    csk_run_options_set_verify(own.options, false);
    ck_assert_int_eq(csk_run_start(own.model, own.options, &own.run), CSK_OK);
    ck_assert_int_eq(csk_run_to_end(own.run), CSK_FAILED);
    ASSERT_CONTAINS(test_diagnostics(own.context), "leaves a at time 0.25, but b at time 0");
    ck_assert(csk_run_is_over(own.run));
    close_session(&own);
}
END_TEST

START_TEST(a_model_needs_an_algorithm) {
    session own = open_session("a.path = lag2.fmu", "name = none");
    ck_assert_int_eq(csk_run_start(own.model, own.options, &own.run), CSK_BAD_INPUT);
    ASSERT_CONTAINS(test_diagnostics(own.context), "no algorithm");
    close_session(&own);
}
END_TEST

START_TEST(freeing_a_run_writes_its_rows) {
    session own = open_session("m.path = moody2.fmu", "");
    FILE *stream = fopen("rows.csv", "we");
    csk_run_options_set_csv(own.options, stream);
    ck_assert_int_eq(csk_run_start(own.model, own.options, &own.run), CSK_OK);
    ck_assert_int_eq(csk_run_step(own.run), CSK_OK);
    close_session(&own);
    ck_assert_int_eq(fclose(stream), 0);
    ck_assert_str_eq(test_read("rows.csv"), "time,m.y\n0,0\n0.25,0.25\n");
}
END_TEST

static bool go_halfway(void *data, double time, double fraction) {
    *(double *)data = time;
    return fraction < 0.5;
}

START_TEST(the_progress_handler_can_interrupt) {
    session own = open_session("m.path = moody2.fmu", "");
    double told = NAN;
    csk_run_options_set_start(own.options, -1);
    csk_run_options_set_progress_handler(own.options, go_halfway, &told);
    ck_assert_int_eq(csk_run_start(own.model, own.options, &own.run), CSK_OK);
    ck_assert_int_eq(csk_run_to_end(own.run), CSK_FAILED);
    ck_assert(told == 0 && csk_run_time(own.run) == 0);
    close_session(&own);
}
END_TEST

START_TEST(two_runs_each_have_their_sole_instance) {
    session own = open_session("a.path = rigid2.fmu, b.path = rigid2.fmu", "");
    csk_run *second = NULL;
    ck_assert_int_eq(csk_run_start(own.model, own.options, &own.run), CSK_OK);
    ck_assert_int_eq(csk_run_start(own.model, own.options, &second), CSK_OK);
    ck_assert_int_eq(csk_run_to_end(second), CSK_OK);
    csk_run_free(second);
    ck_assert_int_eq(csk_run_to_end(own.run), CSK_OK);
    close_session(&own);
}
END_TEST

int main(void) {
    TCase *tests = tcase_create("api");
    tcase_add_test(tests, a_run_is_taken_step_by_step);
    tcase_add_test(tests, a_wrong_algorithm_is_refused_by_default);
    tcase_add_test(tests, a_model_needs_an_algorithm);
    tcase_add_test(tests, freeing_a_run_writes_its_rows);
    tcase_add_test(tests, the_progress_handler_can_interrupt);
    tcase_add_test(tests, two_runs_each_have_their_sole_instance);
    return test_run(tests);
}
