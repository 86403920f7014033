/* do_step. The usual case is inline, because a multi-rate adaptation spends its time here. Each
 * function carries out the instruction that is running. */
#ifndef CSK_ADAPT_RUNTIME_INNER_STEP_H
#define CSK_ADAPT_RUNTIME_INNER_STEP_H

#include "adapt/runtime/inner.h"

#include <float.h>
#include <math.h>

/* Makes the checks and saves the state that a step may need. `*wanted` says whether to take it. */
bool sa_prepare_step(sa_instance *instance, sa_inner *inner, double *registers, bool *wanted);

/* Deals with a step that did not succeed. */
bool sa_recover(sa_instance *instance, sa_inner *inner, double *registers, csk_fmi2_status status);

static inline bool sa_is_continuous(const sa_inner *inner, double time, double size) {
    return fabs(time - inner->progress.time) <= 1e-6 * size + 1e-10 * fabs(inner->progress.time);
}

static inline csk_fmi2_status sa_ask(const sa_inner *inner, double time, double size) {
    return inner->call.do_step(inner->instance, time, size, !inner->unit->can_save);
}

static inline bool sa_write_changes(sa_instance *instance, sa_inner *inner,
                                    const double *registers) {
    const csk_sa_ports *ports = &inner->unit->inputs;
    const double *values = registers + ports->slot;
    if (!sa_inputs_differ(inner, registers))
        return true;
    if (ports->of_type[CSK_SA_REAL] < ports->count)
        return sa_write_inputs(instance, inner, registers);
    for (size_t i = 0; i < ports->count; i++)
        inner->sent[i] = values[i];
    return sa_called(instance, inner, "fmi2SetReal",
                     inner->call.set_real(inner->instance, inner->inputs, ports->count, values));
}

static inline bool sa_step(sa_instance *instance, sa_inner *inner, double *registers) {
    const csk_sa_instruction *at = instance->running;
    const double size = registers[CSK_SA_INNER_STEP];
    if (!inner->routine || !(size > 0 && size <= DBL_MAX) ||
        !sa_is_continuous(inner, registers[at->c], size)) {
        bool wanted = false;
        const bool good = sa_prepare_step(instance, inner, registers, &wanted);
        if (!good || !wanted)
            return good;
    }
    if (!sa_write_changes(instance, inner, registers))
        return false;
    registers[at->a] = registers[CSK_SA_INNER_STEP];
    inner->progress.time = registers[at->c] + registers[at->a];
    inner->progress.unread = true;
    inner->progress.touched = false;
    const csk_fmi2_status status = sa_ask(inner, registers[at->c], registers[at->a]);
    return status <= CSK_FMI2_WARNING || sa_recover(instance, inner, registers, status);
}

#endif
