#include "support/scenarios.h"

#include "support/support.h"
#include "support/tree.h"

#include <cosimkit/generate.h>

#include <stdlib.h>

static size_t sometimes(csk_random *random, unsigned percent, size_t most) {
    return csk_random_chance(random, percent) ? csk_random_between(random, 1, most) : 0;
}

static void choose_settings(csk_generator *generator, csk_random *random, size_t units,
                            size_t most_ports) {
    csk_generator_set(generator, CSK_GENERATE_SEED, csk_random_next(random));
    csk_generator_set(generator, CSK_GENERATE_UNITS, units);
    csk_generator_set(generator, CSK_GENERATE_PORTS, csk_random_between(random, 1, most_ports));
    csk_generator_set(generator, CSK_GENERATE_LOOPS, csk_random_chance(random, 70));
    csk_generator_set(generator, CSK_GENERATE_CONNECTED, 100 - sometimes(random, 40, 60));
    csk_generator_set(generator, CSK_GENERATE_REACTIVITY, sometimes(random, 90, 100));
    csk_generator_set(generator, CSK_GENERATE_FEEDTHROUGH, sometimes(random, 80, 100));
    csk_generator_set(generator, CSK_GENERATE_FULL_FEEDTHROUGH, sometimes(random, 25, 100));
    csk_generator_set(generator, CSK_GENERATE_REJECTING,
                      sometimes(random, 60, units < 3 ? units : 3));
    csk_generator_set(generator, CSK_GENERATE_CANNOT_SAVE, sometimes(random, 20, units));
    csk_generator_set(generator, CSK_GENERATE_CONFIGURATIONS, sometimes(random, 25, 3));
    csk_generator_set(generator, CSK_GENERATE_CONFIGURABLE, 50);
    csk_generator_set(generator, CSK_GENERATE_REWIRED, sometimes(random, 50, 60));
}

csk_model *test_random_scenario(csk_context *context, csk_random *random, size_t most_units) {
    const csk_topology topology = csk_random_chance(random, 50)
                                      ? CSK_TOPOLOGY_RANDOM
                                      : (csk_topology)csk_random_below(random, 4);
    csk_generator *generator = csk_generator_new(topology);
    csk_model *model = NULL;
    test_must(generator ? CSK_OK : CSK_NO_MEMORY);
    choose_settings(generator, random, csk_random_between(random, 1, most_units),
                    topology == CSK_TOPOLOGY_RANDOM  ? 3
                    : topology == CSK_TOPOLOGY_DENSE ? 1
                                                     : 2);
    test_must(csk_generate(context, generator, &model));
    csk_generator_free(generator);
    return model;
}

csk_status test_synthesize(csk_model *model, csk_reduction reduction) {
    csk_synth_options *options = csk_synth_options_new();
    CSK_NEED(options);
    csk_synth_options_set_reduction(options, reduction);
    const csk_status status = csk_synthesize(model, options);
    csk_synth_options_free(options);
    return status;
}

/* Synthesis gets a context of its own, so that refused scenarios leave no error in the caller's. */
csk_model *test_random_model(csk_context *context, csk_random *random, size_t most_units) {
    for (;;) {
        csk_context *trial = csk_context_new();
        csk_model *model = test_random_scenario(trial, random, most_units);
        const csk_status status =
            test_synthesize(model, (csk_reduction)csk_random_below(random, 2));
        if (status != CSK_OK && status != CSK_FAILED)
            ck_abort_msg("synthesis went wrong:\n%s", test_diagnostics(trial));
        model->context = context;
        csk_context_free(trial);
        if (status == CSK_OK)
            return model;
        csk_model_free(model);
    }
}

static size_t from_environment(const char *name) {
    const char *text = getenv(name);
    return text ? strtoul(text, NULL, 10) : 0;
}

size_t test_rounds(size_t quick) {
    const size_t factor = from_environment("COSIMKIT_LONG");
    return factor ? quick * factor : quick;
}

csk_random test_random_for(size_t round) {
    return (csk_random){((uint64_t)from_environment("COSIMKIT_SEED") << 32U) + round};
}
