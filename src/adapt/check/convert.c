/* What the units on ports mean for the values that pass between them. */
#include "adapt/check/check.h"

csk_status csk_sa_check_unit(const csk_sa_tree *tree, csk_sa_units *units,
                             const csk_sa_symbol *port) {
    bool known = true;
    if (port->unit.length)
        CSK_TRY(csk_sa_unit_is_known(tree->context, units, port->unit, &known));
    if (known)
        return CSK_OK;
    return CSK_ERROR(tree->context, port->unit_position,
                     "unknown unit %.*s; units are written as in m, rad/s, N.m, m/s^2 and degC",
                     CSK_SHOW(port->unit));
}

static csk_status not_convertible(const csk_sa_tree *tree, const csk_sa_link *link,
                                  csk_sa_relation relation) {
    if (relation == CSK_SA_FROM_UNKNOWN || relation == CSK_SA_TO_UNKNOWN) {
        const csk_sa_symbol *port = relation == CSK_SA_FROM_UNKNOWN ? link->source : link->target;
        return CSK_ERROR(tree->context, link->position,
                         "the FMU gives %s the unknown unit %.*s; declare its unit in the list of "
                         "ports",
                         csk_sa_describe(tree, port), CSK_SHOW(port->unit));
    }
    return CSK_ERROR(
        tree->context, link->position, "incompatible units: %s is in %.*s, and %s is in %.*s%s",
        csk_sa_describe(tree, link->source), CSK_SHOW(link->source->unit),
        csk_sa_describe(tree, link->target), CSK_SHOW(link->target->unit),
        relation == CSK_SA_NOT_LINEAR ? "; a conversion that is not linear needs a rule" : "");
}

/* An outer port without a unit takes the inner one's. */
static csk_status inherit_unit(const csk_sa_tree *tree, csk_sa_units *units, csk_sa_symbol *outer,
                               const csk_sa_symbol *port) {
    bool known = false;
    if (outer->inner || outer->unit.length || !port->unit.length)
        return CSK_OK;
    CSK_TRY(csk_sa_unit_is_known(tree->context, units, port->unit, &known));
    outer->unit = port->unit;
    outer->unit_position = known ? outer->position : CSK_NOWHERE;
    return CSK_OK;
}

csk_status csk_sa_convert(const csk_sa_tree *tree, csk_sa_units *units, csk_sa_link *link) {
    CSK_TRY(inherit_unit(tree, units, link->source, link->target));
    CSK_TRY(inherit_unit(tree, units, link->target, link->source));
    const csk_text from = link->source->unit;
    const csk_text to = link->target->unit;
    csk_sa_conversion conversion = {CSK_SA_CONVERTIBLE, 1, 0};
    if (from.length && to.length && !csk_text_equal(from, to))
        CSK_TRY(csk_sa_relate_units(tree->context, units, from, to, &conversion));
    link->scale = conversion.scale;
    link->offset = conversion.offset;
    return conversion.relation == CSK_SA_CONVERTIBLE
               ? CSK_OK
               : not_convertible(tree, link, conversion.relation);
}
