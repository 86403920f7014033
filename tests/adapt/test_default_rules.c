/* An adaptation with no rules behaves as its inner FMUs do when cosim-run orchestrates them. */
#include "adapt/host.h"

#include "base/random.h"

enum {
    UNITS = 4,
#ifdef CSK_SANITIZED
    SEEDS = 6 /* each starts two commands, which is slow there */
#else
    SEEDS = 18
#endif
};

typedef struct drawing {
    csk_random random;
    bool reactive;    /* the adaptation */
    bool all_delayed; /* its inner FMUs */
    const char *inners, *couplings, *units, *connections, *inputs, *flags, *own, *exposed;
} drawing;

static void append(const char **text, const char *more) {
    *text = test_format("%s%s", *text, more);
}

/* `u` may feed through, so it comes from an earlier unit; `v` closes cycles where it is delayed. */
static void draw_input(drawing *state, unsigned unit, const char *port, bool reactive) {
    const unsigned sources = *port == 'v' && !reactive ? UNITS : unit;
    /* A delayed adaptation cannot give its inputs for t + H to anything that is reactive. */
    const bool may_be_outer = state->reactive || state->all_delayed || (!reactive && *port == 'v');
    if (reactive)
        append(&state->flags, test_format(" --reactive f%u.%s", unit, port));
    if (sources && csk_random_below(&state->random, 4) > 0) {
        const char *coupling = test_format(
            "f%u.y -> f%u.%s\n", (unsigned)csk_random_below(&state->random, sources), unit, port);
        append(&state->couplings, test_format("with %s", coupling));
        append(&state->connections, coupling);
    } else if (may_be_outer) {
        append(&state->connections, test_format("wave.sine -> f%u.%s\n", unit, port));
        append(&state->couplings,
               test_format("input ports %s%u -> f%u.%s\n", port, unit, unit, port));
        append(&state->inputs, test_format("wave.sine -> a.%s%u\n", port, unit));
    }
}

static void draw_unit(drawing *state, unsigned unit) {
    static const char *const parameters[] = {"a", "b", "c", "d", "x0"};
    const bool reactive = !state->all_delayed && csk_random_chance(&state->random, 50);
    const char *path = csk_random_below(&state->random, 3) ? "fmus/linear2.fmu" : "fmus/lag2.fmu";
    append(&state->inners, test_format("for inner fmu %s L f%u at \"%s\"\n",
                                       reactive ? "reactive" : "", unit, path));
    append(&state->units, test_format("f%u { path = \"%s\" }\n", unit, path));
    for (size_t i = 0; i < CSK_COUNT(parameters); i++) {
        const char *setting = test_format("f%u.%s=0.%u", unit, parameters[i],
                                          1 + (unsigned)csk_random_below(&state->random, 9));
        append(&state->own, test_format(" --set %s", setting));
        append(&state->exposed, test_format(" --set a.%s", setting));
    }
    draw_input(state, unit, "u", reactive);
    draw_input(state, unit, "v", reactive);
}

static test_results simulate(const char *units, const char *connections, const char *options) {
    test_write("s.conf",
               test_format("scenario { fmus { wave { path = \"examples/wave.fmu\" }\n%s}\n"
                           "connections = [%s] }",
                           units, connections));
    return test_simulate("s.conf --stop 2 --step 0.5 %s", options);
}

START_TEST(agrees_with_the_flat_scenario) {
    drawing state = {{(uint64_t)_i}, _i % 2, _i % 3 == 0, "", "", "", "", "", "", "", ""};
    for (unsigned unit = 0; unit < UNITS; unit++)
        draw_unit(&state, unit);
    const char *text =
        test_format("semantic adaptation %s mealy A at \"a.fmu\"\n%s%s",
                    state.reactive ? "reactive" : "delayed", state.inners, state.couplings);
    const char *form = test_explicit_form(text);
    ck_assert_str_eq(test_explicit_form(form), form);
    test_build(_i % 4 < 2 ? text : form);
    const test_results flat =
        simulate(state.units, state.connections, test_format("%s%s", state.flags, state.own));
    const test_results adapted = simulate("a { path = \"a.fmu\" }", state.inputs, state.exposed);
    ck_assert_uint_eq(adapted.table.rows, 5);
    for (size_t row = 0; row < adapted.table.rows; row++)
        for (unsigned unit = 0; unit < UNITS; unit++)
            ck_assert_msg(test_result(&flat, row, test_format("f%u.y", unit)) ==
                              test_result(&adapted, row, test_format("a.f%u_y", unit)),
                          "f%u.y differs in row %zu of\n%s", unit, row, form);
}

int main(void) {
    TCase *tests = tcase_create("default rules");
    tcase_add_loop_test(tests, agrees_with_the_flat_scenario, 0, SEEDS);
    return test_run_in_one_process(tests);
}
