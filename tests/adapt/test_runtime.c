/* The adapted FMU as an importer meets it: its description, its state, discards and errors. */
#include "adapt/host.h"

#define MEALY "semantic adaptation reactive mealy A a at \"a.fmu\"\n"
#define MOORE "semantic adaptation delayed moore A a at \"a.fmu\"\n"
#define LAG "for inner fmu Lag f at \"examples/lag.fmu\"\n"
#define GAIN "for inner fmu Gain f at \"examples/gain.fmu\"\n"
#define LIMITED "for inner fmu rejecting L f at \"fmus/lag2.fmu\"\n"
#define MOODY "for inner fmu M f at \"fmus/moody2.fmu\"\n"
#define RIGID "for inner fmu R f at \"fmus/rigid2.fmu\"\n"
#define OUT(code) "input ports p, q output ports y out rules { true -> {} --> { " code " }; }"

static const struct {
    const char *text;
    const char *stepping;
    const char *initializing;
} dependencies[] = {
    {MEALY GAIN, "u offset", "u offset"},
    {MOORE GAIN, "", "u offset"},
    {MEALY LAG, "", ""},
    {MEALY "for inner fmu moore Gain f at \"examples/gain.fmu\"", "", "u offset"},
    {MEALY "for inner fmu mealy Lag f at \"examples/lag.fmu\"", "u", "u"},
    {MEALY "for inner fmu L f at \"fmus/linear2.fmu\"", "u", "u"},
    {MEALY GAIN "for inner fmu L g at \"fmus/linear2.fmu\" with f.y -> g.v output ports y <- g.y",
     "g_u", "g_u"},
    {MEALY GAIN "for inner fmu L g at \"fmus/linear2.fmu\" with f.y -> g.u output ports y <- g.y",
     "u offset", "u offset"},
    {MEALY LAG OUT("y := p; var z := q;"), "p", "p"},
    {MEALY LAG OUT("if (q > 0) { y := 1; }"), "q", "q"},
    {MEALY LAG OUT("for (var i in 0 .. 3) { y := i; if (p > i) { break; } }"), "p", "p"},
    {MEALY LAG OUT("if (is_close(0, 1, p, 0) and q > 0) { y := 1; }"), "p q", "p q"},
    {MEALY GAIN "input ports Bool p in rules { p -> {} --> { f.u := 0; }; }", "p u offset",
     "p u offset"},
    {MEALY LAG "control var c := p; control rules { c := q; return H; }" OUT("y := c;"), "", "p"},
};

START_TEST(declares_its_dependencies) {
    const test_fmu *fmu = test_build(dependencies[_i].text);
    ck_assert_str_eq(test_feedthrough(fmu, "y", CSK_STEPPING), dependencies[_i].stepping);
    ck_assert_str_eq(test_feedthrough(fmu, "y", CSK_INITIALIZING), dependencies[_i].initializing);
}

static const struct {
    const char *text;
    bool rejects;
} rejections[] = {
    {MOORE LAG, false},
    {MOORE LIMITED, true},
    {MOORE "for inner fmu Timed f at \"examples/timed.fmu\"", true},
    {MOORE LAG "control rules { var size := H; return min(H, do_step(f, t, size)); }", false},
    {MOORE LAG "control rules { return do_step(f, t, H / 2); }", true},
    {MOORE LAG "control rules { var size := H; size := size / 2; return size; }", true},
    {MOORE LAG "control rules { if (t > 1) { return 0; } return H; }", true},
};

START_TEST(declares_whether_it_rejects) {
    ck_assert(test_build(rejections[_i].text)->description->capabilities.can_reject ==
              rejections[_i].rejects);
}

START_TEST(has_only_the_capabilities_of_all_its_inner_fmus) {
    const csk_capabilities *able = &test_build(MOORE LAG)->description->capabilities;
    ck_assert(able->can_save && able->variable_step && !able->once_per_process);
    test_fmu *fmu = test_start(MOORE RIGID "for inner fmu R g at \"fmus/rigid2.fmu\"");
    able = &fmu->description->capabilities;
    ck_assert(!able->can_save && !able->variable_step && able->once_per_process);
    test_step(fmu, 1);
    void *state = NULL;
    ck_assert_int_eq(fmu->call.get_state(fmu->instance, &state), CSK_FMI2_ERROR);
    test_free(fmu);
}

