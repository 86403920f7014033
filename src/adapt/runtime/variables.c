/* Getting and setting the adapted FMU's variables. */
#include "adapt/runtime/inner.h"

#include "base/number.h"

static const csk_sa_variable *find(const sa_instance *instance, csk_sa_type type,
                                   csk_fmi2_reference reference) {
    static const char *const types[] = {"Real", "Integer", "Boolean", "String"};
    const sa_rules *rules = &instance->rules;
    if (reference < rules->variable_count && rules->variables[reference].type == type)
        return &rules->variables[reference];
    sa_fail(instance, "no %s has the value reference %u", types[type], reference);
    return NULL;
}

static bool evaluate(sa_instance *instance) {
    double *copy = instance->evaluation;
    memcpy(copy, instance->registers, instance->rules.register_count * sizeof *copy);
    if (instance->status.mode == SA_INITIALIZING)
        return sa_run(instance, CSK_SA_ENTRY_START, copy) &&
               sa_run(instance, CSK_SA_ENTRY_PUBLISH, copy);
    return sa_run(instance, CSK_SA_ENTRY_EVALUATE, copy);
}

static bool get_value(sa_instance *instance, const csk_sa_variable *variable, double *out) {
    if (variable->role == CSK_SA_ROLE_INNER_PARAMETER)
        return sa_get_values(instance, &instance->inners[variable->unit], variable->type,
                             &variable->reference, 1, out);
    const bool computed = instance->status.mode == SA_INITIALIZING ||
                          (instance->status.mode == SA_STEPPING && instance->rules.header->mealy &&
                           variable->role == CSK_SA_ROLE_OUTPUT);
    if (computed && !instance->evaluated && !(instance->evaluated = evaluate(instance)))
        return false;
    const bool current = instance->evaluated && (computed || variable->role == CSK_SA_ROLE_OUTPUT);
    *out = (current ? instance->evaluation : instance->registers)[variable->slot];
    if (variable->type != CSK_SA_INTEGER || (*out >= INT32_MIN && *out <= INT32_MAX))
        return true;
    return sa_fail(instance, "%s is %s, which is not a 32-bit Integer",
                   sa_string(instance, variable->name), CSK_NUMBER(*out));
}

static bool set_value(sa_instance *instance, const csk_sa_variable *variable, double value) {
    const bool input = variable->role == CSK_SA_ROLE_INPUT;
    if (variable->role == CSK_SA_ROLE_OUTPUT || variable->role == CSK_SA_ROLE_CALCULATED)
        return sa_fail(instance, "%s cannot be set", sa_string(instance, variable->name));
    if (!input && instance->status.mode == SA_STEPPING)
        return sa_fail(instance, "%s cannot be set after initialization",
                       sa_string(instance, variable->name));
    instance->evaluated = false;
    instance->registers[variable->slot] = value;
    if (input)
        instance->registers[variable->slot + 1] = 1;
    return variable->role != CSK_SA_ROLE_INNER_PARAMETER ||
           sa_set_values(instance, &instance->inners[variable->unit], variable->type,
                         &variable->reference, 1, &value);
}

static inline csk_fmi2_status get(sa_instance *instance, csk_sa_type type,
                                  const csk_fmi2_reference *references, size_t count,
                                  void *values) {
    if (!instance)
        return CSK_FMI2_ERROR;
    for (size_t i = 0; i < count; i++) {
        const csk_sa_variable *variable = find(instance, type, references[i]);
        double value = 0;
        if (!variable || !get_value(instance, variable, &value))
            return sa_outcome(instance, false);
        if (type == CSK_SA_REAL)
            ((double *)values)[i] = value;
        else if (type == CSK_SA_STRING)
            ((const char **)values)[i] = sa_string(instance, value);
        else
            ((int *)values)[i] = (int)value;
    }
    return sa_outcome(instance, true);
}

static inline csk_fmi2_status set(sa_instance *instance, csk_sa_type type,
                                  const csk_fmi2_reference *references, size_t count,
                                  const void *values) {
    if (!sa_allowed(instance, "setting a variable",
                    SA_INSTANTIATED | SA_INITIALIZING | SA_STEPPING))
        return CSK_FMI2_ERROR;
    for (size_t i = 0; i < count; i++) {
        const csk_sa_variable *variable = find(instance, type, references[i]);
        double value = 0;
        if (type == CSK_SA_REAL)
            value = ((const double *)values)[i];
        else if (type != CSK_SA_STRING)
            value = type == CSK_SA_BOOL ? ((const int *)values)[i] != 0 : ((const int *)values)[i];
        else if (!sa_intern(instance, ((const char *const *)values)[i], &value))
            return sa_outcome(instance, false);
        if (!variable || !set_value(instance, variable, value))
            return sa_outcome(instance, false);
    }
    return sa_outcome(instance, true);
}

#define ACCESSORS(name, type, value_type)                                                          \
    csk_fmi2_status fmi2Get##name(void *instance, const csk_fmi2_reference *references,            \
                                  size_t count, value_type values[]) {                             \
        return get(instance, (type), references, count, values);                                   \
    }                                                                                              \
    csk_fmi2_status fmi2Set##name(void *instance, const csk_fmi2_reference *references,            \
                                  size_t count, value_type const values[]) {                       \
        return set(instance, (type), references, count, values);                                   \
    }

ACCESSORS(Real, CSK_SA_REAL, double)
ACCESSORS(Integer, CSK_SA_INTEGER, int)
ACCESSORS(Boolean, CSK_SA_BOOL, csk_fmi2_boolean)
ACCESSORS(String, CSK_SA_STRING, const char *)
