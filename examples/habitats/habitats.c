/* Two predator-prey habitats run side by side under one monitor, until migration joins them.
 * Usage: habitats habitat.conf joined.conf */
#include <cosimkit/monitor.h>

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

enum {
    STEPS = 500,
    STEPS_PER_ROW = 100,
    MOST_PASSES = 50
};

static const double step_size = 0.01;

/* The simulation unit: x' = x (growth + encounter * other) + migration * (neighbours - x). */
typedef struct species {
    const char *name;
    double growth;
    double encounter;
    double number;
    double migration;
    const struct species *other;
    const struct species *neighbours; /* NULL until migration begins */
    double shown;                     /* the number that was last read from it */
    csk_monitor_handle unit, number_port, other_port, neighbours_port;
} species;

static void require(const csk_monitor *monitor, csk_status status) {
    if (status == CSK_OK)
        return;
    (void)fprintf(stderr, "habitats: %s\n",
                  status == CSK_NO_MEMORY ? csk_status_message(status)
                                          : csk_monitor_message(monitor));
    exit(EXIT_FAILURE);
}

static void find_handles(csk_monitor *monitor, species *one) {
    char port[64];
    require(monitor, csk_monitor_unit(monitor, one->name, &one->unit));
    (void)snprintf(port, sizeof port, "%s.number", one->name);
    require(monitor, csk_monitor_output(monitor, port, &one->number_port));
    (void)snprintf(port, sizeof port, "%s.other", one->name);
    require(monitor, csk_monitor_input(monitor, port, &one->other_port));
    (void)snprintf(port, sizeof port, "%s.neighbours", one->name);
    if (one->neighbours)
        require(monitor, csk_monitor_input(monitor, port, &one->neighbours_port));
}

static void set_inputs(csk_monitor *monitor, const species *one) {
    require(monitor, csk_monitor_record(monitor, CSK_VERB_SET, one->other_port));
    if (one->neighbours)
        require(monitor, csk_monitor_record(monitor, CSK_VERB_SET, one->neighbours_port));
}

static void initialize(csk_monitor *monitor, const char *scenario, species *units, size_t count) {
    for (size_t i = 0; i < count; i++) {
        find_handles(monitor, &units[i]);
        require(monitor, csk_monitor_record(monitor, CSK_VERB_GET, units[i].number_port));
        units[i].shown = units[i].number;
    }
    for (size_t i = 0; i < count; i++)
        set_inputs(monitor, &units[i]);
    require(monitor, csk_monitor_initialized(monitor, scenario));
}

/* A step of the implicit Euler method, which is why the inputs are reactive. */
static double stepped(const species *one) {
    const double arrivals = one->neighbours ? one->migration * one->neighbours->shown : 0;
    const double rate = one->growth + one->encounter * one->other->shown - one->migration;
    return (one->number + step_size * arrivals) / (1 - step_size * rate);
}

/* Every input is guessed from the pass before. Gives how far the guesses were off. */
static double run_pass(csk_monitor *monitor, species *units, size_t count) {
    double next[4];
    double residual = 0;
    for (size_t i = 0; i < count; i++) {
        set_inputs(monitor, &units[i]);
        require(monitor, csk_monitor_record_step(monitor, units[i].unit, step_size, step_size));
        next[i] = stepped(&units[i]);
    }
    for (size_t i = 0; i < count; i++) {
        require(monitor, csk_monitor_record(monitor, CSK_VERB_GET_TENTATIVE, units[i].number_port));
        residual = fmax(residual, fabs(next[i] - units[i].shown));
        units[i].shown = next[i];
    }
    return residual;
}

static void tell_each(csk_monitor *monitor, csk_verb verb, const species *units, size_t count) {
    for (size_t i = 0; i < count; i++)
        require(monitor, csk_monitor_record(monitor, verb, units[i].unit));
}

static void run_step(csk_monitor *monitor, species *units, size_t count) {
    tell_each(monitor, CSK_VERB_SAVE, units, count);
    require(monitor, csk_monitor_attempt(monitor));
    for (int pass = 1; run_pass(monitor, units, count) > 1e-9; pass++) {
        if (pass == MOST_PASSES) {
            (void)fputs("habitats: a step does not converge\n", stderr);
            exit(EXIT_FAILURE);
        }
        require(monitor, csk_monitor_retry(monitor));
        tell_each(monitor, CSK_VERB_RESTORE, units, count);
        require(monitor, csk_monitor_attempt(monitor));
    }
    require(monitor, csk_monitor_accept(monitor));
    for (size_t i = 0; i < count; i++)
        units[i].number = units[i].shown;
}

