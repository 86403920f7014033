/* Random scenarios of linear FMUs, against a direct solution of their coupled equations. */
#include "base/number.h"
#include "base/random.h"
#include "support/runs.h"

#include <math.h>
#include <stdlib.h>

enum {
    MOST_UNITS = 6,
    MOST_OUTPUTS = 2 * MOST_UNITS,
    SEEDS = 24
};

static const double step = 0.1;
static const double stop = 0.75;

/* Outputs are numbered as the columns are: x, then y, of each unit. */
typedef struct input {
    size_t source;
    bool connected;
    bool reactive;
    double gain;
} input;

typedef struct unit {
    input inputs[2];
    double a, d, x0;
} unit;

typedef struct network {
    unit units[MOST_UNITS];
    size_t count;
    double longest; /* the longest step that every unit takes */
    bool secretive;
} network;

static double between(csk_random *random, double least, double most) {
    return least + (most - least) * csk_random_fraction(random);
}

static const char *draw_rejection(csk_random *random, network *net) {
    if (!csk_random_chance(random, 25))
        return "";
    const double limit = between(random, 0.03, 0.12);
    const bool secretive = csk_random_chance(random, 30);
    net->longest = fmin(net->longest, limit);
    net->secretive |= secretive;
    return test_format("can-reject-step = true, parameters { limit = %s, secretive = %s }",
                       CSK_NUMBER(limit), secretive ? "true" : "false");
}

static const char *draw_unit(csk_random *random, network *net, size_t index) {
    unit *own = &net->units[index];
    const bool feedthrough = csk_random_chance(random, 60);
    for (size_t i = 0; i < 2; i++) {
        own->inputs[i].source = csk_random_below(random, 2 * net->count);
        own->inputs[i].connected = csk_random_chance(random, 80);
        own->inputs[i].reactive = csk_random_chance(random, 50);
        own->inputs[i].gain = between(random, -1, 1);
    }
    own->a = between(random, -1, 1);
    own->d = feedthrough ? between(random, -0.6, 0.6) : 0;
    own->x0 = between(random, -2, 2);
    const size_t version = csk_random_between(random, 2, 3);
    return test_format("u%zu { path = %s%zu.fmu, inputs { u.reactivity = %s, v.reactivity = %s }\n"
                       "parameters { a = %s, b = %s, c = %s, d = %s, x0 = %s }\n%s }\n",
                       index, feedthrough ? "linear" : "lag", version,
                       own->inputs[0].reactive ? "reactive" : "delayed",
                       own->inputs[1].reactive ? "reactive" : "delayed", CSK_NUMBER(own->a),
                       CSK_NUMBER(own->inputs[0].gain), CSK_NUMBER(own->inputs[1].gain),
                       CSK_NUMBER(own->d), CSK_NUMBER(own->x0), draw_rejection(random, net));
}

static network draw_network(uint64_t seed) {
    csk_random random = {seed};
    network net = {.count = csk_random_between(&random, 1, MOST_UNITS), .longest = step};
    const char *units = "";
    const char *connections = "";
    for (size_t i = 0; i < net.count; i++) {
        units = test_format("%s%s", units, draw_unit(&random, &net, i));
        for (size_t j = 0; j < 2; j++) {
            const input *in = &net.units[i].inputs[j];
            if (in->connected)
                connections = test_format("%su%zu.%c -> u%zu.%c\n", connections, in->source / 2,
                                          "xy"[in->source % 2], i, "uv"[j]);
        }
    }
    test_scenario_of_fmus(units, connections, "");
    return net;
}

/* Gauss-Jordan elimination. The equations are diagonally dominant, so no pivot is needed. */
static void solve(double rows[][MOST_OUTPUTS + 1], size_t count, double *out) {
    for (size_t i = 0; i < count; i++) {
        for (size_t j = 0; j < count; j++) {
            const double factor = j == i ? 0 : rows[j][i] / rows[i][i];
            for (size_t k = 0; k <= MOST_OUTPUTS; k++)
                rows[j][k] -= factor * rows[i][k];
        }
    }
    for (size_t i = 0; i < count; i++)
        out[i] = rows[i][MOST_OUTPUTS] / rows[i][i];
}

/* A reactive input has the value at the end of the step, and a delayed one that at its beginning.
 */
static void advance(const network *net, double size, double *values) {
    double rows[MOST_OUTPUTS][MOST_OUTPUTS + 1] = {{0}};
    for (size_t i = 0; i < net->count; i++) {
        const unit *own = &net->units[i];
        double *x = rows[2 * i];
        double *y = rows[2 * i + 1];
        x[2 * i] = y[2 * i + 1] = 1;
        y[2 * i] = -1;
        x[MOST_OUTPUTS] = values[2 * i] * (1 + size * own->a);
        for (const input *in = own->inputs; in < own->inputs + 2; in++) {
            if (in->connected && in->reactive)
                x[in->source] -= size * in->gain;
            else if (in->connected)
                x[MOST_OUTPUTS] += size * in->gain * values[in->source];
        }
        if (own->inputs[0].connected)
            y[own->inputs[0].source] -= own->d;
    }
    solve(rows, 2 * net->count, values);
}

static void check_results(const network *net, const test_table *table) {
    double values[MOST_OUTPUTS] = {0};
    double time = 0;
    for (size_t i = 0; i < net->count; i++)
        values[2 * i] = net->units[i].x0;
    for (size_t row = 0; row < table->rows; row++) {
        const double size = test_cell(table, row, 0) - time;
        const double allowed = row ? fmin(net->longest, stop - time) : 0;
        ck_assert_msg(size <= allowed + 1e-12 &&
                          size >= (net->secretive ? allowed / 2 : allowed) - 1e-12,
                      "row %zu has a step of %g:\n%s", row, size, test_read("s.conf"));
        advance(net, size, values);
        for (size_t i = 0; i < 2 * net->count; i++)
            if (!(fabs(test_cell(table, row, i + 1) - values[i]) < 1e-10))
                ck_abort_msg("row %zu, output %zu is %.12g, not %.12g:\n%s", row, i,
                             test_cell(table, row, i + 1), values[i], test_read("s.conf"));
        time = test_cell(table, row, 0);
    }
    ck_assert(time == stop);
}

static const char *const reductions[] = {"minimal", "maximal"};

/* COSIMKIT_RUN_SEEDS asks for a longer search. */
START_TEST(runs_match_the_direct_solution) {
    const char *wanted = getenv("COSIMKIT_RUN_SEEDS");
    const uint64_t seeds = wanted ? strtoull(wanted, NULL, 10) : SEEDS;
    const char *arguments =
        test_format("--step 0.1 --stop 0.75 --tolerance 1e-13 --max-iterations 500 --reduction %s",
                    reductions[_i]);
    size_t kinds[2][2] = {{0}};
    for (uint64_t seed = 0; seed < seeds; seed++) {
        const network net = draw_network(seed);
        const test_outcome outcome = test_monitored_run(arguments);
        const test_table table = test_table_of(outcome.out);
        const char *trace = strstr(test_read("trace.jsonl"), "begin-step");
        check_results(&net, &table);
        kinds[strstr(trace, "until-converged") != NULL][strstr(trace, "accepted") != NULL]++;
    }
    ck_assert_msg(kinds[0][0] && kinds[0][1] && kinds[1][0] && kinds[1][1],
                  "the seeds must cover loops and rejection, apart and together");
}
END_TEST

int main(void) {
    TCase *tests = tcase_create("linear");
    TEST_EACH(tests, runs_match_the_direct_solution, reductions);
    return test_run(tests);
}
