/* The conventions, as the explicit form shows them. */
#include "adapt/host.h"

#include <stdio.h>

#define HEADER "semantic adaptation reactive mealy A a at \"a.fmu\"\n"
#define LAG HEADER "for inner fmu Lag f at \"examples/lag.fmu\"\n"
#define GAINS                                                                                      \
    HEADER "for inner fmu reactive G f at \"examples/gain.fmu\"\n"                                 \
           "for inner fmu reactive G g at \"examples/gain.fmu\"\n"
#define MISSING HEADER "for inner fmu X f at \"x.fmu\" with input ports u with output ports y\n"

static const struct {
    const char *text;
    const char *present;
    const char *absent;
} conventions[] = {
    {GAINS "with g.y -> f.u",
     "do_step(g, t, H);\n    f.u := stored_g_y;\n    var Real H_f := do_step(f, t, H);\n"
     "    return min(H_g, H_f);",
     "refresh"},
    {GAINS, "input ports Real f_u,\n            Real f_offset,\n            Real g_u,", "<-"},
    {GAINS "input ports u",
     "f.u := stored_a_u;\n        f.offset := stored_a_f_offset;\n"
     "        g.u := stored_a_u;",
     "f_u"},
    {LAG, "f.u := f.u;\n    var Real H_f := do_step(f, t, H);\n    refresh(f);", "min"},
    {LAG "input ports x -> f.u", "f.u := stored_a_x;", "a.u"},
    {LAG "in rules { true -> {} --> { f.u := 1; }; }", "f.u := 1;", "\ninput ports"},
    {LAG "in rules { true -> {} --> { f.u := 2 * u; }; }", "f.u := 2 * stored_a_u;",
     "f.u := stored_a_u;"},
    {LAG "output ports u <- f.y", "input ports Real f_u\n", "stored_a_u"},
    {LAG "param INIT_A_U := 3;", "param Real INIT_A_U := 3,", "INIT_A_U_"},
    {LAG "control var stored_f_y := true; control rules { var stored_a_u := f.y; return H; }",
     "var Real stored_a_u := stored_f_y_;", "stored_f_y := f.y"},
    {LAG "control var x := 0; in var z := 0; control rules { x := z; return H; }\n"
         "in rules { true -> { z := u; }; }",
     "control var Real x := 0;", "Integer z"},
    {GAINS "with f.y -> g.u control rules { do_step(g, t, H); if (t > 1) { do_step(g, t, H); }\n"
           "return H; }",
     "if (t > 1) {\n        g.u := stored_f_y;\n        do_step(g, t, H);", "H_g"},
    {GAINS "with f.y -> g.u control rules { g.u := 1; do_step(g, t, H); return H; }", "g.u := 1;",
     "g.u := stored"},
    {HEADER "for inner fmu O f at \"examples/oven.fmu\" output ports hot (degF) <- f.temperature",
     "a.hot := stored_f_temperature * 1.8 + 32.0;", "<-"},
    {MISSING "control rules { if (u and f.y == \"x\") { return 0; } return H; }",
     "with input ports Bool u\n    with output ports String y", "Real u"},
    {"module M " MISSING "input ports Real x \"x[1] \\\"\\\\\" (m/s) -> f.u",
     "input ports Real x \"x[1] \\\"\\\\\" (m/s)\n", "->  "},
};

START_TEST(applies_each_convention_once) {
    const char *form = test_explicit_form(conventions[_i].text);
    ASSERT_CONTAINS(form, conventions[_i].present);
    ASSERT_LACKS(form, conventions[_i].absent);
    ck_assert_str_eq(test_explicit_form(form), form);
}

START_TEST(names_ports_that_are_not_identifiers) {
    test_write("x/modelDescription.xml",
               "<fmiModelDescription fmiVersion='2.0' modelName='x' guid='g'>"
               "<CoSimulation modelIdentifier='x'/><ModelVariables>"
               "<ScalarVariable name='u[1]' valueReference='0' causality='input'><Real start='-2'/>"
               "</ScalarVariable><ScalarVariable name='u(1)' valueReference='1' causality='input'>"
               "<Real start='0' unit='widgets'/></ScalarVariable>"
               "</ModelVariables><ModelStructure/></fmiModelDescription>");
    const char *form = test_explicit_form(HEADER "for inner fmu X f at \"x\"");
    ASSERT_CONTAINS(form, "\ninput ports Real u_1_ \"u[1]\",\n            Real u_1__5 \"u(1)\"\n");
    ASSERT_CONTAINS(form, "INIT_A_U_1_ := -2.0");
    ck_assert_str_eq(test_explicit_form(form), form);
}

static const struct {
    const char *folder;
    const char *scenario;
    const char *adaptations[7]; /* innermost first */
} scenarios[] = {{"examples", "unit_conversion", {"unit_conversion"}},
                 {"examples", "interpolation", {"interpolation"}},
                 {"examples", "fixed_point", {"fixed_point"}},
                 {"examples", "quantization", {"quantization"}},
                 {"examples", "timed", {"timed"}},
                 {"window",
                  "scenario",
                  {"window_sa", "loop_sa", "rate_sa", "power_sa", "lazy_sa", "controller_sa"}}};

START_TEST(compiles_to_the_same_behaviour) {
    const char *folder = scenarios[_i].folder;
    const char *scenario = scenarios[_i].scenario;
    test_link_fmus();
    ASSERT_EXITS(test_shell("cp %s/*.fmu %s/*.sa %s/*.conf .", folder, folder, folder), 0);
    for (const char *const *name = scenarios[_i].adaptations; *name; name++) {
        (void)remove(test_format("%s.fmu", *name));
        test_build_file(test_format("%s.sa", *name), true);
    }
    ASSERT_EXITS(test_shell("cosim-run %s.conf -o long.csv && cosim-run %s/%s.conf -o short.csv &&"
                            " cmp long.csv short.csv",
                            scenario, folder, scenario),
                 0);
}

int main(void) {
    TCase *tests = tcase_create("explicit");
    TEST_EACH(tests, applies_each_convention_once, conventions);
    tcase_add_test(tests, names_ports_that_are_not_identifiers);
    TEST_EACH(tests, compiles_to_the_same_behaviour, scenarios);
    return test_run_in_one_process(tests);
}