/* `together` units form one loop. */
static void simulate(csk_monitor *monitor, species units[4], size_t together) {
    for (int step = 1; step <= STEPS; step++) {
        for (size_t first = 0; first < 4; first += together)
            run_step(monitor, units + first, together);
        if (step % STEPS_PER_ROW == 0)
            printf("%4g %9.3f %9.3f %9.3f %9.3f\n", csk_monitor_time(monitor, units[0].unit),
                   units[0].number, units[1].number, units[2].number, units[3].number);
    }
}

static void settle(csk_monitor *monitor, const char *name, const csk_model *habitat,
                   species pair[2]) {
    pair[0].other = &pair[1];
    pair[1].other = &pair[0];
    require(monitor, csk_monitor_load(monitor, name, habitat));
    require(monitor, csk_monitor_assign(monitor, pair[0].name, name, "prey"));
    require(monitor, csk_monitor_assign(monitor, pair[1].name, name, "predators"));
    initialize(monitor, name, pair, 2);
}

/* The predators move over as they are. New units, which know of migration, replace the prey. */
static void join(csk_monitor *monitor, const csk_model *joined, species units[4]) {
    static const char *const roles[] = {"north-prey", "north-predators", "south-prey",
                                        "south-predators"};
    units[0].name = "migrating-hares";
    units[2].name = "migrating-voles";
    units[0].neighbours = &units[2];
    units[2].neighbours = &units[0];
    units[0].migration = units[2].migration = 0.2;
    require(monitor, csk_monitor_load(monitor, "joined", joined));
    for (size_t i = 0; i < 4; i++)
        require(monitor, csk_monitor_move(monitor, units[i].name, "joined", roles[i]));
    require(monitor, csk_monitor_unload(monitor, "north"));
    require(monitor, csk_monitor_unload(monitor, "south"));
    initialize(monitor, "joined", units, 4);
}

static void run(csk_monitor *monitor, const csk_model *habitat, const csk_model *joined) {
    species units[] = {{.name = "hares", .growth = 1.1, .encounter = -0.4, .number = 10},
                       {.name = "lynxes", .growth = -0.4, .encounter = 0.1, .number = 2},
                       {.name = "voles", .growth = 0.9, .encounter = -0.3, .number = 3},
                       {.name = "owls", .growth = -0.5, .encounter = 0.1, .number = 4}};
    settle(monitor, "north", habitat, units);
    settle(monitor, "south", habitat, units + 2);
    puts("time     hares    lynxes     voles      owls");
    simulate(monitor, units, 2);
    join(monitor, joined, units);
    puts("migration joins the habitats");
    if (csk_monitor_may_step(monitor, units[0].unit, step_size) != CSK_OK)
        printf("a step without the loop would break %s: %s\n", csk_monitor_rule(monitor),
               csk_monitor_message(monitor));
    simulate(monitor, units, 4);
}

int main(int argc, char **argv) {
    if (argc != 3) {
        (void)fputs("Usage: habitats habitat.conf joined.conf\n", stderr);
        return EXIT_FAILURE;
    }
    csk_context *context = csk_context_new();
    csk_model *habitat = NULL;
    csk_model *joined = NULL;
    csk_monitor *monitor = NULL;
    const bool ready = context && csk_model_load_scenario(context, argv[1], &habitat) == CSK_OK &&
                       csk_model_load_scenario(context, argv[2], &joined) == CSK_OK &&
                       csk_monitor_new(NULL, &monitor) == CSK_OK;
    if (ready)
        run(monitor, habitat, joined);
    for (size_t i = 0; context && i < csk_diagnostic_count(context); i++)
        (void)fprintf(stderr, "habitats: %s\n", csk_diagnostic_at(context, i).message);
    csk_monitor_free(monitor);
    csk_model_free(joined);
    csk_model_free(habitat);
    csk_context_free(context);
    return ready ? EXIT_SUCCESS : EXIT_FAILURE;
}
