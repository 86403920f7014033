#include "format/fmu/compatible.h"

#include "base/number.h"
#include "fmi/fmu.h"

#include <inttypes.h>

typedef struct end {
    csk_id unit;
    const char *unit_name;
    const csk_description *description;
    const csk_variable *variable; /* NULL without an FMU */
} end;

/* The arguments for "%s.%s". */
#define END_NAME(end) (end)->unit_name, (end)->variable->name.bytes

static end end_of(const csk_scenario *scenario, csk_direction direction, csk_id port) {
    const csk_id unit = csk_port_at(scenario, direction, port)->unit;
    const csk_fmu *fmu = scenario->units.items[unit].fmu;
    return (end){unit, csk_unit_name(scenario, unit), fmu ? &fmu->description : NULL,
                 fmu ? csk_port_variable(scenario, direction, port) : NULL};
}

static const char *type_of(const end *at) {
    return csk_type_name(at->description->version, at->variable->type);
}

/* A value may pass to a type of its own rank or a higher one. Other types have none. */
static int rank_of(csk_variable_type type) {
    return csk_type_is_float(type) ? 3 : csk_type_is_integer(type) ? 2 : type == CSK_TYPE_BOOLEAN;
}

static csk_status check_types(csk_context *context, const end *from, const end *to,
                              csk_position position) {
    const int from_rank = rank_of(from->variable->type);
    const int to_rank = rank_of(to->variable->type);
    if (from->variable->type == to->variable->type || (from_rank && from_rank == to_rank))
        return CSK_OK;
    if (!from_rank || from_rank > to_rank)
        return CSK_ERROR(context, position, "the types do not match: %s.%s is %s, and %s.%s is %s",
                         END_NAME(from), type_of(from), END_NAME(to), type_of(to));
    CSK_WARN(context, "converted-type", position,
             "the types differ: %s.%s is %s, and is converted to %s for %s.%s", END_NAME(from),
             type_of(from), type_of(to), END_NAME(to));
    return CSK_OK;
}

static csk_status check_sizes(csk_context *context, const csk_scenario *scenario, const end *from,
                              const end *to, csk_position position) {
    const uint64_t given = csk_size_in_unit(scenario, from->unit, from->variable);
    const uint64_t taken = csk_size_in_unit(scenario, to->unit, to->variable);
    if (given == taken)
        return CSK_OK;
    return CSK_ERROR(context, position,
                     "the array sizes do not match: %s.%s has %" PRIu64
                     " element%s, and %s.%s has %" PRIu64,
                     END_NAME(from), given, given == 1 ? "" : "s", END_NAME(to), taken);
}

static csk_measure measure_of(const end *at, const csk_measure *fallback) {
    const csk_measure own = csk_find_measure(&at->description->measures, at->variable->unit);
    return own.name || !fallback ? own : *fallback;
}

static void advise(csk_context *context, const end *from, const end *to, const csk_link *link,
                   const char *factor, const char *offset) {
    if (link->measures[CSK_INPUT])
        CSK_NOTE(
            context, CSK_NOWHERE,
            "to convert them, %s <LinearTransformation factor=\"%s\" offset=\"%s\"/>, and give "
            "it suppressUnitConversion=\"true\"",
            csk_linear_changes(link->linear) ? "combine the connection's transformation with"
                                             : "give the connection a",
            factor, offset);
    else
        CSK_NOTE(context, CSK_NOWHERE,
                 "to convert them, write the connection in a scenario file as {srcPort = "
                 "\"%s.%s\", trgPort = \"%s.%s\", factor = %s, offset = %s}",
                 END_NAME(from), END_NAME(to), factor, offset);
}

static void check_measures(csk_context *context, const end *from, const end *to,
                           const csk_link *link) {
    const csk_measure given = measure_of(from, link->measures[CSK_OUTPUT]);
    const csk_measure taken = measure_of(to, link->measures[CSK_INPUT]);
    double factor = 1;
    double offset = 0;
    if (link->measures_settled || !csk_measures_differ(given, taken))
        return;
    CSK_WARN(
        context, "unit-mismatch", link->position,
        "the units of measure differ, and cosim-run will not convert them: %s.%s is in %s, and "
        "%s.%s is in %s",
        END_NAME(from), given.name, END_NAME(to), taken.name);
    if (csk_measure_conversion(given, taken, &factor, &offset) && (factor != 1 || offset != 0))
        advise(context, from, to, link, CSK_NUMBER(factor), CSK_NUMBER(offset));
    else
        advise(context, from, to, link, "FACTOR", "0");
}

static csk_status check_end(csk_context *context, const end *at, const csk_link *link) {
    if (!at->variable)
        return CSK_OK;
    if (csk_linear_changes(link->linear) && !csk_type_is_float(at->variable->type))
        return CSK_ERROR(context, link->position,
                         "a linear transformation needs floating-point ports, and %s.%s is %s",
                         END_NAME(at), type_of(at));
    if (at->variable->clocked)
        CSK_WARN(context, "clocked-port", link->position,
                 "%s.%s belongs to a clock, but is treated as an ordinary port", END_NAME(at));
    return CSK_OK;
}

csk_status csk_check_link(csk_context *context, const csk_scenario *scenario,
                          const csk_link *link) {
    const end from = end_of(scenario, CSK_OUTPUT, link->ports[CSK_OUTPUT]);
    const end to = end_of(scenario, CSK_INPUT, link->ports[CSK_INPUT]);
    CSK_TRY(check_end(context, &from, link));
    CSK_TRY(check_end(context, &to, link));
    if (!from.variable || !to.variable)
        return CSK_OK;
    CSK_TRY(check_types(context, &from, &to, link->position));
    CSK_TRY(check_sizes(context, scenario, &from, &to, link->position));
    check_measures(context, &from, &to, link);
    return CSK_OK;
}
