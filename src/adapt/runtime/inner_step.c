/* Stepping an inner FMU, and taking a step back. */
#include "adapt/runtime/inner.h"

#include "base/number.h"

#include <math.h>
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
    memcpy(inner->sent, saved->sent, inner->unit->inputs.count * sizeof(double));
    return sa_called(instance, inner, "fmi2SetFMUstate",
                     inner->call.set_state(inner->instance, saved->state));
}

static csk_fmi2_status ask(const sa_inner *inner, double time, double size) {
    return inner->call.do_step(inner->instance, time, size, !inner->unit->can_save);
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
    const csk_fmi2_status status = ask(inner, time, taken);
    if (status == CSK_FMI2_DISCARD)
        return sa_restore(instance, inner, inner->trial);
    inner->progress.time = time + taken;
    return sa_called(instance, inner, "fmi2DoStep", status);
}

bool sa_report_cut_short(const sa_instance *instance, const sa_inner *inner) {
    return sa_fail(instance,
                   "the inner FMU %s rejected a step, and the control rules ignore the result of "
                   "do_step",
                   sa_name(instance, inner));
}

static bool check_request(sa_instance *instance, sa_inner *inner, double time, double size) {
    if (inner->progress.cut_short)
        return sa_report_cut_short(instance, inner);
    if (!isfinite(time) || !isfinite(size) || size < 0)
        return sa_fail(instance, "%s cannot step by %s from time %s", sa_name(instance, inner),
                       CSK_NUMBER(size), CSK_NUMBER(time));
    if (size > 0 && !inner->warned_of_time &&
        fabs(time - inner->progress.time) > 1e-6 * size + 1e-10 * fabs(time)) {
        inner->warned_of_time = true;
        sa_warn(instance, "%s is stepped from time %s, but it is at time %s",
                sa_name(instance, inner), CSK_NUMBER(time), CSK_NUMBER(inner->progress.time));
    }
    return true;
}

static bool recover(sa_instance *instance, sa_inner *inner, double time, bool saved,
                    const double *registers, double *taken) {
    *taken = part_taken(inner, time, *taken);
    inner->progress.time = time + *taken;
    inner->rejects = true;
    return !saved || inner->progress.terminated || retake(instance, inner, time, registers, *taken);
}

bool sa_step(sa_instance *instance, sa_inner *inner, double time, bool whole, double *registers,
             double *taken) {
    const double size = registers[CSK_SA_INNER_STEP];
    *taken = 0;
    if (inner->progress.terminated)
        return true;
    if (!check_request(instance, inner, time, size))
        return false;
    if (size == 0)
        return true;
    const bool saved = inner->rejects && inner->unit->can_save;
    if ((saved && !sa_save(instance, inner, &inner->trial)) ||
        !sa_write_inputs(instance, inner, registers))
        return false;
    const csk_fmi2_status status = ask(inner, time, size);
    *taken = size;
    inner->progress.time = time + size;
    if (status == CSK_FMI2_DISCARD ? !recover(instance, inner, time, saved, registers, taken)
                                   : !sa_called(instance, inner, "fmi2DoStep", status))
        return false;
    inner->progress.cut_short = whole && *taken < size && !inner->progress.terminated;
    inner->progress.unread = false;
    return sa_read_outputs(instance, inner, registers);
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
    const csk_fmi2_status status = ask(inner, time, horizon);
    *out = status == CSK_FMI2_DISCARD ? part_taken(inner, time, horizon) : horizon;
    return (status == CSK_FMI2_DISCARD || sa_called(instance, inner, "fmi2DoStep", status)) &&
           sa_restore(instance, inner, inner->trial);
}
