#include "property/interpreter.h"

#include "support/tree.h"

enum {
    MOST_PORTS = 32,
    MOST_LOOPS = 12,
    EMPTY = -1
};

/* The sets have a bit for each depth of loop. A value that a fixed-point loop read is `current` for
 * the rest of that pass, then `guess` for one more if its output is listed, then `left_over`. */
typedef struct value {
    int16_t time;
    uint16_t current;
    uint16_t guess;
    uint16_t left_over;
} value;

enum {
    COMMITTED,
    TENTATIVE,
    INPUT,
    SAVED_INPUT,
    PLACES
};

/* A retry undoes these. Zero means none. */
typedef struct steps_taken {
    int16_t accepted[TEST_MOST_UNITS];
    int16_t shortest[MOST_LOOPS]; /* rejected step in this pass of the negotiation at each depth */
} steps_taken;

/* It has no padding, so it can be compared as bytes. */
typedef struct state {
    value values[PLACES][MOST_PORTS];
    int16_t time[TEST_MOST_UNITS];
    int16_t saved_time[TEST_MOST_UNITS];
    int16_t h;
    steps_taken taken;
} state;

typedef struct run {
    const test_reference *reference;
    const test_mode *mode;
    state now;
    int limits[TEST_MOST_UNITS];
    unsigned depth;
    const csk_loop *loops[MOST_LOOPS];
    test_rule faults[MOST_LOOPS + 1]; /* the first in each open pass; the one at 0 is final */
} run;

static void require_at(run *r, unsigned depth, bool holds, test_rule rule) {
    if (!holds && !r->faults[depth])
        r->faults[depth] = rule;
}

static void use(run *r, value used, bool timely, test_rule rule) {
    require_at(r, r->depth, timely, rule);
    require_at(r, r->depth, !used.left_over, TEST_LOOP_GUESS);
}

static void use_input(run *r, csk_id input, int time, test_rule rule) {
    const value held = r->now.values[INPUT][input];
    if (r->mode->source[input] != CSK_NONE)
        use(r, held, held.time == time, rule);
}

static void get(run *r, const csk_action *action, csk_id unit) {
    const csk_scenario *scenario = r->reference->scenario;
    const csk_id output = action->target;
    value read = {.time = r->now.time[unit]};
    for (size_t i = 0; i < csk_feedthrough_count(scenario, output, r->mode->phase); i++)
        use_input(r, csk_feedthrough_input(scenario, output, r->mode->phase, i), read.time,
                  TEST_GET_FEEDTHROUGH);
    for (unsigned depth = 0; depth < r->depth; depth++) {
        if (r->loops[depth]->kind != CSK_FIXED_POINT)
            continue;
        read.current |= (uint16_t)(1U << depth);
        if (test_is_listed(r->reference, r->loops[depth], output))
            read.guess |= (uint16_t)(1U << depth);
    }
    r->now.values[TENTATIVE][output] = read;
    if (action->kind == CSK_GET)
        r->now.values[COMMITTED][output] = read;
}

static void set(run *r, const csk_action *action, csk_id unit) {
    const csk_id source = r->mode->source[action->target];
    if (source == CSK_NONE)
        return;
    const value given = r->now.values[action->kind == CSK_SET ? COMMITTED : TENTATIVE][source];
    const int time = r->now.time[unit];
    use(r, given, r->mode->reactive[action->target] ? given.time > time : given.time == time,
        TEST_SET_VALUE);
    r->now.values[INPUT][action->target] = given;
}

static int size_asked(const run *r, const csk_action *action) {
    if (action->request == CSK_NONE)
        return r->now.h;
    const csk_request *request = &r->reference->algorithm->requests.items[action->request];
    if (request->same_as == CSK_NONE)
        return test_ticks(r->reference, request->by);
    const int followed = r->now.taken.accepted[request->same_as];
    return followed ? followed : r->now.h;
}

static void step(run *r, const csk_action *action, csk_span inputs) {
    const csk_id unit = action->target;
    const int asked = size_asked(r, action);
    const int16_t accepted = (int16_t)(asked < r->limits[unit] ? asked : r->limits[unit]);
    require_at(r, 0, asked != 0, TEST_STEP_SIZE);
    for (csk_id input = inputs.first; input < inputs.end; input++)
        use_input(r, input, r->now.time[unit] + (r->mode->reactive[input] ? asked : 0),
                  TEST_STEP_INPUT);
    r->now.time[unit] = (int16_t)(r->now.time[unit] + accepted);
    r->now.taken.accepted[unit] = accepted;
    for (unsigned depth = 0; accepted < asked && depth < r->depth; depth++) {
        int16_t *shortest = &r->now.taken.shortest[depth];
        if (r->loops[depth]->kind == CSK_NEGOTIATION &&
            test_is_listed(r->reference, r->loops[depth], unit) &&
            (!*shortest || accepted < *shortest))
            *shortest = accepted;
    }
}