START_TEST(keeps_two_instances_apart) {
    test_fmu *first = test_start(MOORE LAG);
    test_fmu *second = test_instantiate(first);
    test_enter_initialization(second);
    test_exit_initialization(second);
    test_set(first, "u", 2);
    test_set(second, "u", 6);
    test_step(first, 0.5);
    test_step(second, 0.5);
    ck_assert_double_eq(test_get(first, "y"), 1);
    test_free(first);
    test_step(second, 0.5);
    ck_assert_double_eq(test_get(second, "y"), 4.5);
    test_free(second);
}

static void *saved_state(test_fmu *fmu, void *state) {
    ck_assert_int_eq(fmu->call.get_state(fmu->instance, &state), CSK_FMI2_OK);
    return state;
}

static void restore(test_fmu *fmu, void *state, double time) {
    ck_assert_int_eq(fmu->call.set_state(fmu->instance, state), CSK_FMI2_OK);
    fmu->time = time;
}

/* The rules save in each step, and go back to the last of those states when u is negative. */
START_TEST(rolls_back_its_variables_and_what_the_rules_have_saved) {
    test_fmu *fmu = test_start(
        MOORE LAG "output ports steps <- f.steps, calls control var n := 0; control rules {\n"
                  "n := n + 1; if (u < 0) { rollback(f); } else { save_state(f); }\n"
                  "do_step(f, last_execution_time(f), H); return H; }\n"
                  "out rules { true -> {} --> { calls := n; }; }");
    test_step(fmu, 1);
    void *spare = saved_state(fmu, NULL);
    test_step(fmu, 1);
    void *state = saved_state(fmu, saved_state(fmu, NULL));
    ck_assert_int_eq(fmu->call.free_state(fmu->instance, &spare), CSK_FMI2_OK);
    for (int round = 0; round < 2; round++) {
        test_step(fmu, 1);
        test_step(fmu, 1);
        ck_assert_double_eq(test_get(fmu, "steps"), 4);
        restore(fmu, state, 2);
    }
    test_set(fmu, "u", -1);
    test_step(fmu, 1);
    ck_assert_double_eq(test_get(fmu, "steps"), 2);
    ck_assert_double_eq(test_get(fmu, "calls"), 3);
    test_free(fmu);
}

START_TEST(changes_nothing_by_being_read) {
    test_fmu *fmu = test_start(MEALY GAIN "output ports y <- f.y, n in var count := 0;\n"
                                          "in rules { true -> { count := count + 1; }; }\n"
                                          "out rules { true -> {} --> { n := count; }; }");
    const double inputs[] = {4, 6, 6, 0};
    for (size_t i = 0; i < CSK_COUNT(inputs); i++) {
        test_set(fmu, "u", inputs[i]);
        ck_assert_double_eq(test_get(fmu, "y"), inputs[i] / 2);
        ck_assert_double_eq(test_get(fmu, "n"), 2);
    }
    test_free(fmu);
}

START_TEST(never_reads_a_reactive_inner_fmu_after_a_set) {
    test_fmu *fmu = test_begin(MEALY "for inner fmu reactive S f at \"fmus/strict2.fmu\"");
    test_set(fmu, "f.d", 2);
    test_exit_initialization(fmu);
    for (int i = 1; i < 3; i++) {
        test_set(fmu, "u", i);
        test_step(fmu, 1);
        ck_assert_double_eq(test_get(fmu, "y"), 2 * i);
    }
    test_free(fmu);
}

static test_fmu *start_with(const char *text, const char *parameter, double value) {
    test_fmu *fmu = test_begin(text);
    test_set(fmu, parameter, value);
    test_exit_initialization(fmu);
    return fmu;
}

START_TEST(reports_a_short_step_as_a_discard) {
    test_fmu *fmu =
        start_with(MOORE LIMITED "for inner fmu Lag g at \"examples/wave.fmu\"", "f.limit", 0.25);
    void *state = saved_state(fmu, NULL);
    csk_fmi2_boolean terminated = 1;
    ck_assert_int_eq(test_try_step(fmu, 1), CSK_FMI2_DISCARD);
    ck_assert_double_eq(fmu->time, 0.25);
    ck_assert_double_eq(test_get(fmu, "ramp"), 0.25);
    fmu->call.get_boolean_status(fmu->instance, CSK_FMI2_TERMINATED, &terminated);
    ck_assert(!terminated);
    restore(fmu, state, 0);
    test_step(fmu, 0.25);
    test_free(fmu);
}

