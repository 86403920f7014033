/* The explanation of loops that come only of omitted dependencies. */
#include "support/descriptions.h"

static void write_fmu(const char *folder, const char *dependencies) {
    test_write_fmu(
        folder,
        test_description(
            2, "", SCALAR("u", 1, INPUT, "Real") SCALAR("y", 2, OUTPUT " initial='exact'", "Real"),
            test_format("<Outputs><Unknown index='2' %s/></Outputs>", dependencies)));
}

#define ADVICE "fmus.\"a\".outputs.\"y\" {dependencies = []}"

static const struct {
    const char *units;
    bool explained;
    int status;
} rings[] = {
    {"fmus {a.path = omits, b.path = states}", true, 0},
    {"fmus {a.path = omits, b.path = omits}", true, 0},
    {"fmus {a {path = omits, outputs.y.dependencies = all}, b.path = states}", true, 0},
    {"fmus {a.path = omits, b {path = none, can-save-state = false, inputs.u.reactivity = "
     "reactive}}",
     true, 1},
    {"fmus {a.path = omits, b.path = states}, " ADVICE, false, 0},
    {"fmus {a.path = omits, b.path = none}", false, 0},
    {"fmus {a.path = states, b.path = states}", false, 0},
    {"fmus {a {path = none, outputs.y.dependencies = all}, b.path = states}", false, 0},
    {"fmus {a {path = omits, inputs.u.reactivity = reactive}, b.path = states}", false, 0},
};

START_TEST(only_a_loop_that_needs_the_assumption_is_explained) {
    write_fmu("omits", "");
    write_fmu("states", "dependencies='1'");
    write_fmu("none", "dependencies=''");
    test_write("ring.conf", test_format("scenario {%s, connections = [a.y -> b.u, b.y -> a.u]}",
                                        rings[_i].units));
    const test_outcome outcome = test_shell("cosim-synth ring.conf");
    ASSERT_EXITS(outcome, rings[_i].status);
    if (rings[_i].explained) {
        ASSERT_CONTAINS(outcome.err, "a loop exists only because an FMU omits the dependencies");
        ASSERT_CONTAINS(outcome.err, ".outputs.\"y\" {dependencies = []}");
    } else {
        ASSERT_LACKS(outcome.err, "[assumed-loop]");
    }
}
END_TEST

int main(void) {
    TCase *tests = tcase_create("assumed");
    TEST_EACH(tests, only_a_loop_that_needs_the_assumption_is_explained, rings);
    return test_run(tests);
}
