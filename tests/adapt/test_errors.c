/* One description for each mistake, with the position and the words of its message. */
#include "adapt/host.h"

#define HEADER "semantic adaptation reactive mealy A a at \"a.fmu\"\n"
/* What follows begins on line 3. */
#define LAG HEADER "for inner fmu Lag f at \"examples/lag.fmu\"\n"
#define TYPES HEADER "for inner fmu T f at \"fmus/types2.fmu\"\n"
#define OVEN HEADER "for inner fmu O f at \"examples/oven.fmu\"\n"
#define RIGID HEADER "for inner fmu R f at \"fmus/rigid2.fmu\"\n"
#define GAINS                                                                                      \
    HEADER "for inner fmu G f at \"examples/gain.fmu\" for inner fmu G g at "                      \
           "\"examples/gain.fmu\"\n"

static const struct {
    const char *text;
    const char *expected;
} mistakes[] = {
    /* Syntax. */
    {"", "1:1: error: expected \"semantic adaptation\", found the end of the file"},
    {"semantic adaptation mealy A", "1:21: error: expected \"reactive\" or \"delayed\""},
    {"semantic adaptation delayed A", "1:29: error: expected \"moore\" or \"mealy\""},
    {"semantic adaptation delayed moore at \"a\"", "1:35: error: expected a name"},
    {"semantic adaptation delayed moore A at a.fmu", "1:40: error: expected the FMU's path"},
    {"semantic adaptation delayed moore A at \"\"", "1:40: error: this path is empty"},
    {HEADER "for inner fmu X at \"\"", "2:20: error: this path is empty"},
    {HEADER, "1:1: error: an adaptation needs an inner FMU"},
    {HEADER "with input ports u", "2:6: error: these ports belong to no inner FMU"},
    {LAG HEADER, "3:1: error: a file holds one adaptation"},
    {LAG "/* open", "3:1: error: this comment is never closed"},
    {LAG "param S := \"open;", "3:12: error: this string is not closed"},
    {LAG "input ports u (m", "3:15: error: this ( is not closed"},
    {LAG "param K = 1;", "3:9: error: expected \":=\", found \"=\"; write := to assign"},
    {LAG "param K := 1\nparam L := 2;", "3:13: error: expected \";\", found \"param\""},
    {LAG "param K := 10ms;", "3:12: error: 10ms is not a finite number"},
    {LAG "param K := 1e999;", "3:12: error: 1e999 is not a finite number"},
    {LAG "param K := true && true;", "3:17: error: unexpected &&; write and"},
    {LAG "param K := 1 $ 2;", "3:14: error: unexpected character $"},
    {LAG "param K := \x01;", "3:12: error: unexpected character U+0001"},
    {LAG "param K := 1 < 2 < 3;", "3:18: error: comparisons cannot be chained"},
    {LAG "param if := 1;", "3:7: error: expected a name, found \"if\""},
    {LAG "in rules { true -> {} \u2013> {}; }", "3:23: error: unexpected \u2013>; write -->"},
    {LAG "in rules { true {} }", "3:17: error: expected \"->\""},
    {LAG "output ports y -> f.y", "3:16: error: only the adaptation's own ports are bound"},
    {LAG "control rules { sin(t); }", "3:17: error: this value is not used"},
    {LAG "control rules { do_step(f, H); }", "3:17: error: do_step takes 3 arguments, not 2"},
    {LAG "control rules { return H; }\ncontrol rules {}", "4:1: error: an adaptation has one"},
    {LAG "control rules { return H;", "3:26: error: expected a statement or \"}\", found the end"},
    {LAG "rules {}", "3:1: error: expected for, with, coupled"},
    /* Names. */
    {LAG "control rules { dostep(f, t, H); }",
     "3:17: error: unknown function dostep; did you mean \"do_step\"?"},
    {LAG "param RATE := 1; control rules { return H / RTAE; }",
     "3:45: error: unknown name RTAE; did you mean \"RATE\"?"},
    {LAG "control rules { return do_step(g, t, H); }",
     "3:32: error: there is no inner FMU named g"},
    {LAG "output ports n <- f.step", "3:19: error: f has no output named step; did you mean"},
    {LAG "output ports n <- f.u", "3:19: error: f.u is an input, and an output is needed here"},
    {LAG "with output ports y\noutput ports n <- f.steps", "named steps in its list of ports"},
    {LAG "with input ports y with output ports steps",
     "3:18: error: f.y is listed as an input, but its causality"},
    {LAG "with output ports stpes", "3:19: error: examples/lag.fmu has no output named stpes; did"},
    {LAG "with input ports u, v \"u\"", "3:21: error: u is declared twice"},
    {LAG "with input ports x \"u\" with output ports x \"y\"", "3:42: error: x is declared twice"},
    {LAG "control rules { return a.w; }", "3:24: error: a has no port named w"},
    {LAG "control rules { if (true) { var x := H; } return x; }", "3:50: error: unknown name x; a"},
    {LAG "param K := 1; in var K := 2;", "3:22: error: K is declared twice\n3:7: note:"},
    {LAG "param u := 1; input ports u", "3:27: error: u is declared twice"},
    {LAG "param K := 1; control rules { var K := 2; return H; }",
     "3:35: error: K is declared twice"},
    {LAG "control rules { for (var i in 0 .. 2) { var i := 1; } return H; }",
     "3:45: error: i is declared twice"},
    {LAG "output ports y out rules { true -> {} --> { y := -y; }; }",
     "3:51: error: y could be f.y or the adaptation's output a.y; say which"},
    {LAG "param h := 1;", "3:7: error: h is built in"},
    {LAG "for inner fmu Lag f at \"x\"", "3:15: error: f is already the name of another inner FMU"},
    {GAINS "output ports z <- y", "3:19: error: several inner FMUs have an output named y"},
    {LAG "param K := L, L := 1;", "3:12: error: the value of K cannot use L, but only earlier"},
    {LAG "in var x := 1; out var z := x;", "3:29: error: the value of z cannot use x"},
    /* Types. */
    {TYPES "input ports Real x -> f.boolean_in",
     "3:18: error: f.boolean_in is a Bool, and cannot take a number"},
    {TYPES "with f.real -> f.int32_in", "3:6: error: f.int32_in is an Integer, and cannot take a"},
    {TYPES "with f.string -> f.real_in",
     "3:6: error: f.real_in is a number, and cannot take a Str"},
    {LAG "with input ports Bool u", "3:23: error: f.u is declared Bool, but the FMU's is Real"},
    {LAG "param K := 1 + true;", "3:16: error: + needs a number here, not a Bool"},
    {LAG "param K := 1 == \"1\";", "3:17: error: == needs a number here, not a String"},
    {LAG "param Integer K := 4 / 2;", "3:15: error: K is an Integer, and cannot take a Real"},
    {LAG "control rules { if (H) {} return H; }",
     "3:21: error: if needs a Bool here, not a number"},
    {LAG "control rules { return true; }", "3:24: error: return needs a number here"},
    {LAG "control rules { var x := save_state(f); return H; }", "3:26: error: save_state gives no"},
    {LAG "in rules { u -> {}; }", "3:12: error: a rule's condition needs a Bool here"},
    {TYPES "in var i := 0, j := 0; in rules { true -> { j := i; i := 0.5; }\n"
           "--> { f.int32_in := j; }; }",
     "4:7: error: f.int32_in is an Integer, and cannot take a Real"},
    {LAG "param K := 1 / 0;", "3:7: error: K would start at inf, which is not a finite number"},
    {LAG "param K := 3000000000;",
     "3:7: error: K would start at 3000000000, which is not a 32-bit"},
    {LAG "param S := \"\\u{1}\";", "error: a variable's start has a control character"},
    /* Units. */
    {OVEN "input ports x (m) -> f.setting",
     "3:13: error: incompatible units: x is in m, and f.setting is in degC"},
    {OVEN "with input ports setting (kg)",
     "3:27: error: incompatible units: f.setting is declared"},
    {LAG "with input ports u (Hz)\ninput ports x (s) -> f.u", "4:13: error: incompatible units"},
    {LAG "with input ports u (mW)\ninput ports x (lg(re 1 mW)) -> f.u",
     "is not linear needs a rule"},
    {GAINS "with input ports u (N) with output ports y (m)\nwith g.y -> g.u",
     "4:6: error: incompatible units: g.y is in m, and g.u is in N"},
    {LAG "input ports u (furlongz)", "3:16: error: unknown unit furlongz"},
    /* Wiring. */
    {LAG "output ports y", "3:14: error: output y is unbound; write y <- f.y"},
    {GAINS "with f.y -> g.u\ninput ports x -> g.u", "4:13: error: g.u has two sources\n3:6: note:"},
    {GAINS "with f.y -> g.u\nin rules { true -> {} --> { g.u := 1; }; }",
     "4:29: error: g.u is coup"},
    {GAINS "with f.y -> g.u\nwith g.y -> f.u", "lies on a cycle, so the inner FMUs have no order"},
    {HEADER "for inner fmu reactive L f at \"examples/lag.fmu\"\nwith f.y -> f.u",
     "3:6: error: f.y -> f.u lies on a cycle"},
    /* A built-in or an assignment outside its block. */
    {LAG "in rules { true -> { do_step(f, 0, 1); }; }",
     "3:22: error: do_step is available only in the control rules"},
    {LAG "out rules { true -> { save_state(f); }; }", "3:23: error: save_state is available only"},
    {LAG "in rules { true -> {} --> { f.u := t; }; }",
     "3:36: error: t is available only in the control rules"},
    {LAG "control rules { return h; }", "3:24: error: h is available only in the second block"},
    {LAG "in rules { dt > 0 -> {}; }", "3:12: error: dt is available only in"},
    {LAG "out rules { true -> {} --> { y := H; }; }", "3:35: error: H is available only in"},
    {LAG "param K := t;", "3:12: error: t is available only in"},
    {LAG "in rules { true -> { return 1; }; }", "3:22: error: return is available only in"},
    {LAG "control rules { break; return H; }", "3:17: error: break is outside any loop"},
    {LAG "control rules { H := 1; return H; }", "3:17: error: H is built in, and cannot be"},
    {LAG "param K := 1; control rules { K := 2; return H; }", "3:31: error: K is a parameter"},
    {LAG "in var x := 0; control rules { x := 1; return H; }",
     "3:32: error: x is an in variable, which is assigned in the first block of an in rule"},
    {LAG "in rules { true -> { f.u := 1; }; }",
     "3:22: error: f.u is an inner FMU's input, which is"},
    {LAG "out rules { true -> {} --> { y := f.u; }; }", "3:35: error: f.u is an inner FMU's input"},
    /* Termination. */
    {LAG "control rules { for (var i in 0 .. H) {} return H; }",
     "3:36: error: a loop needs a static range, made of numbers and parameters; H is known only"},
    {LAG "control var n := 3; control rules { for (var i in 0 .. n) {} return H; }",
     "3:56: error: a loop needs a static range"},
    {LAG "control rules { for (var i in get_next_time_step(f) .. 9) {} return H; }",
     "3:31: error: a loop needs a static range"},
    {LAG "control rules { while (true) {} }", "3:17: error: a loop needs a static range"},
    {LAG "control rules { for (var i in 0 .. 3) { i := 0; } return H; }",
     "3:41: error: i is a loop"},
    {LAG "control rules { }", "3:17: error: the control rules may not return"},
    {LAG "control rules { if (t > 1) { return H; } }", "3:42: error: the control rules may not"},
    {LAG "control rules { for (var i in 0 .. 1) { return H; } }", "3:53: error: the control rules"},
    {HEADER "for inner fmu A f at \"./a.fmu\"",
     "2:22: error: recursion between adaptations: A contains A\n"
     "1:1: note: A is itself written to a.fmu"},
    {HEADER "for inner fmu A f", "2:15: error: recursion between adaptations"},
    /* Rollback. */
    {RIGID "control rules { save_state(f); rollback(f); return H; }",
     "3:32: error: rollback needs f to roll back, which it cannot"},
    {RIGID "control rules { return get_next_time_step(f); }",
     "3:24: error: get_next_time_step needs"},
    {LAG "control rules { rollback(f); return H; }",
     "3:17: error: f is rolled back, but never saved"},
    {RIGID "for inner fmu reactive rejecting L g at \"fmus/lag2.fmu\" with f.x -> g.u",
     "2:15: error: f cannot roll back, which the adaptation must when g rejects"},
    /* Inner FMUs. */
    {HEADER "for inner fmu X f at \"x.fmu\"", "2:22: error: cannot find the inner FMU x.fmu"},
    {HEADER "for inner fmu X f", "2:15: error: X is not an imported adaptation"},
    {HEADER "for inner fmu X f at \"fmus/lag3.fmu\"", "2:22: error: fmus/lag3.fmu is an FMI 3 FMU"},
};

