/* Every cycle has a coupling that runs back to the same unit or an earlier one. Unless loops are
 * wanted, such a coupling ends at an input that is delayed and feeds through to nothing, in every
 * configuration, and so there is no algebraic loop. */
#include "base/random.h"
#include "model/build.h"
#include "model/generator.h"
#include "model/model.h"

#include <stdio.h>

enum {
    NAME_SIZE = 32
};

typedef struct maker {
    csk_scenario *scenario;
    csk_topology topology;
    const uint64_t *settings;
    csk_random random;
    csk_id *source;    /* by input, or CSK_NONE */
    bool *breaks_loop; /* by input */
} maker;

static csk_id count_of(const maker *make, csk_generator_setting setting) {
    return (csk_id)make->settings[setting];
}

static bool chance(maker *make, csk_generator_setting setting) {
    return csk_random_chance(&make->random, count_of(make, setting));
}

static csk_id pick(maker *make, csk_span span) {
    return span.first + (csk_id)csk_random_below(&make->random, csk_span_size(span));
}

static csk_text numbered(char name[NAME_SIZE], const char *prefix, csk_id number) {
    return (csk_text){name, (size_t)snprintf(name, NAME_SIZE, "%s%u", prefix, number)};
}

static csk_span ports_of(const maker *make, csk_id unit, csk_direction direction) {
    return make->scenario->units.items[unit].ports[direction];
}

static csk_id port_count(maker *make, csk_direction direction) {
    const csk_id ports = count_of(make, CSK_GENERATE_PORTS);
    if (make->topology == CSK_TOPOLOGY_RANDOM)
        return pick(make, (csk_span){1, ports + 1});
    const bool dense = make->topology == CSK_TOPOLOGY_DENSE && direction == CSK_INPUT;
    return dense ? ports * (count_of(make, CSK_GENERATE_UNITS) - 1) : ports;
}

static csk_status add_ports(maker *make, csk_id unit, csk_direction direction) {
    char name[NAME_SIZE];
    csk_id port = CSK_NONE;
    const csk_id count = port_count(make, direction);
    for (csk_id i = 0; i < count; i++)
        CSK_TRY(csk_add_port(make->scenario, direction, unit,
                             numbered(name, direction == CSK_INPUT ? "u" : "y", i), CSK_NOWHERE,
                             &port));
    return CSK_OK;
}

/* Selection sampling: chooses exactly `*wanted` of the `left` units, every subset equally often. */
static bool choose_unit(maker *make, uint64_t *wanted, csk_id left) {
    const bool chosen = csk_random_below(&make->random, left) < *wanted;
    *wanted -= chosen;
    return chosen;
}

static csk_status add_units(maker *make) {
    const csk_id count = count_of(make, CSK_GENERATE_UNITS);
    uint64_t rejecting = make->settings[CSK_GENERATE_REJECTING];
    uint64_t unable = make->settings[CSK_GENERATE_CANNOT_SAVE];
    char name[NAME_SIZE];
    for (csk_id i = 0; i < count; i++) {
        csk_id unit = CSK_NONE;
        CSK_TRY(csk_add_unit(make->scenario, numbered(name, "f", i), CSK_NOWHERE, &unit));
        make->scenario->units.items[unit].can_reject = choose_unit(make, &rejecting, count - i);
        make->scenario->units.items[unit].can_save = !choose_unit(make, &unable, count - i);
        CSK_TRY(add_ports(make, unit, CSK_INPUT));
        CSK_TRY(add_ports(make, unit, CSK_OUTPUT));
    }
    return csk_scenario_seal(make->scenario);
}

