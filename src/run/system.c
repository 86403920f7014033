#include "run/system.h"

#include "base/number.h"
#include "run/salvage.h"

#include <math.h>

static csk_status require_fmus(const csk_system *system) {
    csk_status status = CSK_OK;
    for (size_t i = 0; i < system->scenario->units.count; i++) {
        const csk_unit *unit = &system->scenario->units.items[i];
        if (!unit->fmu && unit->path)
            status =
                CSK_ERROR(system->context, unit->path_position,
                          "%s cannot run: there is no FMU at %s", unit->name.bytes, unit->path);
        else if (!unit->fmu)
            status = CSK_ERROR(system->context, unit->position,
                               "%s cannot run: it has no FMU; give it path = \"FILE.fmu\"",
                               unit->name.bytes);
    }
    if (system->scenario->units.count == 0)
        return CSK_ERROR(system->context, system->scenario->position, "there is no unit to run");
    return status;
}

static csk_status check_options(csk_context *context, const csk_run_options *options) {
    if (!(options->tolerance >= 0 && isfinite(options->tolerance)))
        return CSK_ERROR(context, CSK_NOWHERE, "the tolerance must be 0 or more, not %s",
                         CSK_NUMBER(options->tolerance));
    return options->max_iterations > 0
               ? CSK_OK
               : CSK_ERROR(context, CSK_NOWHERE, "a loop needs at least 1 iteration");
}

/* A clocked variable has a value only in event mode, which a run does not use. */
static csk_status open_channels(csk_system *system, csk_direction direction) {
    const csk_scenario *scenario = system->scenario;
    csk_channel *channels = CSK_NEW(&system->arena, csk_channel, scenario->ports[direction].count);
    CSK_NEED(channels);
    for (csk_id port = 0; port < scenario->ports[direction].count; port++) {
        const csk_id unit = csk_port_at(scenario, direction, port)->unit;
        const csk_description *description = &scenario->units.items[unit].fmu->description;
        const csk_variable *variable = csk_port_variable(scenario, direction, port);
        const uint32_t count =
            variable->clocked ? 0
                              : csk_element_count(&system->parameters[unit], description, variable);
        channels[port] = csk_channel_of(description, variable, count);
        channels[port].offset = (uint32_t)system->value_count[direction];
        system->value_count[direction] += count;
        if (system->value_count[direction] > CSK_MAX_RUN_VALUES)
            return CSK_FAIL(system->context, CSK_LIMIT, variable->position,
                            "with %s.%s, the %ss have more than %d elements",
                            CSK_PORT_NAME(scenario, direction, port), csk_direction_name(direction),
                            CSK_MAX_RUN_VALUES);
    }
    system->channels[direction] = channels;
    return CSK_OK;
}

/* Takes the port's next length from `rest`, passing over any of 1. Gives 1 when none is left. */
static uint64_t next_length(const csk_system *system, csk_direction direction, csk_id port,
                            csk_span *rest) {
    const csk_id unit = csk_port_at(system->scenario, direction, port)->unit;
    const csk_dimension *all =
        system->scenario->units.items[unit].fmu->description.dimensions.items;
    uint64_t length = 1;
    while (length == 1 && rest->first < rest->end)
        length = csk_dimension_length(&system->parameters[unit], &all[rest->first++]);
    return length;
}

static csk_status check_shapes(const csk_system *system, const csk_coupling *coupling,
                               const csk_link *link) {
    const csk_scenario *scenario = system->scenario;
    csk_span from = link->from->variable->dimensions;
    csk_span to = link->to->variable->dimensions;
    if (link->from->count != link->to->count)
        return CSK_ERROR(system->context, coupling->position,
                         "%s.%s has %u elements, but %s.%s has %u",
                         CSK_PORT_NAME(scenario, CSK_OUTPUT, coupling->output), link->from->count,
                         CSK_PORT_NAME(scenario, CSK_INPUT, coupling->input), link->to->count);
    while (from.first < from.end)
        if (next_length(system, CSK_OUTPUT, coupling->output, &from) !=
            next_length(system, CSK_INPUT, coupling->input, &to))
            return CSK_ERROR(system->context, coupling->position,
                             "%s.%s and %s.%s are arrays of different shapes",
                             CSK_PORT_NAME(scenario, CSK_OUTPUT, coupling->output),
                             CSK_PORT_NAME(scenario, CSK_INPUT, coupling->input));
    return CSK_OK;
}

