/* cosim-adapt as a user meets it. */
#include "support/one_process.h"
#include "support/support.h"

#define HEADER "semantic adaptation reactive moore A at \"a.fmu\"\n"

static void prepare(void) {
    ASSERT_EXITS(test_shell("cp \"$BUILD\"/examples/adaptation/lag.fmu ."), 0);
    test_write("a.sa", HEADER "for inner fmu Lag f at \"lag.fmu\"\n"
                              "control rules { return do_step(f, t, min(H, 1)); }");
}

START_TEST(writes_where_the_description_says) {
    prepare();
    const test_outcome outcome = test_shell("mkdir other && cd other && cosim-adapt ../a.sa");
    ASSERT_EXITS(outcome, 0);
    ck_assert_str_eq(outcome.out, "");
    ASSERT_EXITS(test_shell("test -s a.fmu"), 0);
}

START_TEST(gives_the_same_bytes_every_time) {
    prepare();
    ASSERT_EXITS(test_shell("TZ=UTC cosim-adapt a.sa -o one.fmu && mkdir b && cp a.sa lag.fmu b &&"
                            " touch -t 200102030405 b/* && TZ=XX-9 cosim-adapt b/a.sa -o - >two.fmu"
                            " && cmp one.fmu two.fmu && cosim-adapt - <a.sa && cmp one.fmu a.fmu"),
                 0);
}

START_TEST(checks_without_binaries_and_writes_nothing) {
    prepare();
    ASSERT_EXITS(
        test_shell("rm lag.fmu && mkdir lag.fmu && cp"
                   " \"$BUILD\"/examples/adaptation/unpacked/lag/modelDescription.xml lag.fmu"),
        0);
    const test_outcome checked = test_shell("cosim-adapt a.sa --check && test ! -e a.fmu");
    ASSERT_EXITS(checked, 0);
    ck_assert_str_eq(checked.out, "A is a valid adaptation\n");
    test_write("a.fmu", "old");
    const test_outcome built = test_shell("cosim-adapt a.sa");
    ASSERT_EXITS(built, 2);
    ASSERT_CONTAINS(built.err, "a.sa:2:24: error: lag.fmu has no binary for this platform");
    ck_assert_str_eq(test_read("a.fmu"), "old");
}

START_TEST(shows_an_error_at_its_place) {
    prepare();
    test_write("a.sa", HEADER "for inner fmu Lag f at \"lag.fmu\"\noutput ports y\n");
    const test_outcome outcome = test_shell("cosim-adapt a.sa --check");
    ASSERT_EXITS(outcome, 2);
    ASSERT_CONTAINS(outcome.err, "a.sa:3:14: error: output y is unbound");
    ASSERT_CONTAINS(outcome.err, "3 | output ports y\n");
    ck_assert_str_eq(outcome.out, "");
}

static const char *const refusals[][2] = {
    {"", "a .sa file"},
    {"gone.sa", "cannot read gone.sa"},
    {"lag.fmu", "lag.fmu is an FMU; expected the .sa file"},
    {"a.sa -o lag.fmu", "lag.fmu"},
    {"a.sa -o no/such/a.fmu", "no/such/a.fmu"},
    {"a.sa --explicit -o a.sa", "a.sa"},
    {"a.sa --explicit -o a.fmu", "--explicit writes a description"},
    {"a.sa -o b.sa", "b.sa is not a name for an FMU"},
    {"a.sa --check -o a.fmu", "--check writes nothing, so it does not go with --output"},
    {"a.sa --check --explicit", "it does not go with --explicit"},
};

START_TEST(refuses_and_keeps_its_inputs) {
    prepare();
    const char *before = test_shell("cksum *").out;
    const test_outcome outcome = test_shell("cosim-adapt %s", refusals[_i][0]);
    ASSERT_EXITS(outcome, 2);
    ASSERT_CONTAINS(outcome.err, refusals[_i][1]);
    ck_assert_str_eq(test_shell("cksum *").out, before);
}

START_TEST(writes_an_explicit_form_that_builds_from_its_own_folder) {
    prepare();
    test_write("b.sa", "import a semantic adaptation delayed moore B at \"b.fmu\"\n"
                       "for inner fmu A inside for inner fmu Lag f at \".\\lag.fmu\"");
    ASSERT_EXITS(
        test_shell("mkdir c && cosim-adapt b.sa --explicit -o c/b.sa && cosim-adapt c/b.sa"), 0);
    ASSERT_CONTAINS(test_read("c/b.sa"), "at \"../a.sa\"");
    ASSERT_CONTAINS(test_read("c/b.sa"), "at \"../lag.fmu\"");
}

START_TEST(carries_its_contract_into_verification_and_synthesis) {
    prepare();
    test_write("s.conf", "scenario { fmus { a { path = a.fmu }, b { path = lag.fmu } }\n"
                         "connections = [b.y -> a.u] }");
    test_write("wrong.conf", "initialization = [{get: b.y}, {set: a.u}]\n"
                             "cosim-step = [{step: a}, {step: b}, {get: b.y}, {set: a.u}]");
    const test_outcome synthesized = test_shell("cosim-adapt a.sa && cosim-synth s.conf");
    ASSERT_EXITS(synthesized, 0);
    ASSERT_CONTAINS(synthesized.out, "until-step-accept");
    const test_outcome verified = test_shell("cosim-verify s.conf wrong.conf 2>&1");
    ASSERT_EXITS(verified, 1);
    ASSERT_CONTAINS(verified.out, "reactive input a.u");
}

int main(void) {
    TCase *tests = tcase_create("cosim-adapt");
    tcase_add_test(tests, writes_where_the_description_says);
    tcase_add_test(tests, gives_the_same_bytes_every_time);
    tcase_add_test(tests, checks_without_binaries_and_writes_nothing);
    tcase_add_test(tests, shows_an_error_at_its_place);
    TEST_EACH(tests, refuses_and_keeps_its_inputs, refusals);
    tcase_add_test(tests, writes_an_explicit_form_that_builds_from_its_own_folder);
    tcase_add_test(tests, carries_its_contract_into_verification_and_synthesis);
    return test_run_in_one_process(tests);
}
