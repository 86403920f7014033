#include "format/write_unit.h"

#include "base/path.h"
#include "fmi/archive.h"

void csk_write_extras(csk_layout *layout, csk_owner owner, csk_id id, bool inline_members) {
    const csk_extra *extras = layout->model->scenario.extras.items;
    const size_t count = layout->model->scenario.extras.count;
    size_t low = 0;
    for (size_t high = count; low < high;) {
        const size_t middle = low + (high - low) / 2;
        if (extras[middle].owner < owner ||
            (extras[middle].owner == owner && extras[middle].id < id))
            low = middle + 1;
        else
            high = middle;
    }
    for (size_t i = low; i < count && extras[i].owner == owner && extras[i].id == id; i++) {
        if (inline_members)
            csk_put(layout, ", ");
        else
            csk_put_line(layout);
        csk_put(layout, extras[i].text);
    }
}

static void put_literals(csk_layout *layout, const csk_literals *literals) {
    csk_put(layout, literals->list ? "[" : "");
    for (csk_id i = literals->values.first; i < literals->values.end; i++) {
        const csk_literal *literal = &layout->model->scenario.literals.items[i];
        csk_put(layout, i == literals->values.first ? "" : ", ");
        if (literal->kind == CSK_LITERAL_STRING)
            csk_write_quoted(&layout->writer, csk_text_of(literal->text));
        else
            csk_put(layout, literal->text);
    }
    csk_put(layout, literals->list ? "]" : "");
}

static void put_input(csk_layout *layout, csk_id id) {
    const csk_scenario *scenario = &layout->model->scenario;
    const csk_input *input = &scenario->inputs.items[id];
    csk_put(layout, input->reactive ? "{reactivity = reactive" : "{reactivity = delayed");
    if (input->initial_tokens != CSK_NONE) {
        csk_put(layout, ", initial-tokens = ");
        put_literals(layout, &scenario->tokens.items[input->initial_tokens]);
    }
    csk_write_extras(layout, CSK_OWNER_INPUT, id, true);
    csk_put(layout, "}");
}

static void put_feedthrough(csk_layout *layout, const csk_feedthrough *feedthrough) {
    const csk_scenario *scenario = &layout->model->scenario;
    if (feedthrough->all) {
        csk_put(layout, "all");
        return;
    }
    csk_put(layout, "[");
    for (csk_id i = feedthrough->listed.first; i < feedthrough->listed.end; i++) {
        csk_put(layout, i == feedthrough->listed.first ? "" : ", ");
        csk_put_name(layout,
                     csk_port_at(scenario, CSK_INPUT, scenario->dependencies.items[i])->name);
    }
    csk_put(layout, "]");
}

static void put_output(csk_layout *layout, csk_id id) {
    const csk_output *output = &layout->model->scenario.outputs.items[id];
    csk_put(layout, "{dependencies-init = ");
    put_feedthrough(layout, &output->feedthrough[CSK_INITIALIZING]);
    csk_put(layout, ", dependencies = ");
    put_feedthrough(layout, &output->feedthrough[CSK_STEPPING]);
    csk_write_extras(layout, CSK_OWNER_OUTPUT, id, true);
    csk_put(layout, "}");
}

static void put_ports(csk_layout *layout, csk_direction direction, csk_span ports) {
    csk_put_line(layout);
    csk_put_open(layout, direction == CSK_INPUT ? "inputs = {" : "outputs = {");
    for (csk_id port = ports.first; port < ports.end; port++) {
        csk_put_line(layout);
        csk_put_key(layout, csk_port_at(&layout->model->scenario, direction, port)->name);
        if (direction == CSK_INPUT)
            put_input(layout, port);
        else
            put_output(layout, port);
    }
    csk_put_close(layout, "}", csk_span_size(ports) == 0);
}

static void put_parameters(csk_layout *layout, csk_span parameters) {
    if (csk_span_size(parameters) == 0)
        return;
    csk_put_line(layout);
    csk_put_open(layout, "parameters = {");
    for (csk_id i = parameters.first; i < parameters.end; i++) {
        const csk_parameter *parameter = &layout->model->scenario.parameters.items[i];
        csk_put_line(layout);
        csk_put_key(layout, csk_text_of(parameter->name));
        put_literals(layout, &parameter->value);
    }
    csk_put_close(layout, "}", false);
}

/* A path that is absolute, or that leads nowhere, stays as it was written. */
static const char *path_from(csk_arena *scratch, const csk_unit *unit, const char *folder) {
    const size_t on_disk = unit->fmu ? csk_path_on_disk(unit->path) : 0;
    if (unit->written_path[0] == '/' || on_disk == 0)
        return unit->written_path;
    const char *outer = csk_arena_string(scratch, unit->path, on_disk);
    const char *way = outer ? csk_path_relative(scratch, folder, outer) : NULL;
    return way ? csk_arena_format(scratch, "%s%s", way, unit->path + on_disk) : NULL;
}

static csk_status put_path(csk_layout *layout, const csk_unit *unit, const char *folder) {
    if (!unit->written_path)
        return CSK_OK;
    csk_arena scratch = {0};
    const char *path = path_from(&scratch, unit, folder);
    if (path) {
        csk_put_line(layout);
        csk_put(layout, "path = ");
        csk_write_quoted(&layout->writer, csk_text_of(path));
    }
    csk_arena_release(&scratch);
    return path ? CSK_OK : CSK_NO_MEMORY;
}

static void put_flag(csk_layout *layout, const char *key, bool value) {
    csk_put_line(layout);
    csk_put_key(layout, csk_text_of(key));
    csk_put(layout, value ? "true" : "false");
}

void csk_write_time(csk_layout *layout, const char *key, csk_rational value) {
    if (value.denominator == 0)
        return;
    csk_put_line(layout);
    csk_put_key(layout, csk_text_of(key));
    csk_put_rational(layout, value);
}

csk_status csk_write_unit(csk_layout *layout, csk_id id, const char *folder) {
    const csk_unit *unit = &layout->model->scenario.units.items[id];
    csk_put_line(layout);
    csk_put_key(layout, unit->name);
    csk_put_open(layout, "{");
    CSK_TRY(put_path(layout, unit, folder));
    if (unit->can_reject || unit->can_reject_position != CSK_NOWHERE)
        put_flag(layout, "can-reject-step", unit->can_reject);
    if (!unit->can_save || unit->can_save_position != CSK_NOWHERE)
        put_flag(layout, "can-save-state", unit->can_save);
    csk_write_time(layout, "step-size", unit->step_size);
    csk_write_time(layout, "execution-time", unit->execution_time);
    put_parameters(layout, unit->parameters);
    csk_write_extras(layout, CSK_OWNER_UNIT, id, false);
    put_ports(layout, CSK_INPUT, unit->ports[CSK_INPUT]);
    put_ports(layout, CSK_OUTPUT, unit->ports[CSK_OUTPUT]);
    csk_put_close(layout, "}", false);
    return CSK_OK;
}