static void copy_inputs(run *r, size_t to, size_t from, csk_span inputs) {
    for (csk_id input = inputs.first; input < inputs.end; input++)
        r->now.values[to][input] = r->now.values[from][input];
}

static void act(run *r, const csk_action *action) {
    const csk_id id = csk_action_unit(r->reference->scenario, action);
    const csk_unit *unit = &r->reference->scenario->units.items[id];
    if (csk_is_get(action->kind)) {
        get(r, action, id);
    } else if (csk_is_set(action->kind)) {
        set(r, action, id);
    } else if (action->kind == CSK_STEP) {
        step(r, action, unit->ports[CSK_INPUT]);
    } else if (action->kind == CSK_SAVE) {
        require_at(r, 0, unit->can_save, TEST_SAVE_UNSUPPORTED);
        r->now.saved_time[id] = r->now.time[id];
        copy_inputs(r, SAVED_INPUT, INPUT, unit->ports[CSK_INPUT]);
    } else {
        require_at(r, 0, r->now.saved_time[id] != EMPTY, TEST_RESTORE_UNSAVED);
        r->now.time[id] = r->now.saved_time[id];
        copy_inputs(r, INPUT, SAVED_INPUT, unit->ports[CSK_INPUT]);
    }
}

static void age(value *aged, uint16_t bit) {
    if (aged->current & bit && aged->guess & bit) {
        aged->current ^= bit;
    } else if ((aged->current | aged->guess) & bit) {
        aged->current &= (uint16_t)~bit;
        aged->guess &= (uint16_t)~bit;
        aged->left_over |= bit;
    }
}

/* A left-over is no better once its loop has ended, so it then counts as no value. This is stricter
 * than loop-guess alone, which speaks only of uses within the loop. */
static void forget(value *kept, uint16_t bit) {
    if (kept->left_over & bit)
        kept->time = EMPTY;
    kept->current &= (uint16_t)~bit;
    kept->guess &= (uint16_t)~bit;
    kept->left_over &= (uint16_t)~bit;
}

static void change_values(run *r, void (*change)(value *, uint16_t)) {
    for (size_t place = 0; place < PLACES; place++)
        for (size_t port = 0; port < MOST_PORTS; port++)
            change(&r->now.values[place][port], (uint16_t)(1U << (r->depth - 1)));
}

/* Gives whether the pass is accepted. */
static bool end_pass(run *r, const csk_loop *loop, bool settled) {
    const int16_t shortest = r->now.taken.shortest[r->depth - 1];
    if (loop->kind == CSK_NEGOTIATION) {
        require_at(r, 0, shortest < r->now.h, TEST_LOOP_RETRY);
        if (shortest)
            r->now.h = shortest;
        return !shortest;
    }
    for (csk_id i = loop->until.first; i < loop->until.end; i++) {
        const csk_id output = r->reference->algorithm->listed.items[i];
        r->now.values[COMMITTED][output] = r->now.values[TENTATIVE][output];
    }
    return settled;
}

static void perform(run *r, csk_span actions);

static void repeat(run *r, const csk_loop *loop) {
    r->loops[r->depth++] = loop;
    for (bool settled = false; !r->faults[0];) {
        const state head = r->now;
        r->faults[r->depth] = TEST_NO_RULE;
        perform(r, loop->body);
        if (end_pass(r, loop, settled))
            break;
        perform(r, loop->retry);
        require_at(r, 0, !memcmp(head.time, r->now.time, sizeof head.time), TEST_LOOP_RETRY);
        r->now.taken = head.taken;
        change_values(r, age);
        settled = memcmp(&head, &r->now, sizeof head) == 0;
    }
    change_values(r, forget);
    r->depth--;
    require_at(r, r->depth, !r->faults[r->depth + 1], r->faults[r->depth + 1]);
}

static void perform(run *r, csk_span actions) {
    const csk_algorithm *algorithm = r->reference->algorithm;
    for (csk_id i = actions.first; i < actions.end && !r->faults[0];
         i = csk_next_action(algorithm, i)) {
        const csk_action *action = &algorithm->actions.items[i];
        if (action->kind == CSK_LOOP)
            repeat(r, &algorithm->loops.items[action->target]);
        else
            act(r, action);
    }
}

/* The ports that are fresh, as sets of bits. */
typedef struct boundary {
    uint32_t fresh[SAVED_INPUT];
} boundary;

typedef struct search {
    test_reference reference;
    CSK_VECTOR(boundary) reached;
    unsigned broken;
} search;

