#include "format/fmu/overrule.h"

#include "fmi/fmu.h"

enum {
    MOST_NAMED = 5
};

void csk_compare_contract(csk_reader *reader, csk_id unit) {
    const csk_scenario *scenario = &reader->model->scenario;
    const csk_unit *owner = &scenario->units.items[unit];
    if (!owner->fmu)
        return;
    const csk_capabilities *can = &owner->fmu->description.capabilities;
    if (owner->can_save && !can->can_save)
        CSK_WARN(reader->context, "overruled-fmu", owner->can_save_position,
                 "%s is declared able to save its state, but its FMU says that it cannot",
                 owner->name.bytes);
    if (!owner->can_reject && can->can_reject)
        CSK_WARN(reader->context, "overruled-fmu", owner->can_reject_position,
                 "%s is declared never to reject a step, but its FMU says that it can",
                 owner->name.bytes);
    for (csk_id id = owner->ports[CSK_INPUT].first; id < owner->ports[CSK_INPUT].end; id++)
        if (!scenario->inputs.items[id].reactive &&
            csk_port_variable(scenario, CSK_INPUT, id)->reactive)
            CSK_WARN(reader->context, "overruled-fmu",
                     scenario->inputs.items[id].reactivity_position,
                     "%s.%s is declared delayed, but its FMU says that it is reactive",
                     CSK_PORT_NAME(scenario, CSK_INPUT, id));
}

typedef struct comparison {
    csk_reader *reader;
    const csk_unit *unit;
    csk_phase phase;
    csk_id *declared_for; /* by the unit's input: the last output that was declared to need it */
} comparison;

/* Marks the declared inputs, and gives how many different ones there are. */
static size_t mark_declared(const comparison *state, csk_id output, csk_span listed) {
    const csk_id *dependencies = state->reader->model->scenario.dependencies.items;
    size_t count = 0;
    for (csk_id i = listed.first; i < listed.end; i++) {
        csk_id *mark = &state->declared_for[dependencies[i] - state->unit->ports[CSK_INPUT].first];
        count += *mark != output;
        *mark = output;
    }
    return count;
}

/* Names the first few inputs that only the FMU has, and counts them all. */
static const char *name_missing(const comparison *state, csk_id output, const csk_dependencies *own,
                                size_t declared, size_t *count) {
    const csk_description *description = &state->unit->fmu->description;
    const csk_ids *inputs = own->all ? &description->ports[CSK_INPUT] : &description->dependencies;
    const csk_span span = own->all ? (csk_span){0, (csk_id)inputs->count} : own->listed;
    const char *names = "";
    *count = 0;
    for (csk_id i = span.first; names && i < span.end && !(own->all && *count == MOST_NAMED); i++) {
        const csk_variable *input = &description->variables.items[inputs->items[i]];
        if (state->declared_for[input->port] != output && ++*count <= MOST_NAMED)
            names = csk_arena_format(&state->reader->scratch, "%s%s%.*s", names, *names ? ", " : "",
                                     CSK_SHOW(input->name));
    }
    if (own->all)
        *count = inputs->count - declared;
    return names && *count > MOST_NAMED
               ? csk_arena_format(&state->reader->scratch, "%s and %zu more", names,
                                  *count - MOST_NAMED)
               : names;
}

static csk_status compare_output(const comparison *state, csk_id output) {
    static const char *const reasons[] = {
        [CSK_DEPENDENCIES_STATED] = "the FMU lists its dependencies here",
        [CSK_DEPENDENCIES_OMITTED] = "the FMU gives no dependencies here, which means all inputs",
        [CSK_DEPENDENCIES_UNLISTED] = "ModelStructure leaves it out, which means all inputs"};
    const csk_scenario *scenario = &state->reader->model->scenario;
    const csk_feedthrough *declared = &scenario->outputs.items[output].feedthrough[state->phase];
    const csk_dependencies *own =
        &state->unit->fmu->description.feedthrough[output - state->unit->ports[CSK_OUTPUT].first]
             .in[state->phase];
    if (declared->all || declared->position == own->position)
        return CSK_OK;
    size_t count = 0;
    const char *names =
        name_missing(state, output, own, mark_declared(state, output, declared->listed), &count);
    CSK_NEED(names);
    if (count == 0)
        return CSK_OK;
    CSK_WARN(state->reader->context, "less-feedthrough", declared->position,
             "%s.%s is declared with less feed-through than its FMU has%s: it leaves out %s",
             CSK_PORT_NAME(scenario, CSK_OUTPUT, output),
             state->phase == CSK_INITIALIZING ? " during initialization" : "", names);
    CSK_NOTE(state->reader->context, own->position, "%s", reasons[own->origin]);
    return CSK_OK;
}

csk_status csk_compare_feedthrough(csk_reader *reader, csk_id unit) {
    const csk_unit *owner = &reader->model->scenario.units.items[unit];
    for (csk_phase phase = 0; owner->fmu && phase < CSK_PHASES; phase++) {
        const comparison state = {
            reader, owner, phase,
            csk_new_ids(&reader->scratch, csk_span_size(owner->ports[CSK_INPUT]))};
        CSK_NEED(state.declared_for);
        for (csk_id id = owner->ports[CSK_OUTPUT].first; id < owner->ports[CSK_OUTPUT].end; id++)
            CSK_TRY(compare_output(&state, id));
    }
    return CSK_OK;
}
