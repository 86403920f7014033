#include "property/promela.h"

#include "support/support.h"
#include "support/tree.h"

#include <stdlib.h>

/* A value has two bits for each depth, and the rest of an int for its time. */
enum {
    DEEPEST = 8
};

typedef struct translator {
    const test_reference *reference;
    const test_mode *mode;
    FILE *stream;
    unsigned depth;
    const csk_loop *loops[DEEPEST + 1]; /* by depth, from 1 */
} translator;

CSK_PRINTF(2) static void put(const translator *out, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    (void)vfprintf(out->stream, format, arguments);
    va_end(arguments);
}

static void begin_line(const translator *out) {
    put(out, "\n%*s", 4 * (int)(out->depth + 2), "");
}

static bool lists(const translator *out, unsigned depth, csk_loop_kind kind, csk_id target) {
    return out->loops[depth]->kind == kind &&
           test_is_listed(out->reference, out->loops[depth], target);
}

static void put_get(const translator *out, const csk_action *action, csk_id unit) {
    const csk_scenario *scenario = out->reference->scenario;
    for (size_t i = 0; i < csk_feedthrough_count(scenario, action->target, out->mode->phase); i++) {
        const csk_id input = csk_feedthrough_input(scenario, action->target, out->mode->phase, i);
        if (out->mode->source[input] != CSK_NONE)
            put(out, "use_input(%u, %u, time(%u), GET_FEEDTHROUGH); ", out->depth, input, unit);
    }
    unsigned lives = 0;
    for (unsigned depth = 1; depth <= out->depth; depth++)
        if (out->loops[depth]->kind == CSK_FIXED_POINT)
            lives |= (2U + lists(out, depth, CSK_FIXED_POINT, action->target)) << (2 * (depth - 1));
    put(out, "%s(%u, %u, %u)", action->kind == CSK_GET ? "get" : "get_tentative", unit,
        action->target, lives);
}

static void put_set(const translator *out, const csk_action *action, csk_id unit) {
    const csk_id source = out->mode->source[action->target];
    if (source == CSK_NONE)
        put(out, "skip");
    else
        put(out, "set(%u, %u, %u, %s(%u), %d)", out->depth, unit, action->target,
            action->kind == CSK_SET ? "committed" : "tentative", source,
            out->mode->reactive[action->target]);
}

static void put_step(const translator *out, const csk_action *action, csk_span inputs) {
    const csk_id unit = action->target;
    const csk_request *requests = out->reference->algorithm->requests.items;
    if (action->request == CSK_NONE)
        put(out, "ask(h); ");
    else if (requests[action->request].same_as != CSK_NONE)
        put(out, "ask(same_as(%u)); ", requests[action->request].same_as);
    else
        put(out, "ask(%d); ", test_ticks(out->reference, requests[action->request].by));
    for (csk_id input = inputs.first; input < inputs.end; input++)
        if (out->mode->source[input] != CSK_NONE)
            put(out, "use_input(%u, %u, time(%u)%s, STEP_INPUT); ", out->depth, input, unit,
                out->mode->reactive[input] ? " + asked" : "");
    put(out, "step(%u)", unit);
    for (unsigned depth = 1; depth <= out->depth; depth++)
        if (lists(out, depth, CSK_NEGOTIATION, unit))
            put(out, "; negotiate(%u, %u)", depth, unit);
}

static void put_action(const translator *out, const csk_action *action) {
    const csk_id id = csk_action_unit(out->reference->scenario, action);
    const csk_unit *unit = &out->reference->scenario->units.items[id];
    const csk_span inputs = unit->ports[CSK_INPUT];
    begin_line(out);
    put(out, "d_step { ");
    if (csk_is_get(action->kind))
        put_get(out, action, id);
    else if (csk_is_set(action->kind))
        put_set(out, action, id);
    else if (action->kind == CSK_STEP)
        put_step(out, action, inputs);
    else if (action->kind == CSK_SAVE)
        put(out, "save(%u, %d, %u, %u)", id, unit->can_save, inputs.first, inputs.end);
    else
        put(out, "restore(%u, %u, %u)", id, inputs.first, inputs.end);
    put(out, " };");
}

static void put_end_of_pass(const translator *out, const csk_loop *loop) {
    begin_line(out);
    if (loop->kind == CSK_NEGOTIATION) {
        put(out, "if :: shortest(%u) == 0 -> break :: else -> shrink_step(%u) fi;", out->depth,
            out->depth);
        return;
    }
    for (csk_id i = loop->until.first; i < loop->until.end; i++) {
        const csk_id output = out->reference->algorithm->listed.items[i];
        put(out, "committed(%u) = tentative(%u); ", output, output);
    }
    put(out, "if :: settled[%u] -> break :: else fi;", out->depth);
}

