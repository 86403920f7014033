/* The calls to an inner FMU. */
#ifndef CSK_ADAPT_RUNTIME_INNER_H
#define CSK_ADAPT_RUNTIME_INNER_H

#include "adapt/runtime/instance.h"

/* Loads and instantiates it from the adapted FMU's `resources` folder. Close it in any case. */
bool sa_open(sa_instance *instance, sa_inner *inner, const char *resources,
             csk_fmi2_boolean visible, csk_fmi2_boolean logging);
void sa_close(sa_inner *inner);

/* Puts what we know of it back to how it is on instantiation. */
void sa_forget(sa_inner *inner);

static inline const char *sa_name(const sa_instance *instance, const sa_inner *inner) {
    return sa_string(instance, inner->unit->name);
}

bool sa_refused(const sa_instance *instance, sa_inner *inner, const char *function,
                csk_fmi2_status status);

static inline bool sa_called(const sa_instance *instance, sa_inner *inner, const char *function,
                             csk_fmi2_status status) {
    return status <= CSK_FMI2_WARNING || sa_refused(instance, inner, function, status);
}

/* Values of one type, as registers hold them. */
bool sa_set_values(sa_instance *instance, sa_inner *inner, csk_sa_type type,
                   const uint32_t *references, size_t count, const double *values);
bool sa_get_values(sa_instance *instance, sa_inner *inner, csk_sa_type type,
                   const uint32_t *references, size_t count, double *values);

static inline bool sa_inputs_differ(const sa_inner *inner, const double *registers) {
    const csk_sa_ports *ports = &inner->unit->inputs;
    for (size_t i = 0; i < ports->count; i++)
        if (inner->sent[i] != registers[ports->slot + i])
            return true;
    return false;
}

bool sa_write_inputs(sa_instance *instance, sa_inner *inner, const double *registers);
bool sa_read_outputs(sa_instance *instance, sa_inner *inner, double *registers);

/* Calls the FMU only if something has changed, since FMI forbids a get after a set and not every
 * FMU with feed-through forgives it. */
bool sa_exchange(sa_instance *instance, sa_inner *inner, bool write, double *registers);

bool sa_next_step(sa_instance *instance, sa_inner *inner, double *out);

/* Raises the error for a rejection that the rules ignored. */
bool sa_report_cut_short(const sa_instance *instance, const sa_inner *inner);

/* `*saved` is NULL, or is reused if nothing else owns it. */
bool sa_save(sa_instance *instance, sa_inner *inner, sa_saved **saved);
bool sa_restore(sa_instance *instance, sa_inner *inner, const sa_saved *saved);
void sa_release(sa_inner *inner, sa_saved **saved);

#endif
