/* Couplings that are routed through a random tree of SSP systems come out as they went in. */
#include "support/descriptions.h"
#include "support/scenarios.h"

enum {
    SYSTEMS = 5,
    UNITS = 6,
    OUTPUTS = 2 * UNITS
};

typedef struct tree {
    csk_random random;
    size_t parent[SYSTEMS]; /* always an earlier system */
    size_t home[UNITS];
    const char *body[SYSTEMS];     /* connectors and connections */
    bool passes[SYSTEMS][OUTPUTS]; /* the system has a connector for that output */
} tree;

static bool holds(const tree *state, size_t system, size_t unit) {
    size_t at = state->home[unit];
    while (at > system)
        at = state->parent[at];
    return at == system;
}

static const char *end_text(const char *side, const char *element, const char *connector) {
    return test_format("%sElement='%s' %sConnector='%s' ", side, element, side, connector);
}

static const char *route(tree *state, size_t system, size_t output, const char **connector);

/* Within `system`, joins `output` to a connector, written either way round. */
static void join(tree *state, size_t system, size_t output, const char *element, const char *name) {
    const char *connector = NULL;
    const char *source = route(state, system, output, &connector);
    const bool reversed = csk_random_chance(&state->random, 50);
    state->body[system] =
        test_format("%s<Connections><Connection %s%s/></Connections>", state->body[system],
                    end_text(reversed ? "end" : "start", source, connector),
                    end_text(reversed ? "start" : "end", element, name));
}

/* Gives the element and the connector at which `output` is to be had within `system`. */
static const char *route(tree *state, size_t system, size_t output, const char **connector) {
    const size_t unit = output / 2;
    *connector = output % 2 ? "y" : "z";
    if (state->home[unit] == system)
        return test_format("u%zu", unit);
    const bool below = holds(state, system, unit);
    size_t gate = below ? state->home[unit] : system;
    while (below && state->parent[gate] != system)
        gate = state->parent[gate];
    const char *element = test_format("s%zu", gate);
    *connector = test_format("c%zu", output);
    if (!state->passes[gate][output]) {
        state->passes[gate][output] = true;
        state->body[gate] =
            test_format("%s<Connectors><Connector name='%s' kind='%s'/></Connectors>",
                        state->body[gate], *connector, below ? "output" : "input");
        join(state, below ? gate : state->parent[gate], output, below ? "" : element, *connector);
    }
    return below ? element : "";
}

static const char *unit_name(const tree *state, size_t unit) {
    const char *name = test_format("u%zu", unit);
    for (size_t at = state->home[unit]; at; at = state->parent[at])
        name = test_format("s%zu_%s", at, name);
    return name;
}

static const char *system_text(const tree *state, size_t system) {
    const char *elements = "";
    for (size_t unit = 0; unit < UNITS; unit++)
        if (state->home[unit] == system)
            elements = test_format("%s<Component name='u%zu' source='a.fmu'/>", elements, unit);
    for (size_t inner = system + 1; inner < SYSTEMS; inner++)
        if (state->parent[inner] == system)
            elements = test_format("%s%s", elements, system_text(state, inner));
    return test_format("<System name='s%zu'><Elements>%s</Elements>%s</System>\n", system, elements,
                       state->body[system]);
}

static void check_round(size_t round) {
    tree state = {.random = test_random_for(round)};
    const char *expected[2 * UNITS];
    for (size_t system = 0; system < SYSTEMS; system++) {
        state.parent[system] = system ? csk_random_below(&state.random, system) : 0;
        state.body[system] = "";
    }
    for (size_t unit = 0; unit < UNITS; unit++)
        state.home[unit] = csk_random_below(&state.random, SYSTEMS);
    for (size_t input = 0; input < CSK_COUNT(expected); input++) {
        const size_t output = csk_random_below(&state.random, OUTPUTS);
        const char *name = input % 2 ? "u" : "v";
        join(&state, state.home[input / 2], output, test_format("u%zu", input / 2), name);
        expected[input] = test_format(" %s.%s -> %s.%s\n", unit_name(&state, output / 2),
                                      output % 2 ? "y" : "z", unit_name(&state, input / 2), name);
    }
    const test_import result = test_import_text(
        "system.ssd", test_format("<SystemStructureDescription>%s</SystemStructureDescription>",
                                  system_text(&state, 0)));
    ck_assert_str_eq(result.messages, "");
    for (size_t input = 0; input < CSK_COUNT(expected); input++)
        ASSERT_CONTAINS(result.conf, expected[input]);
}

START_TEST(flattening_keeps_every_coupling) {
    test_write_fmu("a.fmu", test_plain_description());
    for (size_t round = 0; round < test_rounds(100); round++)
        check_round(round);
}
END_TEST

int main(void) {
    TCase *tests = tcase_create("flattening");
    tcase_add_test(tests, flattening_keeps_every_coupling);
    return test_run(tests);
}
