/* Stepping an inner FMU, and taking a step back. */
#include "adapt/runtime/inner_step.h"

#include "base/number.h"

#include <stdlib.h>

/* With no stop time, get_next_time_step looks this many steps ahead. */
static const double look_ahead = 1e6;

void sa_release(sa_inner *inner, sa_saved **saved) {
    if (*saved && --(*saved)->owners == 0) {
        if ((*saved)->state && !inner->fatal)
            (void)inner->call.free_state(inner->instance, &(*saved)->state);
        free(*saved);
    }
    *saved = NULL;
}

bool sa_save(sa_instance *instance, sa_inner *inner, sa_saved **saved) {
    const size_t size = inner->unit->inputs.count * sizeof(double);
    if (*saved && (*saved)->owners > 1)
        sa_release(inner, saved);
    if (!*saved && !(*saved = calloc(1, sizeof **saved + size)))
        return sa_fail(instance, "out of memory");
    (*saved)->owners = 1;
    (*saved)->progress = inner->progress;
    memcpy((*saved)->sent, inner->sent, size);
    return sa_called(instance, inner, "fmi2GetFMUstate",
                     inner->call.get_state(inner->instance, &(*saved)->state));
}

bool sa_restore(sa_instance *instance, sa_inner *inner, const sa_saved *saved) {
    if (!saved)
        return sa_fail(instance, "%s is rolled back before any save_state",
                       sa_name(instance, inner));
    inner->progress = saved->progress;
    inner->resend = true;
    inner->routine = false;
    memcpy(inner->sent, saved->sent, inner->unit->inputs.count * sizeof(double));
    return sa_called(instance, inner, "fmi2SetFMUstate",
                     inner->call.set_state(inner->instance, saved->state));
}

/* Its state is saved before each step. */
static bool is_careful(const sa_inner *inner) {
    return inner->unit->can_reject && inner->unit->can_save;
}

/* After a discard. An FMU that will not say how far it got has got nowhere. */
static double part_taken(sa_inner *inner, double time, double size) {
    csk_fmi2_boolean terminated = 0;
    double reached = time;
    if (inner->call.get_boolean_status(inner->instance, CSK_FMI2_TERMINATED, &terminated) <=
        CSK_FMI2_WARNING)
        inner->progress.terminated = terminated;
    if (inner->call.get_real_status(inner->instance, CSK_FMI2_LAST_SUCCESSFUL_TIME, &reached) >
        CSK_FMI2_WARNING)
        return 0;
    return reached > time ? fmin(reached - time, size) : 0;
}

/* FMI lets nothing follow a discard but a restore, so the part that was taken is taken again. An
 * FMU that rejects that too stays where it was. */
static bool retake(sa_instance *instance, sa_inner *inner, double time, const double *registers,
                   double taken) {
    if (!sa_restore(instance, inner, inner->trial))
        return false;
    if (taken == 0)
        return true;
    if (!sa_write_inputs(instance, inner, registers))
        return false;
    const csk_fmi2_status status = sa_ask(inner, time, taken);
    if (status == CSK_FMI2_DISCARD)
        return sa_restore(instance, inner, inner->trial);
    inner->progress.time = time + taken;
    inner->progress.touched = false;
    return sa_called(instance, inner, "fmi2DoStep", status);
}

bool sa_report_cut_short(const sa_instance *instance, const sa_inner *inner) {
    return sa_fail(instance,
                   "the inner FMU %s rejected a step, and the control rules ignore the result of "
                   "do_step",
                   sa_name(instance, inner));
}

/* The FMU is left to refuse what FMI forbids, since many allow it. */
static bool check_request(sa_instance *instance, sa_inner *inner, double time, double size) {
    const char *name = sa_name(instance, inner);
    if (inner->progress.cut_short)
        return sa_report_cut_short(instance, inner);
    if (!isfinite(time) || !isfinite(size) || size < 0)
        return sa_fail(instance, "%s cannot step by %s from time %s", name, CSK_NUMBER(size),
                       CSK_NUMBER(time));
    if (size == 0 || inner->warned ||
        (!inner->progress.discarded && sa_is_continuous(inner, time, size)))
        return true;
    inner->warned = true;
    if (inner->progress.discarded)
        sa_warn(instance, "%s is stepped again after a discard, which FMI forbids%s", name,
                inner->unit->can_save ? "; declare it with: inner fmu rejecting" : "");
    else
        sa_warn(instance, "%s is stepped from time %s, but it is at time %s", name,
                CSK_NUMBER(time), CSK_NUMBER(inner->progress.time));
    return true;
}

bool sa_prepare_step(sa_instance *instance, sa_inner *inner, double *registers, bool *wanted) {
    const double size = registers[CSK_SA_INNER_STEP];
    registers[instance->running->a] = 0;
    if (inner->progress.terminated)
        return true;
    if (!check_request(instance, inner, registers[instance->running->c], size))
        return false;
    *wanted = size > 0;
    if (!*wanted)
        return true;
    inner->routine = !is_careful(inner);
    inner->progress.discarded = false;
    if (is_careful(inner) && !sa_save(instance, inner, &inner->trial))
        return false;
    return !inner->resend || sa_write_inputs(instance, inner, registers);
}

bool sa_recover(sa_instance *instance, sa_inner *inner, double *registers, csk_fmi2_status status) {
    const csk_sa_instruction *at = instance->running;
    const double time = registers[at->c];
    const double size = registers[CSK_SA_INNER_STEP];
    inner->routine = false;
    if (status != CSK_FMI2_DISCARD)
        return sa_refused(instance, inner, "fmi2DoStep", status);
    const double taken = registers[at->a] = part_taken(inner, time, size);
    inner->progress.time = time + taken;
    if (inner->progress.terminated)
        return true;
    inner->progress.discarded = true;
    if (is_careful(inner) && !retake(instance, inner, time, registers, taken))
        return false;
    inner->progress.unread = true;
    inner->progress.cut_short = at->opcode == CSK_SA_DO_WHOLE_STEP && taken < size;
    return true;
}

bool sa_next_step(sa_instance *instance, sa_inner *inner, double *out) {
    const double time = inner->progress.time;
    const double horizon = isfinite(instance->stop_time) ? instance->stop_time - time
                                                         : look_ahead * instance->status.step_size;
    *out = 0;
    if (instance->status.mode != SA_STEPPING || inner->progress.terminated || !(horizon > 0))
        return true;
    if (!sa_save(instance, inner, &inner->trial))
        return false;
    const csk_fmi2_status status = sa_ask(inner, time, horizon);
    *out = status == CSK_FMI2_DISCARD ? part_taken(inner, time, horizon) : horizon;
    return (status == CSK_FMI2_DISCARD || sa_called(instance, inner, "fmi2DoStep", status)) &&
           sa_restore(instance, inner, inner->trial);
}