START_TEST(lets_the_rules_go_on_after_an_inner_discard) {
    test_fmu *fmu =
        start_with(MOORE LIMITED "control rules { var done := 0; for (var i in 0 .. 9) {"
                                 "done := done + do_step(f, t + done, H - done); }\n"
                                 "return done; }",
                   "f.limit", 0.25);
    test_step(fmu, 1);
    ck_assert_str_eq(fmu->log, "");
    test_free(fmu);
}

START_TEST(looks_ahead_without_moving) {
    test_fmu *fmu =
        start_with(MOORE LIMITED "output ports next out var n := 0; out rules {\n"
                                 "true -> { n := get_next_time_step(f); } --> { next := n; }; }",
                   "f.limit", 3);
    ck_assert_double_eq(test_get(fmu, "next"), 0);
    test_step(fmu, 1);
    test_step(fmu, 1);
    ck_assert_double_eq(test_get(fmu, "next"), 3);
    test_free(fmu);
}

START_TEST(ends_when_an_inner_fmu_does) {
    test_fmu *fmu = start_with(MOORE MOODY "control rules { for (var i in 0 .. 4) {\n"
                                           "do_step(f, t + i * H / 4, H / 4); } return H; }",
                               "f.end_at", 0.375);
    csk_fmi2_boolean terminated = 0;
    ck_assert_int_eq(test_try_step(fmu, 1), CSK_FMI2_DISCARD);
    fmu->call.get_boolean_status(fmu->instance, CSK_FMI2_TERMINATED, &terminated);
    ck_assert(terminated);
    ck_assert_double_eq(fmu->time, 0.375);
    ck_assert_int_eq(fmu->call.terminate(fmu->instance), CSK_FMI2_OK);
    test_free(fmu);
}

static const struct {
    const char *text;
    const char *parameter;
    const char *expected;
} failures[] = {
    {MOORE MOODY, "f.fail_at",
     "a.f: 3: the boiler burst\na: 3: fmi2DoStep failed in the inner FMU f"},
    {MOORE LIMITED "control rules { do_step(f, t, H); return H; }", "f.limit",
     "the inner FMU f rejected a step, and the control rules ignore the result"},
    {MOORE "for inner fmu L f at \"fmus/lag2.fmu\" control rules { var done := do_step(f, t, H);"
           "return done + do_step(f, t + done, H - done); }",
     "f.limit", "after a discard, which FMI forbids; declare it with: inner fmu rejecting"},
    {MOORE LAG "control rules { return 2 * H; }", "u",
     "returned 2, which is not between 0 and H = 1"},
    {MOORE LAG "control rules { return 0 / 0; }", "u", "the control rules returned nan"},
    {MOORE LAG "control rules {\nreturn do_step(f, t, -H); }", "u",
     "line 4 of the rules: f cannot step by -1 from time 0"},
    {MOORE LAG "control rules { rollback(f); save_state(f); return H; }", "u",
     "line 3 of the rules: f is rolled back before any save_state"},
    {MOORE LAG "param N := 1.0; control rules { for (var i in 0 .. 1e18 * N) {} return H; }", "N",
     "goes beyond the 32-bit Integers"},
    {MOORE "for inner fmu T f at \"fmus/types2.fmu\" control rules { f.int32_in := round(1e10);"
           "return do_step(f, t, H); }",
     "real_in", "f.int32_in cannot take 10000000000, which is not a 32-bit Integer"},
    {MOORE LAG "control rules { return do_step(f, t + 5, H); }", "u",
     "f is stepped from time 5, but it is at time 0"},
};

START_TEST(fails_with_a_reason_and_can_be_reset) {
    test_fmu *fmu = start_with(failures[_i].text, failures[_i].parameter, 0.5);
    ck_assert_int_eq(test_try_step(fmu, 1), CSK_FMI2_ERROR);
    ASSERT_CONTAINS(fmu->log, failures[_i].expected);
    ck_assert_int_eq(test_try_step(fmu, 1), CSK_FMI2_ERROR);
    ASSERT_CONTAINS(fmu->log, "fmi2DoStep is not allowed after an error");
    ck_assert_int_eq(fmu->call.reset(fmu->instance), CSK_FMI2_OK);
    fmu->time = 0;
    test_enter_initialization(fmu);
    ck_assert_double_ne(test_get(fmu, failures[_i].parameter), 0.5);
    test_free(fmu);
}

