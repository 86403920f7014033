/* Moving values between the registers and an inner FMU. Reals need no copy. */
#include "adapt/runtime/inner.h"

#include "base/number.h"

bool sa_set_values(sa_instance *instance, sa_inner *inner, csk_sa_type type,
                   const uint32_t *references, size_t count, const double *values) {
    const csk_fmi2_functions *call = &inner->call;
    void *fmu = inner->instance;
    if (type == CSK_SA_REAL)
        return sa_called(instance, inner, "fmi2SetReal",
                         call->set_real(fmu, references, count, values));
    if (type == CSK_SA_STRING) {
        const char **strings = inner->converted;
        for (size_t i = 0; i < count; i++)
            strings[i] = sa_string(instance, values[i]);
        return sa_called(instance, inner, "fmi2SetString",
                         call->set_string(fmu, references, count, strings));
    }
    int *integers = inner->converted;
    for (size_t i = 0; i < count; i++)
        integers[i] = (int)values[i];
    return type == CSK_SA_BOOL ? sa_called(instance, inner, "fmi2SetBoolean",
                                           call->set_boolean(fmu, references, count, integers))
                               : sa_called(instance, inner, "fmi2SetInteger",
                                           call->set_integer(fmu, references, count, integers));
}

static bool get_strings(sa_instance *instance, sa_inner *inner, const uint32_t *references,
                        size_t count, double *values) {
    const char **strings = inner->converted;
    bool good = sa_called(instance, inner, "fmi2GetString",
                          inner->call.get_string(inner->instance, references, count, strings));
    for (size_t i = 0; good && i < count; i++)
        good = sa_intern(instance, strings[i], &values[i]);
    return good;
}

bool sa_get_values(sa_instance *instance, sa_inner *inner, csk_sa_type type,
                   const uint32_t *references, size_t count, double *values) {
    const csk_fmi2_functions *call = &inner->call;
    void *fmu = inner->instance;
    if (type == CSK_SA_REAL)
        return sa_called(instance, inner, "fmi2GetReal",
                         call->get_real(fmu, references, count, values));
    if (type == CSK_SA_STRING)
        return get_strings(instance, inner, references, count, values);
    int *integers = inner->converted;
    const bool boolean = type == CSK_SA_BOOL;
    if (!sa_called(
            instance, inner, boolean ? "fmi2GetBoolean" : "fmi2GetInteger",
            (boolean ? call->get_boolean : call->get_integer)(fmu, references, count, integers)))
        return false;
    for (size_t i = 0; i < count; i++)
        values[i] = boolean ? integers[i] != 0 : integers[i];
    return true;
}

static bool check_integers(const sa_instance *instance, const sa_inner *inner,
                           const double *values) {
    const csk_sa_ports *ports = &inner->unit->inputs;
    const size_t first = ports->of_type[CSK_SA_REAL];
    for (size_t i = first; i < first + ports->of_type[CSK_SA_INTEGER]; i++)
        if (!(values[i] >= INT32_MIN && values[i] <= INT32_MAX))
            return sa_fail(instance, "%s.%s cannot take %s, which is not a 32-bit Integer",
                           sa_name(instance, inner),
                           sa_string(instance, instance->rules.port_names[ports->first + i]),
                           CSK_NUMBER(values[i]));
    return true;
}

bool sa_write_inputs(sa_instance *instance, sa_inner *inner, const double *registers) {
    const csk_sa_ports *ports = &inner->unit->inputs;
    const double *values = registers + ports->slot;
    if (!check_integers(instance, inner, values))
        return false;
    inner->resend = false;
    for (size_t i = 0; i < ports->count; i++)
        inner->sent[i] = values[i];

    for (size_t type = 0, done = 0; done < ports->count; done += ports->of_type[type++])
        if (ports->of_type[type] &&
            !sa_set_values(instance, inner, (csk_sa_type)type, inner->inputs + done,
                           ports->of_type[type], values + done))
            return false;
    return true;
}

bool sa_read_outputs(sa_instance *instance, sa_inner *inner, double *registers) {
    const csk_sa_ports *ports = &inner->unit->outputs;
    inner->progress.unread = false;
    for (size_t type = 0, done = 0; done < ports->count; done += ports->of_type[type++])
        if (ports->of_type[type] &&
            !sa_get_values(instance, inner, (csk_sa_type)type, inner->outputs + done,
                           ports->of_type[type], registers + ports->slot + done))
            return false;
    return true;
}

bool sa_exchange(sa_instance *instance, sa_inner *inner, bool write, double *registers) {
    if (write && !inner->progress.terminated && sa_inputs_differ(inner, registers)) {
        if (!sa_write_inputs(instance, inner, registers))
            return false;
        inner->progress.touched = true;
    }
    if (!inner->progress.touched && instance->status.mode != SA_INITIALIZING)
        return true;
    return sa_read_outputs(instance, inner, registers);
}
