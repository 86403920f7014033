#include "dataflow/reference.h"

#include "support/support.h"

enum {
    QUEUE_SIZE = MOST_STEPS + 4 * TICKS_PER_SECOND
};

static const double decay = -0.5;
static const double gains[PORTS] = {0.375, -0.25};
static const char port_names[PORTS] = {'u', 'v'};

static double token_value(int index) {
    return 1 + index;
}

network random_network(csk_random *random, bool default_tokens) {
    static const int ticks[] = {1, 2, 3, 4, 6, 12};
    network net = {.size = (int)csk_random_between(random, 1, MOST_UNITS)};
    for (lag *unit = net.units; unit < net.units + net.size; unit++) {
        unit->ticks = ticks[csk_random_below(random, CSK_COUNT(ticks))];
        unit->cost = (int)csk_random_below(random, 9);
        unit->start = (double)csk_random_below(random, 9);
        for (wire *input = unit->inputs; input < unit->inputs + PORTS; input++) {
            input->source = (int)csk_random_below(random, (size_t)net.size + 1) - 1;
            input->tokens = default_tokens || csk_random_chance(random, 30) ? -1
                            : csk_random_chance(random, 90) ? (int)csk_random_below(random, 4)
                                                            : (int)csk_random_below(random, 30);
        }
    }
    return net;
}

static const char *inputs_text(const lag *unit) {
    const char *text = "";
    for (int port = 0; port < PORTS; port++) {
        const wire input = unit->inputs[port];
        if (input.source < 0 || input.tokens < 0)
            continue;
        text = test_format("%s%c { initial-tokens = [", text, port_names[port]);
        for (int i = 0; i < input.tokens; i++)
            text = test_format("%s%g,", text, token_value(i));
        text = test_format("%s] }\n", text);
    }
    return text;
}

const char *network_text(const network *net, bool with_fmus) {
    const char *units = "";
    const char *connections = "";
    for (int i = 0; i < net->size; i++) {
        const lag *unit = &net->units[i];
        const char *fmu = test_format("path = lag%d, parameters {a = %g, b = %g, c = %g, x0 = %g}",
                                      2 + i % 2, decay, gains[0], gains[1], unit->start);
        units = test_format(
            "%sn%d { step-size = \"%d/%d\", execution-time = %d, inputs {%s}\n%s}\n", units, i,
            unit->ticks, TICKS_PER_SECOND, unit->cost, inputs_text(unit), with_fmus ? fmu : "");
        for (int port = 0; port < PORTS; port++)
            if (unit->inputs[port].source >= 0)
                connections = test_format("%sn%d.x -> n%d.%c\n", connections,
                                          unit->inputs[port].source, i, port_names[port]);
    }
    return test_format("stop-time = %d, fmus {%s}, connections = [%s]", SECONDS, units,
                       connections);
}

typedef struct token {
    double value;
    int made_at; /* on a machine with a processor for each actor */
} token;

typedef struct queue {
    token items[QUEUE_SIZE];
    int head, tail;
} queue;

typedef struct machine {
    const network *net;
    history *out;
    queue before[MOST_UNITS][PORTS], after[MOST_UNITS][PORTS];
    int steps[MOST_UNITS], wanted[MOST_UNITS], busy_until[MOST_UNITS];
} machine;

static int common_multiple(int a, int b) {
    int multiple = a;
    while (multiple % b)
        multiple += a;
    return multiple;
}

static int later(int a, int b) {
    return a > b ? a : b;
}

static bool fire_converter(machine *state, int unit, int port) {
    const lag *target = &state->net->units[unit];
    if (target->inputs[port].source < 0)
        return false;
    const int source_ticks = state->net->units[target->inputs[port].source].ticks;
    const int consumed = common_multiple(source_ticks, target->ticks) / source_ticks;
    const int produced = common_multiple(source_ticks, target->ticks) / target->ticks;
    queue *from = &state->before[unit][port];
    queue *to = &state->after[unit][port];
    if (from->tail - from->head < consumed)
        return false;
    for (int i = 1; i <= produced; i++)
        to->items[to->tail++] =
            (token){from->items[from->head + (i * consumed + produced - 1) / produced - 1].value,
                    from->items[from->head + consumed - 1].made_at};
    from->head += consumed;
    return true;
}

static bool has_tokens(const machine *state, int unit) {
    for (int port = 0; port < PORTS; port++)
        if (state->net->units[unit].inputs[port].source >= 0 &&
            state->after[unit][port].head == state->after[unit][port].tail)
            return false;
    return true;
}

static void broadcast(machine *state, int source, token made) {
    for (int unit = 0; unit < state->net->size; unit++)
        for (int port = 0; port < PORTS; port++)
            if (state->net->units[unit].inputs[port].source == source)
                state->before[unit][port].items[state->before[unit][port].tail++] = made;
}

static bool fire_unit(machine *state, int unit) {
    const lag *self = &state->net->units[unit];
    if (state->steps[unit] == state->wanted[unit] || !has_tokens(state, unit))
        return false;
    double *x = &state->out->states[unit][state->steps[unit]++];
    double rate = decay * x[0];
    for (int port = 0; port < PORTS; port++) {
        if (self->inputs[port].source < 0)
            continue;
        const token taken = state->after[unit][port].items[state->after[unit][port].head++];
        rate += gains[port] * taken.value;
        state->busy_until[unit] = later(state->busy_until[unit], taken.made_at);
    }
    x[1] = x[0] + rate * self->ticks / TICKS_PER_SECOND;
    state->busy_until[unit] += self->cost;
    broadcast(state, unit, (token){x[1], state->busy_until[unit]});
    return true;
}

static bool fire_any(machine *state, csk_random *random) {
    const int actors = state->net->size * (PORTS + 1);
    const int first = (int)csk_random_below(random, (size_t)actors);
    for (int i = first; i < first + actors; i++) {
        const int unit = i % actors / (PORTS + 1);
        const int port = i % (PORTS + 1);
        if (port == PORTS ? fire_unit(state, unit) : fire_converter(state, unit, port))
            return true;
    }
    return false;
}

static void load(machine *state, bool whole_run) {
    int iteration = 1;
    for (int unit = 0; unit < state->net->size; unit++)
        iteration = common_multiple(iteration, state->net->units[unit].ticks);
    for (int unit = 0; unit < state->net->size; unit++) {
        const lag *self = &state->net->units[unit];
        state->out->repetitions[unit] = iteration / self->ticks;
        state->out->states[unit][0] = self->start;
        state->wanted[unit] = (whole_run ? MOST_STEPS : iteration) / self->ticks;
        for (int port = 0; port < PORTS; port++) {
            const int declared = self->inputs[port].tokens;
            queue *buffer = &state->after[unit][port];
            buffer->tail = declared < 0 ? iteration / self->ticks : declared;
            for (int i = 0; i < declared; i++)
                buffer->items[i].value = token_value(i);
        }
    }
}

void interpret(const network *net, csk_random *random, bool whole_run, history *out) {
    machine state = {.net = net, .out = out};
    *out = (history){0};
    load(&state, whole_run);
    while (fire_any(&state, random))
        continue;
    for (int unit = 0; unit < net->size; unit++) {
        out->deadlocks |= state.steps[unit] < state.wanted[unit];
        out->makespan = later(out->makespan, state.busy_until[unit]);
    }
}