/* `index` counts within the unit. */
static csk_id source_for(maker *make, csk_id unit, csk_id index) {
    const csk_id ports = count_of(make, CSK_GENERATE_PORTS);
    if (make->topology == CSK_TOPOLOGY_RANDOM)
        return pick(make, (csk_span){0, (csk_id)make->scenario->outputs.count});
    if (make->topology == CSK_TOPOLOGY_DENSE)
        return index < unit * ports ? index : index + ports;
    if (unit == 0 && make->topology == CSK_TOPOLOGY_CHAIN)
        return CSK_NONE;
    return ((unit ? unit : count_of(make, CSK_GENERATE_UNITS)) - 1) * ports + index;
}

static void describe_input(maker *make, csk_id input) {
    const csk_id unit = csk_port_at(make->scenario, CSK_INPUT, input)->unit;
    const csk_id source = source_for(make, unit, input - ports_of(make, unit, CSK_INPUT).first);
    make->source[input] = chance(make, CSK_GENERATE_CONNECTED) ? source : CSK_NONE;
    make->breaks_loop[input] =
        !make->settings[CSK_GENERATE_LOOPS] && source >= ports_of(make, unit, CSK_OUTPUT).first;
    make->scenario->inputs.items[input].reactive =
        chance(make, CSK_GENERATE_REACTIVITY) && !make->breaks_loop[input];
}

/* In a random scenario, one or two neighbouring inputs. Otherwise those that are fed by an output
 * with this one's number. */
static csk_status list_feedthrough(maker *make, csk_id output, csk_span *out) {
    csk_scenario *scenario = make->scenario;
    const csk_id unit = csk_port_at(scenario, CSK_OUTPUT, output)->unit;
    csk_span inputs = ports_of(make, unit, CSK_INPUT);
    csk_id stride = count_of(make, CSK_GENERATE_PORTS);
    if (make->topology == CSK_TOPOLOGY_RANDOM) {
        stride = 1;
        inputs.first = pick(make, inputs);
        const csk_id end = inputs.first + pick(make, (csk_span){1, 3});
        inputs.end = end < inputs.end ? end : inputs.end;
    } else {
        inputs.first += output - ports_of(make, unit, CSK_OUTPUT).first;
    }
    out->first = (csk_id)scenario->dependencies.count;
    for (csk_id input = inputs.first; input < inputs.end; input += stride)
        if (!make->breaks_loop[input])
            CSK_TRY(CSK_PUSH(&scenario->arena, &scenario->dependencies, input));
    out->end = (csk_id)scenario->dependencies.count;
    return CSK_OK;
}

static csk_status describe_output(maker *make, csk_id output, bool may_be_full) {
    for (csk_phase phase = CSK_INITIALIZING; phase < CSK_PHASES; phase++) {
        csk_feedthrough *feedthrough = &make->scenario->outputs.items[output].feedthrough[phase];
        if (!chance(make, CSK_GENERATE_FEEDTHROUGH))
            continue;
        feedthrough->all = chance(make, CSK_GENERATE_FULL_FEEDTHROUGH) && may_be_full;
        if (!feedthrough->all)
            CSK_TRY(list_feedthrough(make, output, &feedthrough->listed));
    }
    return CSK_OK;
}

static csk_status describe_ports(maker *make, csk_id unit) {
    const csk_span inputs = ports_of(make, unit, CSK_INPUT);
    const csk_span outputs = ports_of(make, unit, CSK_OUTPUT);
    bool may_be_full = true;
    for (csk_id input = inputs.first; input < inputs.end; input++) {
        describe_input(make, input);
        may_be_full &= !make->breaks_loop[input];
    }
    for (csk_id output = outputs.first; output < outputs.end; output++)
        CSK_TRY(describe_output(make, output, may_be_full));
    return CSK_OK;
}

/* One rewired input in four loses its source. */
static csk_id another_source(maker *make, csk_id input) {
    const csk_id unit = csk_port_at(make->scenario, CSK_INPUT, input)->unit;
    const bool anywhere = make->settings[CSK_GENERATE_LOOPS] || make->breaks_loop[input];
    const csk_id end =
        anywhere ? (csk_id)make->scenario->outputs.count : ports_of(make, unit, CSK_OUTPUT).first;
    return csk_random_chance(&make->random, 25) ? CSK_NONE : pick(make, (csk_span){0, end});
}