START_TEST(reports_each_mistake) {
    csk_status status = CSK_OK;
    ASSERT_CONTAINS(test_check_adaptation(mistakes[_i].text, 0, &status), mistakes[_i].expected);
    ck_assert_int_eq(status, CSK_BAD_INPUT);
}

static const struct {
    const char *text;
    const char *expected;
} doubts[] = {
    {LAG "input ports x", "3:13: warning: input x is bound to nothing, and no rule reads it "
                          "[unused-input]\n"},
    {OVEN "with input ports setting (K)",
     "3:27: warning: the FMU says that f.setting is in degC; its values are taken to be in K as "
     "they are [unit-overridden]\n"},
    {"import Gone\n" LAG,
     "1:8: warning: this import is ignored, because there is no file Gone.sa [missing-import]\n"},
    {HEADER "for inner fmu X f at \"x.fmu\" with input ports u",
     "2:22: warning: cannot find x.fmu, so its ports are taken as listed and its capabilities go "
     "unchecked [missing-fmu]\n"},
    {OVEN "with input ports setting (celsius)", ""},
};

START_TEST(warns_of_each_doubt) {
    csk_status status = CSK_FAILED;
    ck_assert_str_eq(test_check_adaptation(doubts[_i].text, CSK_ADAPT_ALLOW_MISSING, &status),
                     doubts[_i].expected);
    ck_assert_int_eq(status, CSK_OK);
}

