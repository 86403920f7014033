#include "run/columns.h"

#include "base/suggest.h"

typedef struct selector {
    const csk_system *system;
    csk_arena *arena;
    const char **names; /* by output */
    csk_columns *columns;
} selector;

/* Only `*` is special, since brackets and the like are common in names. */
static bool matches(const char *pattern, const char *name) {
    const char *after_star = NULL;
    const char *resume = NULL;
    while (*name) {
        if (*pattern == '*') {
            after_star = ++pattern;
            resume = name;
        } else if (*pattern == *name) {
            pattern++;
            name++;
        } else if (after_star) {
            pattern = after_star;
            name = ++resume;
        } else {
            return false;
        }
    }
    return pattern[strspn(pattern, "*")] == '\0';
}

/* The last index runs fastest, and each counts from 1, as in the standard's structured names. */
static const char *element_name(const selector *select, csk_id output, uint64_t element) {
    const csk_system *system = select->system;
    const csk_id unit = csk_port_at(system->scenario, CSK_OUTPUT, output)->unit;
    const csk_dimension *all =
        system->scenario->units.items[unit].fmu->description.dimensions.items;
    const csk_span dimensions = system->channels[CSK_OUTPUT][output].variable->dimensions;
    const char *indices = "";
    for (csk_id i = dimensions.end; indices && i-- > dimensions.first;) {
        const uint64_t length = csk_dimension_length(&system->parameters[unit], &all[i]);
        indices = csk_arena_format(select->arena, "%zu%s%s", (size_t)(element % length + 1),
                                   *indices ? "," : "", indices);
        element /= length;
    }
    if (!indices)
        return NULL;
    return *indices ? csk_arena_format(select->arena, "%s[%s]", select->names[output], indices)
                    : select->names[output];
}

static csk_status add_output(const selector *select, csk_id output) {
    const csk_channel *channel = &select->system->channels[CSK_OUTPUT][output];
    if (select->columns->selected[output])
        return CSK_OK;
    select->columns->selected[output] = true;
    for (uint32_t i = 0; i < channel->count; i++) {
        const csk_column column = {element_name(select, output, i), channel, channel->offset + i};
        CSK_NEED(column.name);
        CSK_TRY(CSK_PUSH(select->arena, &select->columns->list, column));
    }
    return CSK_OK;
}

static csk_status refuse_pattern(const selector *select, const char *pattern) {
    const csk_scenario *scenario = select->system->scenario;
    csk_suggestion suggestion = csk_suggest_for(csk_text_of(pattern));
    for (csk_id output = 0; output < scenario->ports[CSK_OUTPUT].count; output++)
        csk_suggest_offer(&suggestion, csk_text_of(select->names[output]));
    for (csk_id unit = 0; unit < scenario->units.count; unit++)
        csk_suggest_offer(&suggestion, scenario->units.items[unit].name);
    const char *hint = csk_suggest_hint(&suggestion, select->arena);
    return CSK_ERROR(select->system->context, CSK_NOWHERE, "no output matches \"%s\"%s", pattern,
                     *hint                  ? hint
                     : strchr(pattern, ',') ? "; give --log once for each"
                                            : "; name it as UNIT.OUTPUT");
}

static csk_status add_matching(const selector *select, const char *pattern) {
    const csk_scenario *scenario = select->system->scenario;
    const csk_id unit = csk_find_unit(scenario, csk_text_of(pattern));
    bool found = false;
    for (csk_id output = 0; output < scenario->ports[CSK_OUTPUT].count; output++) {
        if (csk_port_at(scenario, CSK_OUTPUT, output)->unit != unit &&
            !matches(pattern, select->names[output]))
            continue;
        found = true;
        CSK_TRY(add_output(select, output));
    }
    return found ? CSK_OK : refuse_pattern(select, pattern);
}

csk_status csk_select_columns(const csk_system *system, csk_arena *arena, csk_columns *out) {
    const csk_run_options *options = system->options;
    const size_t count = system->scenario->ports[CSK_OUTPUT].count;
    *out = (csk_columns){.selected = CSK_NEW(arena, bool, count)};
    const selector select = {system, arena, CSK_NEW(arena, const char *, count), out};
    CSK_NEED(out->selected && select.names);
    for (csk_id output = 0; options->recording && output < count; output++) {
        select.names[output] =
            csk_arena_format(arena, "%s.%s", CSK_PORT_NAME(system->scenario, CSK_OUTPUT, output));
        CSK_NEED(select.names[output]);
        if (options->outputs.count == 0)
            CSK_TRY(add_output(&select, output));
    }
    for (size_t i = 0; options->recording && i < options->outputs.count; i++)
        CSK_TRY(add_matching(&select, options->outputs.items[i]));
    return CSK_OK;
}
