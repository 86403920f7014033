#include "fmi/measure.h"

#include "base/number.h"

#include <math.h>

/* Files round the factors of units such as the degree differently. */
static const double tolerance = 1e-9;

static bool read_number(const csk_element *base, const char *attribute, double *out) {
    const char *value = csk_xml_get(base, attribute);
    return !value || csk_number_parse(csk_text_trim(csk_text_of(value)), out);
}

static bool read_definition(const csk_element *base, csk_measure_definition *out) {
    static const char *const names[CSK_BASE_UNITS] = {"kg", "m", "s", "A", "K", "mol", "cd", "rad"};
    *out = (csk_measure_definition){.factor = 1};
    for (size_t i = 0; i < CSK_BASE_UNITS; i++)
        if (!read_number(base, names[i], &out->exponents[i]))
            return false;
    return read_number(base, "factor", &out->factor) && read_number(base, "offset", &out->offset) &&
           out->factor != 0;
}

csk_status csk_read_measures(const csk_element *list, csk_arena *arena, csk_measures *out) {
    *out = (csk_measures){0};
    CSK_XML_EACH (unit, list, "Unit") {
        const char *name = csk_xml_get(unit, "name");
        const csk_element *base = csk_xml_child(unit, "BaseUnit");
        csk_measure_definition definition;
        if (!name || !base || !read_definition(base, &definition))
            continue;
        csk_id id = (csk_id)out->definitions.count;
        name = csk_arena_string(arena, name, strlen(name));
        CSK_NEED(name);
        CSK_TRY(CSK_PUSH(arena, &out->definitions, definition));
        CSK_TRY(csk_names_add(&out->names, arena, 0, csk_text_of(name), &id));
    }
    return CSK_OK;
}

csk_measure csk_find_measure(const csk_measures *measures, const char *name) {
    if (!name || !*name)
        return (csk_measure){0};
    const csk_id id = csk_names_find(&measures->names, 0, csk_text_of(name));
    return (csk_measure){name, id == CSK_NONE ? NULL : &measures->definitions.items[id]};
}

bool csk_measure_conversion(csk_measure from, csk_measure to, double *factor, double *offset) {
    if (!from.definition || !to.definition)
        return false;
    for (size_t i = 0; i < CSK_BASE_UNITS; i++)
        if (from.definition->exponents[i] != to.definition->exponents[i])
            return false;
    *factor = from.definition->factor / to.definition->factor;
    *offset = (from.definition->offset - to.definition->offset) / to.definition->factor;
    return isfinite(*factor) && isfinite(*offset);
}

/* Exporters write an empty definition for a unit that they do not know. */
static bool says_nothing(const csk_measure_definition *definition) {
    bool nothing = definition->factor == 1 && definition->offset == 0;
    for (size_t i = 0; i < CSK_BASE_UNITS; i++)
        nothing = nothing && definition->exponents[i] == 0;
    return nothing;
}

bool csk_measures_differ(csk_measure a, csk_measure b) {
    double factor = 0;
    double offset = 0;
    if (!a.name || !b.name || strcmp(a.name, b.name) == 0)
        return false;
    return !csk_measure_conversion(a, b, &factor, &offset) || says_nothing(a.definition) ||
           fabs(factor - 1) > tolerance || fabs(offset) > tolerance;
}