START_TEST(refuses_a_wrong_reference) {
    test_fmu *fmu = test_start(MOORE LAG);
    const csk_fmi2_reference references[] = {test_reference(fmu, "steps"), 1000};
    double value = 0;
    for (size_t i = 0; i < CSK_COUNT(references); i++)
        ck_assert_int_eq(fmu->call.get_real(fmu->instance, &references[i], 1, &value),
                         CSK_FMI2_ERROR);
    ASSERT_CONTAINS(fmu->log, "no Real has the value reference 1000");
    test_free(fmu);
}

START_TEST(gives_an_inner_fmu_its_resources) {
    test_fmu *fmu = start_with(MOORE MOODY, "f.talk_at", 1);
    ck_assert_int_eq(fmu->call.set_debug_logging(fmu->instance, 1, 0, NULL), CSK_FMI2_OK);
    test_step(fmu, 1);
    ASSERT_CONTAINS(fmu->log, test_format("%s/inner/0/resources\n", fmu->uri));
    ASSERT_EXITS(test_shell("test -s '%s/resources/inner/0/resources/greeting.txt'", fmu->folder),
                 0);
    test_free(fmu);
}

static const char *const damage[][2] = {
    {"rm rules.bin", "cannot read"},
    {"truncate -s 9 rules.bin", "rules.bin does not hold compiled rules"},
    {"truncate -s -1 rules.bin", "rules.bin is damaged"},
    {"printf '\\011' | dd of=rules.bin bs=1 seek=8 conv=notrunc", "has format version 9, and this"},
    {"rm -r inner/0/binaries", "cannot load the inner FMU f"},
};

START_TEST(refuses_damaged_files) {
    test_fmu *fmu = test_build(MOORE LAG);
    ASSERT_EXITS(test_shell("cd '%s/resources' && %s", fmu->folder, damage[_i][0]), 0);
    ck_assert_ptr_null(test_instantiate(fmu));
    ASSERT_CONTAINS(fmu->log, damage[_i][1]);
}

START_TEST(needs_only_the_c_library_and_exports_only_fmi) {
    const char *binary = test_format("'%s/binaries/linux64/A.so'", test_build(MOORE LAG)->folder);
    const char *needed = test_shell("readelf -d %s | grep NEEDED", binary).out;
    ASSERT_CONTAINS(needed, "libc.so");
    ck_assert_str_eq(test_shell("echo '%s' | grep -Ev 'lib(c|m|dl)\\.so|ld-linux|^$'", needed).out,
                     "");
    ck_assert_str_eq(test_shell("nm -D --defined-only %s | grep -vc ' fmi2'", binary).out, "0\n");
}

int main(void) {
    TCase *tests = tcase_create("runtime");
    TEST_EACH(tests, declares_its_dependencies, dependencies);
    TEST_EACH(tests, declares_whether_it_rejects, rejections);
    tcase_add_test(tests, has_only_the_capabilities_of_all_its_inner_fmus);
    tcase_add_test(tests, keeps_two_instances_apart);
    tcase_add_test(tests, rolls_back_its_variables_and_what_the_rules_have_saved);
    tcase_add_test(tests, changes_nothing_by_being_read);
    tcase_add_test(tests, never_reads_a_reactive_inner_fmu_after_a_set);
    tcase_add_test(tests, reports_a_short_step_as_a_discard);
    tcase_add_test(tests, lets_the_rules_go_on_after_an_inner_discard);
    tcase_add_test(tests, looks_ahead_without_moving);
    tcase_add_test(tests, ends_when_an_inner_fmu_does);
    TEST_EACH(tests, fails_with_a_reason_and_can_be_reset, failures);
    tcase_add_test(tests, refuses_a_wrong_reference);
    tcase_add_test(tests, gives_an_inner_fmu_its_resources);
    TEST_EACH(tests, refuses_damaged_files, damage);
    tcase_add_test(tests, needs_only_the_c_library_and_exports_only_fmi);
    return test_run_in_one_process(tests);
}