static void start_from(run *r, const boundary *start) {
    for (size_t place = 0; place < PLACES; place++)
        for (size_t port = 0; port < MOST_PORTS; port++)
            r->now.values[place][port].time =
                place < SAVED_INPUT && start->fresh[place] >> port & 1U ? 0 : EMPTY;
    for (size_t unit = 0; unit < TEST_MOST_UNITS; unit++)
        r->now.saved_time[unit] = EMPTY;
    r->now.h = (int16_t)r->reference->full_step;
}

static boundary finish(run *r) {
    const csk_scenario *scenario = r->reference->scenario;
    const bool stepping = r->mode->phase == CSK_STEPPING;
    const int time = r->now.time[0];
    boundary end = {{0}};
    for (size_t unit = 0; stepping && unit < scenario->units.count; unit++)
        require_at(r, 0, r->now.time[unit] == time && time > 0, TEST_LOCKSTEP);
    for (size_t place = 0; place < SAVED_INPUT; place++)
        for (size_t port = 0; port < MOST_PORTS; port++)
            end.fresh[place] |= (uint32_t)(r->now.values[place][port].time == time) << port;
    for (size_t input = 0; input < scenario->inputs.count; input++) {
        end.fresh[INPUT] |= (uint32_t)(r->mode->source[input] == CSK_NONE) << input;
        require_at(r, 0, stepping || end.fresh[INPUT] >> input & 1U, TEST_INIT_INCOMPLETE);
    }
    return end;
}

static test_rule advance(const test_reference *reference, const test_mode *mode, const int *limits,
                         boundary *at) {
    run r = {.reference = reference, .mode = mode};
    memcpy(r.limits, limits, sizeof r.limits);
    start_from(&r, at);
    perform(&r, mode->actions);
    *at = finish(&r);
    return r.faults[0];
}

test_rule test_interpret_run(const test_reference *reference, const test_step *steps,
                             size_t count) {
    boundary at = {{0}};
    test_rule broken = TEST_NO_RULE;
    for (size_t i = 0; i < count && !broken; i++)
        broken = advance(reference, &reference->modes[steps[i].mode], steps[i].limits, &at);
    return broken;
}

static void follow(search *s, const test_mode *mode, boundary at, const int *limits) {
    const test_rule broken = advance(&s->reference, mode, limits, &at);
    if (broken) {
        s->broken |= 1U << broken;
        return;
    }
    for (size_t i = 0; i < s->reached.count; i++)
        if (memcmp(&s->reached.items[i], &at, sizeof at) == 0)
            return;
    test_must(CSK_PUSH(&s->reference.arena, &s->reached, at));
}

/* Counts down like an odometer. */
static bool next_limits(const test_reference *reference, int *limits) {
    for (size_t unit = 0; unit < reference->scenario->units.count; unit++) {
        if (reference->scenario->units.items[unit].can_reject && --limits[unit] > 0)
            return true;
        limits[unit] = reference->full_step;
    }
    return false;
}

static void explore(search *s, size_t first_mode, size_t end_mode) {
    int limits[TEST_MOST_UNITS];
    for (size_t unit = 0; unit < TEST_MOST_UNITS; unit++)
        limits[unit] = s->reference.full_step;
    s->reached.count = 0;
    follow(s, &s->reference.modes[0], (boundary){{0}}, limits);
    for (size_t i = 0; i < s->reached.count; i++)
        for (size_t mode = first_mode; mode < end_mode; mode++)
            do
                follow(s, &s->reference.modes[mode], s->reached.items[i], limits);
            while (next_limits(&s->reference, limits));
}

unsigned test_interpret(const csk_model *model, int fineness) {
    search s = {.reference = test_reference_of(model, fineness)};
    if (s.reference.switches)
        explore(&s, 1, s.reference.mode_count);
    for (size_t mode = 1; !s.reference.switches && mode < s.reference.mode_count; mode++)
        explore(&s, mode, mode + 1);
    csk_arena_release(&s.reference.arena);
    return s.broken;
}

bool test_can_interpret(const csk_model *model, int fineness, double most_behaviours) {
    const csk_scenario *scenario = &model->scenario;
    test_reference reference = test_reference_of(model, fineness);
    double behaviours = 1;
    for (size_t unit = 0; unit < scenario->units.count; unit++)
        behaviours *= scenario->units.items[unit].can_reject ? reference.full_step : 1;
    csk_arena_release(&reference.arena);
    return scenario->units.count <= TEST_MOST_UNITS && scenario->inputs.count <= MOST_PORTS &&
           scenario->outputs.count <= MOST_PORTS && reference.depth <= MOST_LOOPS &&
           behaviours <= most_behaviours;
}