static csk_status open_link(csk_system *system, csk_id index) {
    const csk_scenario *scenario = system->scenario;
    const csk_coupling *coupling = &scenario->couplings.items[index];
    csk_link *link = &system->links[index];
    *link = (csk_link){&system->instances[csk_port_at(scenario, CSK_INPUT, coupling->input)->unit],
                       &system->channels[CSK_OUTPUT][coupling->output],
                       &system->channels[CSK_INPUT][coupling->input],
                       csk_transformation_of(scenario, index), NULL};
    if (link->from->variable->clocked || link->to->variable->clocked)
        return CSK_ERROR(system->context, coupling->position,
                         "this connection has a clocked variable, and a run does not drive clocks");
    CSK_TRY(check_shapes(system, coupling, link));
    if (!link->transformation && link->from->type == link->to->type)
        return CSK_OK;
    link->staging = CSK_NEW(&system->arena, csk_value, link->to->count);
    return link->staging ? CSK_OK : CSK_NO_MEMORY;
}

csk_status csk_system_open(const csk_model *model, const csk_run_options *options,
                           csk_system *out) {
    const csk_scenario *scenario = &model->scenario;
    *out = (csk_system){.context = model->context,
                        .model = model,
                        .scenario = scenario,
                        .options = options,
                        .log = options->log};
    CSK_TRY(require_fmus(out));
    CSK_TRY(check_options(out->context, options));
    CSK_TRY(csk_choose_times(out->context, scenario, options, &out->times));
    out->parameters = CSK_NEW(&out->arena, csk_parameters, scenario->units.count);
    out->instances = CSK_NEW(&out->arena, csk_instance, scenario->units.count);
    out->binaries = CSK_NEW(&out->arena, csk_binary, scenario->units.count);
    out->links = CSK_NEW(&out->arena, csk_link, scenario->couplings.count);
    CSK_NEED(out->parameters && out->instances && out->binaries && out->links);
    CSK_TRY(csk_gather_parameters(out->context, scenario, options, &out->arena, out->parameters));
    CSK_TRY(open_channels(out, CSK_INPUT));
    CSK_TRY(open_channels(out, CSK_OUTPUT));
    for (csk_id i = 0; i < scenario->couplings.count; i++)
        CSK_TRY(open_link(out, i));
    return CSK_OK;
}

csk_status csk_system_load(csk_system *system) {
    csk_names holders = {0};
    if (system->options->salvage)
        system->options->salvage->system = system;
    for (csk_id i = 0; i < system->scenario->units.count; i++) {
        const csk_unit *unit = &system->scenario->units.items[i];
        csk_id holder = i;
        if (!unit->fmu->description.capabilities.once_per_process)
            CSK_TRY(
                csk_names_add(&holders, &system->arena, 0, csk_text_of(unit->fmu->path), &holder));
        if (holder == i)
            CSK_TRY(csk_binary_load(system->context, unit->fmu, unit->path_position, &system->arena,
                                    &system->binaries[i]));
        system->instances[i] = (csk_instance){.name = unit->name.bytes,
                                              .binary = &system->binaries[holder],
                                              .log = &system->log,
                                              .may_return_early = unit->can_reject};
    }
    return CSK_OK;
}

