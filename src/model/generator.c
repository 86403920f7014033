#include "model/generator.h"

#include <inttypes.h>
#include <stdlib.h>

const char *const csk_topology_names[] = {[CSK_TOPOLOGY_RING] = "ring",
                                          [CSK_TOPOLOGY_CHAIN] = "chain",
                                          [CSK_TOPOLOGY_RANDOM] = "random",
                                          [CSK_TOPOLOGY_DENSE] = "dense",
                                          NULL};

typedef struct setting_range {
    const char *what;
    uint64_t initial;
    uint64_t least;
    uint64_t most;
} setting_range;

static const setting_range ranges[CSK_GENERATOR_SETTINGS] = {
    [CSK_GENERATE_SEED] = {"the seed", 1, 0, UINT64_MAX},
    [CSK_GENERATE_UNITS] = {"the number of units", 3, 1, UINT64_MAX},
    [CSK_GENERATE_PORTS] = {"the number of ports", 5, 1, UINT64_MAX},
    [CSK_GENERATE_LOOPS] = {"the choice of loops", 0, 0, 1},
    [CSK_GENERATE_CONNECTED] = {"the percentage of connected inputs", 100, 0, 100},
    [CSK_GENERATE_REACTIVITY] = {"the percentage of reactive inputs", 100, 0, 100},
    [CSK_GENERATE_FEEDTHROUGH] = {"the percentage of feed-through", 100, 0, 100},
    [CSK_GENERATE_FULL_FEEDTHROUGH] = {"the percentage of full feed-through", 0, 0, 100},
    [CSK_GENERATE_REJECTING] = {"the number of rejecting units", 0, 0, UINT64_MAX},
    [CSK_GENERATE_CANNOT_SAVE] = {"the number of units that cannot save", 0, 0, UINT64_MAX},
    [CSK_GENERATE_CONFIGURATIONS] = {"the number of configurations", 0, 0, UINT64_MAX},
    [CSK_GENERATE_CONFIGURABLE] = {"the percentage of configurable inputs", 20, 0, 100},
    [CSK_GENERATE_REWIRED] = {"the percentage of rewired inputs", 0, 0, 100},
};

csk_generator *csk_generator_new(csk_topology topology) {
    csk_generator *generator = calloc(1, sizeof *generator);
    if (!generator)
        return NULL;
    generator->topology = topology;
    for (size_t i = 0; i < CSK_GENERATOR_SETTINGS; i++)
        generator->settings[i] = ranges[i].initial;
    if (topology == CSK_TOPOLOGY_RANDOM || topology == CSK_TOPOLOGY_DENSE) {
        generator->settings[CSK_GENERATE_REACTIVITY] = 50;
        generator->settings[CSK_GENERATE_FEEDTHROUGH] = 50;
    }
    return generator;
}

void csk_generator_free(csk_generator *generator) {
    free(generator);
}

void csk_generator_set(csk_generator *generator, csk_generator_setting setting, uint64_t value) {
    if ((size_t)setting < CSK_GENERATOR_SETTINGS)
        generator->settings[setting] = value;
    else
        generator->unknown_setting = true;
}

static csk_status check_range(csk_context *context, const uint64_t *settings, size_t setting) {
    const setting_range *range = &ranges[setting];
    const uint64_t value = settings[setting];
    const bool counts_units =
        (setting == CSK_GENERATE_REJECTING || setting == CSK_GENERATE_CANNOT_SAVE) &&
        value != CSK_EVERY_UNIT;
    const uint64_t most = counts_units ? settings[CSK_GENERATE_UNITS] : range->most;
    if (value >= range->least && value <= most)
        return CSK_OK;
    return CSK_ERROR(context, CSK_NOWHERE, "%s must be at %s %" PRIu64 ", not %" PRIu64,
                     range->what, value > most ? "most" : "least",
                     value > most ? most : range->least, value);
}

/* In doubles, which cannot overflow here. A configuration may list every input twice over: once
 * for its reactivity and once for its source. */
static double ports_written(const csk_generator *generator) {
    const uint64_t *settings = generator->settings;
    const double units = (double)settings[CSK_GENERATE_UNITS];
    const double outputs = units * (double)settings[CSK_GENERATE_PORTS];
    const double inputs = outputs * (generator->topology == CSK_TOPOLOGY_DENSE ? units - 1 : 1);
    const double listed =
        (double)settings[CSK_GENERATE_CONFIGURABLE] / 100 + (settings[CSK_GENERATE_REWIRED] > 0);
    return outputs + inputs + (double)settings[CSK_GENERATE_CONFIGURATIONS] * (2 + inputs * listed);
}

csk_status csk_check_generator(csk_context *context, const csk_generator *generator) {
    if ((size_t)generator->topology > CSK_TOPOLOGY_DENSE || generator->unknown_setting)
        return CSK_ERROR(context, CSK_NOWHERE, "this version of the generator has no such %s",
                         generator->unknown_setting ? "setting" : "topology");
    for (size_t i = 0; i < CSK_GENERATOR_SETTINGS; i++)
        CSK_TRY(check_range(context, generator->settings, i));
    if (ports_written(generator) > CSK_MAX_GENERATED_PORTS)
        return CSK_FAIL(context, CSK_LIMIT, CSK_NOWHERE,
                        "the scenario would list about %.0f ports, and the limit is %d",
                        ports_written(generator), CSK_MAX_GENERATED_PORTS);
    return CSK_OK;
}