static void put_actions(translator *out, csk_span actions);

static void put_loop(translator *out, const csk_loop *loop) {
    begin_line(out);
    const unsigned depth = ++out->depth;
    out->loops[depth] = loop;
    put(out, "do :: d_step { begin_pass(%u) };", depth);
    put_actions(out, loop->body);
    put_end_of_pass(out, loop);
    put_actions(out, loop->retry);
    begin_line(out);
    put(out, "d_step { end_retry(%u); compare_heads(%u) }; stop_if_broken()", depth, depth);
    out->depth--;
    begin_line(out);
    put(out, "od; skip; d_step { leave_loop(%u) };", depth);
}

static void put_actions(translator *out, csk_span actions) {
    const csk_algorithm *algorithm = out->reference->algorithm;
    for (csk_id i = actions.first; i < actions.end; i = csk_next_action(algorithm, i)) {
        const csk_action *action = &algorithm->actions.items[i];
        if (action->kind == CSK_LOOP)
            put_loop(out, &algorithm->loops.items[action->target]);
        else
            put_action(out, action);
    }
}

static void put_mode(translator *out, const test_mode *mode) {
    const csk_scenario *scenario = out->reference->scenario;
    const bool stepping = mode->phase == CSK_STEPPING;
    out->mode = mode;
    for (size_t unit = 0; stepping && unit < scenario->units.count; unit++)
        if (scenario->units.items[unit].can_reject)
            put(out, "\n        choose_limit(%zu); skip;", unit);
    put_actions(out, mode->actions);
    for (size_t input = 0; !stepping && input < scenario->inputs.count; input++)
        if (mode->source[input] != CSK_NONE)
            put(out, "\n        require(0, input(%zu) != 0, INIT_INCOMPLETE);", input);
    put(out, "\n        d_step { %sboundary() };", stepping ? "end_step(); " : "");
    for (size_t input = 0; input < scenario->inputs.count; input++)
        if (mode->source[input] == CSK_NONE)
            put(out, " input(%zu) = stamp(0);", input);
    put(out, "\n        stop_if_broken()\n    }");
}

/* Without configurations, `procedure` holds on to the one that the first step chose. */
void test_write_promela(const csk_model *model, int fineness, FILE *stream) {
    test_reference reference = test_reference_of(model, fineness);
    translator out = {.reference = &reference, .stream = stream};
    test_must(reference.depth <= DEEPEST ? CSK_OK : CSK_LIMIT);
    put(&out, "#define UNITS %zu\n#define INPUTS %zu\n#define OUTPUTS %zu\n",
        model->scenario.units.count, model->scenario.inputs.count, model->scenario.outputs.count);
    put(&out, "#define DEPTH %u\n#define FULL_STEP %d\n#include \"%s\"\n\nshort procedure;\n\n",
        reference.depth, reference.full_step, test_source_path("tests/property/rules.pml"));
    put(&out, "active proctype orchestrator() {\n    atomic {");
    put_mode(&out, &reference.modes[0]);
    put(&out, ";\n    do");
    for (size_t i = 1; i < reference.mode_count; i++) {
        put(&out, "\n    :: atomic {");
        if (!reference.switches)
            put(&out, " procedure == 0 || procedure == %zu -> procedure = %zu;", i, i);
        put_mode(&out, &reference.modes[i]);
    }
    put(&out, "\n    od;\nbroken:\n    skip; report()\n}\n");
    csk_arena_release(&reference.arena);
}

bool test_has_spin(void) {
    return system("spin -V >/dev/null 2>&1 && cc --version >/dev/null 2>&1") == 0;
}

test_rule test_spin_verdict(const csk_model *model, int fineness) {
    static const char violated[] = "assertion violated (fault[0]!=";
    FILE *stream = fopen("model.pml", "we");
    ck_assert_ptr_nonnull(stream);
    test_write_promela(model, fineness, stream);
    ck_assert_int_eq(fclose(stream), 0);
    const test_outcome search =
        test_shell("spin -a model.pml && cc -w -DSAFETY -DNOREDUCE -DVECTORSZ=16384 -o pan pan.c "
                   "&& ./pan -n -w16 -m200000");
    ASSERT_EXITS(search, 0);
    const char *found = strstr(search.out, violated);
    if (found)
        return (test_rule)strtoul(found + strlen(violated), NULL, 10);
    ASSERT_CONTAINS(search.out, "errors: 0");
    ASSERT_LACKS(search.out, "too small");
    ASSERT_LACKS(search.out, "not completed");
    return TEST_NO_RULE;
}