csk_status csk_system_start(csk_system *system) {
    for (csk_id unit = 0; unit < system->scenario->units.count; unit++) {
        csk_instance *instance = &system->instances[unit];
        csk_instance_close(instance);
        CSK_TRY(csk_system_report(system, unit, csk_instance_open(instance, system->times.start)));
        CSK_TRY(csk_system_report(
            system, unit,
            csk_apply_parameters(&system->parameters[unit], instance, system->times.stop)));
    }
    return CSK_OK;
}

csk_status csk_system_move(csk_system *system, csk_transition transition) {
    for (csk_id unit = 0; unit < system->scenario->units.count; unit++)
        CSK_TRY(csk_system_report(system, unit,
                                  csk_instance_move(&system->instances[unit], transition)));
    return CSK_OK;
}

void csk_system_close(csk_system *system) {
    for (size_t i = 0; system->instances && i < system->scenario->units.count; i++)
        csk_instance_close(&system->instances[i]);
    for (size_t i = 0; system->binaries && i < system->scenario->units.count; i++)
        csk_binary_unload(&system->binaries[i]);
    for (size_t i = 0; system->parameters && i < system->scenario->units.count; i++)
        csk_release_parameters(&system->parameters[i]);
    if (system->options && system->options->salvage)
        *system->options->salvage = (csk_salvage){0};
    csk_arena_release(&system->arena);
    *system = (csk_system){0};
}

csk_status csk_system_report(const csk_system *system, csk_id unit, csk_status status) {
    const csk_instance *instance = &system->instances[unit];
    if (status != CSK_FAILED)
        return status;
    return CSK_FAIL(system->context, status, CSK_NOWHERE, "%s failed at time %s: %s",
                    instance->name,
                    CSK_NUMBER(csk_round_off(instance->time, csk_time_rounding(instance->time, 0))),
                    instance->failure);
}

csk_status csk_system_poll(const csk_system *system, double time) {
    const csk_run_options *options = system->options;
    const double length = system->times.stop - system->times.start;
    if (!options->progress ||
        options->progress(options->progress_data, time,
                          length > 0 ? (time - system->times.start) / length : 1))
        return CSK_OK;
    return csk_system_interrupt(system, time);
}

csk_status csk_system_interrupt(const csk_system *system, double time) {
    return CSK_FAIL(system->context, CSK_FAILED, CSK_NOWHERE, "interrupted at time %s",
                    CSK_NUMBER(time));
}

csk_status csk_link_convert(const csk_link *link, const csk_value *values) {
    const csk_transformation *transformation = link->transformation;
    const csk_variable_type type =
        csk_type_is_float(link->to->type) ? CSK_TYPE_FLOAT64 : link->from->type;
    for (size_t i = 0; i < link->to->count; i++) {
        csk_value *value = &link->staging[i];
        *value = values[i];
        if (type == CSK_TYPE_FLOAT64)
            value->real = csk_value_number(link->from->type, *value);
        if (transformation)
            value->real = transformation->factor * value->real + transformation->offset;
        if (!csk_value_fits(type, link->to->type, *value) || (transformation && isnan(value->real)))
            return csk_instance_fail(link->instance, "%s.%s has the type %s, which cannot hold %s",
                                     link->instance->name, link->to->variable->name.bytes,
                                     csk_type_name(link->instance->binary->fmu->description.version,
                                                   link->to->variable->type),
                                     CSK_NUMBER(csk_value_number(type, *value)));
    }
    return csk_instance_set(link->instance, link->to, link->staging);
}

csk_value *csk_new_outputs(const csk_system *system, csk_arena *arena) {
    return CSK_NEW(arena, csk_value, system->value_count[CSK_OUTPUT]);
}

void csk_release_outputs(const csk_system *system, csk_value *outputs) {
    for (size_t i = 0; outputs && i < system->scenario->ports[CSK_OUTPUT].count; i++) {
        const csk_channel *channel = &system->channels[CSK_OUTPUT][i];
        csk_values_release(channel, outputs + channel->offset);
    }
}
