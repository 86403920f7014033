#include "format/write_scenario.h"

#include "base/number.h"
#include "format/write_unit.h"

static bool survives_arrow(csk_text name) {
    return csk_text_trim(name).length == name.length && !strstr(name.bytes, "->");
}

static bool fits_arrow(const csk_scenario *scenario, csk_direction direction, csk_id id) {
    const csk_port *port = csk_port_at(scenario, direction, id);
    return survives_arrow(port->name) && survives_arrow(scenario->units.items[port->unit].name);
}

static void put_transformation(csk_layout *layout, const csk_transformation *transformation) {
    csk_put(layout, ", factor = ");
    csk_put(layout, CSK_NUMBER(transformation->factor));
    csk_put(layout, ", offset = ");
    csk_put(layout, CSK_NUMBER(transformation->offset));
}

static void put_coupling(csk_layout *layout, csk_id id) {
    const csk_scenario *scenario = &layout->model->scenario;
    const csk_coupling *coupling = &scenario->couplings.items[id];
    const csk_transformation *transformation = csk_transformation_of(scenario, id);
    const bool arrow = !transformation && fits_arrow(scenario, CSK_OUTPUT, coupling->output) &&
                       fits_arrow(scenario, CSK_INPUT, coupling->input);
    csk_put_line(layout);
    csk_put(layout, arrow ? "" : "{srcPort = ");
    csk_put_port(layout, CSK_OUTPUT, coupling->output);
    csk_put(layout, arrow ? " -> " : ", trgPort = ");
    csk_put_port(layout, CSK_INPUT, coupling->input);
    if (transformation)
        put_transformation(layout, transformation);
    csk_put(layout, arrow ? "" : "}");
}

static void put_couplings(csk_layout *layout, csk_span couplings) {
    csk_put_line(layout);
    csk_put_open(layout, "connections = [");
    for (csk_id i = couplings.first; i < couplings.end; i++)
        put_coupling(layout, i);
    csk_put_close(layout, "]", csk_span_size(couplings) == 0);
}

/* Where a bare name and `unit.port` both set an input, only the later override counts. */
static void put_overrides(csk_layout *layout, csk_span overrides, csk_id *winners) {
    const csk_override *all = layout->model->scenario.overrides.items;
    for (csk_id i = overrides.first; i < overrides.end; i++)
        winners[all[i].input] = i;
    csk_put_line(layout);
    csk_put_open(layout, "inputs = {");
    for (csk_id i = overrides.first; i < overrides.end; i++) {
        if (winners[all[i].input] != i)
            continue;
        csk_put_line(layout);
        csk_put_quoted_port(layout, CSK_INPUT, all[i].input);
        csk_put(layout,
                all[i].reactive ? " = {reactivity = reactive}" : " = {reactivity = delayed}");
    }
    csk_put_close(layout, "}", csk_span_size(overrides) == 0);
}

static void put_configuration(csk_layout *layout, csk_id id, csk_id *winners) {
    const csk_configuration *configuration = &layout->model->scenario.configurations.items[id];
    csk_put_line(layout);
    csk_put_key(layout, configuration->name);
    csk_put_open(layout, "{");
    put_overrides(layout, configuration->overrides, winners);
    csk_put_line(layout);
    csk_put(layout, "cosim-step = ");
    csk_put_name(layout, configuration->procedure);
    put_couplings(layout, configuration->couplings);
    csk_write_extras(layout, CSK_OWNER_CONFIGURATION, id, false);
    csk_put_close(layout, "}", false);
}

static bool has_configuration(const csk_scenario *scenario) {
    bool extras = false;
    for (size_t i = 0; i < scenario->extras.count; i++)
        extras |= scenario->extras.items[i].owner == CSK_OWNER_CONFIGURATIONS;
    return extras || scenario->configurations.count || scenario->configurable_inputs.count;
}

static csk_status put_configurations(csk_layout *layout) {
    const csk_scenario *scenario = &layout->model->scenario;
    csk_arena scratch = {0};
    csk_id *winners = csk_new_ids(&scratch, scenario->inputs.count);
    CSK_NEED(winners);
    csk_put_line(layout);
    csk_put_open(layout, "configuration = {");
    csk_put_line(layout);
    csk_put(layout, "configurable-inputs = [");
    for (size_t i = 0; i < scenario->configurable_inputs.count; i++) {
        csk_put(layout, i ? ", " : "");
        csk_put_port(layout, CSK_INPUT, scenario->configurable_inputs.items[i]);
    }
    csk_put(layout, "]");
    csk_put_line(layout);
    csk_put_open(layout, "configurations = {");
    for (csk_id i = 0; i < scenario->configurations.count; i++)
        put_configuration(layout, i, winners);
    csk_put_close(layout, "}", scenario->configurations.count == 0);
    csk_write_extras(layout, CSK_OWNER_CONFIGURATIONS, 0, false);
    csk_put_close(layout, "}", false);
    csk_arena_release(&scratch);
    return CSK_OK;
}

csk_status csk_write_scenario(csk_layout *layout, const char *folder) {
    const csk_scenario *scenario = &layout->model->scenario;
    csk_put(layout, "name = ");
    csk_write_quoted(&layout->writer, csk_text_of(scenario->name ? scenario->name : ""));
    csk_write_extras(layout, CSK_OWNER_FILE, 0, false);
    csk_put_line(layout);
    csk_put_open(layout, "scenario = {");
    csk_put_line(layout);
    csk_put_open(layout, "fmus = {");
    for (csk_id unit = 0; unit < scenario->units.count; unit++)
        CSK_TRY(csk_write_unit(layout, unit, folder));
    csk_put_close(layout, "}", false);
    put_couplings(layout, scenario->own_couplings);
    if (has_configuration(scenario))
        CSK_TRY(put_configurations(layout));
    if (scenario->max_step.numerator != scenario->max_step.denominator) {
        csk_put_line(layout);
        csk_put(layout, "max-possible-step-size = ");
        csk_put_rational(layout, scenario->max_step);
    }
    csk_write_time(layout, "start-time", scenario->experiment.start);
    csk_write_time(layout, "stop-time", scenario->experiment.stop);
    csk_write_time(layout, "step-size", scenario->experiment.step);
    csk_write_extras(layout, CSK_OWNER_SCENARIO, 0, false);
    csk_put_close(layout, "}", false);
    return CSK_OK;
}