START_TEST(reports_every_unknown_name_in_one_run) {
    ck_assert_str_eq(test_check_adaptation(LAG "control rules { return one +\nanother; }", 0, NULL),
                     "3:24: error: unknown name one\n4:1: error: unknown name another\n");
}

static const char *adaptation_of(const char *name, const char *preamble, const char *inner) {
    return test_format("%s semantic adaptation delayed moore %s at \"%s.fmu\"\nfor inner fmu %s",
                       preamble, name, name, inner);
}

static const char *const ways_to_c[] = {"c f at \"c.sa\"", "c f at \"c.fmu\"", "c f"};

START_TEST(finds_recursion_through_other_files) {
    test_write("b.sa", adaptation_of("b", _i == 2 ? "import c" : "", ways_to_c[_i]));
    test_write("c.sa", adaptation_of("c", "", "A g at \"a.fmu\""));
    ASSERT_CONTAINS(
        test_check_adaptation(HEADER "for inner fmu b f at \"b.sa\"", 0, NULL),
        "2:22: error: recursion between adaptations: A contains b contains c contains A");
}

static const char *repeated(const char *part, size_t count) {
    const size_t length = strlen(part);
    char *text = CSK_NEW(test_arena(), char, length *count + 1);
    for (size_t i = 0; i < length * count; i++)
        text[i] = part[i % length];
    return text;
}