static csk_status add_couplings(maker *make, bool rewiring, csk_span *out) {
    csk_scenario *scenario = make->scenario;
    out->first = (csk_id)scenario->couplings.count;
    for (csk_id input = 0; input < scenario->inputs.count; input++) {
        const bool rewired = rewiring && chance(make, CSK_GENERATE_REWIRED);
        const csk_id source = rewired ? another_source(make, input) : make->source[input];
        if (source != CSK_NONE)
            CSK_TRY(CSK_PUSH(&scenario->arena, &scenario->couplings,
                             (csk_coupling){.output = source, .input = input}));
    }
    out->end = (csk_id)scenario->couplings.count;
    return CSK_OK;
}

static csk_status add_configuration(maker *make, csk_id number) {
    csk_scenario *scenario = make->scenario;
    csk_configuration configuration = {.overrides.first = (csk_id)scenario->overrides.count};
    char name[NAME_SIZE];
    CSK_TRY(csk_keep_text(scenario, numbered(name, "mode", number), &configuration.name));
    CSK_TRY(csk_keep_text(scenario, numbered(name, "step", number), &configuration.procedure));
    for (size_t i = 0; i < scenario->configurable_inputs.count; i++)
        CSK_TRY(CSK_PUSH(&scenario->arena, &scenario->overrides,
                         (csk_override){.input = scenario->configurable_inputs.items[i],
                                        .reactive = csk_random_chance(&make->random, 50)}));
    configuration.overrides.end = (csk_id)scenario->overrides.count;
    if (make->settings[CSK_GENERATE_REWIRED])
        CSK_TRY(add_couplings(make, true, &configuration.couplings));
    return CSK_PUSH(&scenario->arena, &scenario->configurations, configuration);
}

static csk_status add_configurations(maker *make) {
    csk_scenario *scenario = make->scenario;
    const csk_id count = count_of(make, CSK_GENERATE_CONFIGURATIONS);
    for (csk_id input = 0; count && input < scenario->inputs.count; input++)
        if (chance(make, CSK_GENERATE_CONFIGURABLE) && !make->breaks_loop[input])
            CSK_TRY(CSK_PUSH(&scenario->arena, &scenario->configurable_inputs, input));
    for (csk_id i = 0; i < count; i++)
        CSK_TRY(add_configuration(make, i));
    return CSK_OK;
}

static csk_status make_scenario(maker *make, csk_arena *scratch) {
    csk_scenario *scenario = make->scenario;
    scenario->name = csk_topology_names[make->topology];
    CSK_TRY(add_units(make));
    make->source = csk_new_ids(scratch, scenario->inputs.count);
    make->breaks_loop = CSK_NEW(scratch, bool, scenario->inputs.count);
    CSK_NEED(make->source && make->breaks_loop);
    for (csk_id unit = 0; unit < scenario->units.count; unit++)
        CSK_TRY(describe_ports(make, unit));
    CSK_TRY(add_couplings(make, false, &scenario->own_couplings));
    return add_configurations(make);
}

csk_status csk_generate(csk_context *context, const csk_generator *generator, csk_model **out) {
    *out = NULL;
    CSK_TRY(csk_check_generator(context, generator));
    csk_model *model = csk_model_new(context);
    CSK_NEED(model);
    csk_arena scratch = {0};
    maker make = {.scenario = &model->scenario,
                  .topology = generator->topology,
                  .settings = generator->settings,
                  .random = {generator->settings[CSK_GENERATE_SEED]}};
    const csk_status status = make_scenario(&make, &scratch);
    csk_arena_release(&scratch);
    if (status == CSK_OK)
        *out = model;
    else
        csk_model_free(model);
    return status;
}