static const char *const depths[][2] = {{"param K := ", "("},
                                        {"param K := ", "-"},
                                        {"param K := ", "1+"},
                                        {"param K := ", "abs("},
                                        {"control rules {", "if (true) {"},
                                        {"control rules {", "if (true) {} else "}};

START_TEST(stops_at_the_limit_of_depth) {
    csk_status status = CSK_OK;
    const char *text = test_format(LAG "%s%s", depths[_i][0], repeated(depths[_i][1], 100000));
    ASSERT_CONTAINS(test_check_adaptation(text, 0, &status), "than the limit of");
    ck_assert_int_eq(status, CSK_LIMIT);
}

START_TEST(stops_at_the_limit_of_nested_adaptations) {
    csk_status status = CSK_OK;
    test_write("n0.sa", adaptation_of("n0", "", "L f at \"examples/lag.fmu\""));
    for (int i = 1; i <= 15; i++)
        test_write(
            test_format("n%d.sa", i),
            adaptation_of(test_format("n%d", i), "", test_format("N f at \"n%d.sa\"", i - 1)));
    ck_assert_str_eq(test_check_adaptation(HEADER "for inner fmu N f at \"n14.sa\"", 0, NULL), "");
    ASSERT_CONTAINS(test_check_adaptation(HEADER "for inner fmu N f at \"n15.sa\"", 0, &status),
                    "nested more deeply than the limit of 16");
    ck_assert_int_eq(status, CSK_LIMIT);
}

int main(void) {
    TCase *tests = tcase_create("errors");
    TEST_EACH(tests, reports_each_mistake, mistakes);
    TEST_EACH(tests, warns_of_each_doubt, doubts);
    tcase_add_test(tests, reports_every_unknown_name_in_one_run);
    TEST_EACH(tests, finds_recursion_through_other_files, ways_to_c);
    TEST_EACH(tests, stops_at_the_limit_of_depth, depths);
    tcase_add_test(tests, stops_at_the_limit_of_nested_adaptations);
    return test_run_in_one_process(tests);
}
