/* One instance of an FMI 2 or FMI 3 FMU. These calls touch no context and no arena, so different
 * instances may be called from different threads. One that gives CSK_FAILED has left the reason in
 * the instance. */
#ifndef CSK_FMI_INSTANCE_H
#define CSK_FMI_INSTANCE_H

#include "fmi/binary.h"
#include "fmi/value.h"

#include <math.h>

enum {
    CSK_MESSAGE_SIZE = 1024
};

/* Where FMUs' messages go. `handler` may be NULL, and may be called from any thread. */
typedef struct csk_log {
    void (*handler)(void *data, const char *unit, csk_severity severity, const char *message);
    void *data;
    bool verbose; /* ask the FMUs to log everything */
} csk_log;

typedef enum csk_step_result {
    CSK_STEP_DONE,
    CSK_STEP_PARTIAL,   /* it stopped at `reached`, and can go on from there */
    CSK_STEP_DISCARDED, /* it could get to `reached`, but must first be restored if it is FMI 2 */
    CSK_STEP_ENDED      /* it stopped at `reached`, and asks to end the run */
} csk_step_result;

typedef struct csk_step_outcome {
    csk_step_result result;
    double reached; /* within the step; not set for CSK_STEP_DONE */
} csk_step_outcome;

/* An instance keeps two saved states apart. */
typedef enum csk_saving {
    CSK_SAVED_BY_ALGORITHM,
    CSK_SAVED_FOR_RETRY,
    CSK_SAVINGS
} csk_saving;

typedef struct csk_instance_calls csk_instance_calls;

/* Zero it and fill in the first four fields. It must not move while it is open. */
typedef struct csk_instance {
    const char *name;
    csk_binary *binary;
    const csk_log *log;
    bool may_return_early;

    const csk_instance_calls *calls;
    void *handle;
    double time;  /* at which the last step began, or ended if it was done */
    bool running; /* initialized, and not yet terminated */
    bool broken;  /* after an error it may only be freed */
    void *states[CSK_SAVINGS];
    void *scratch;
    size_t scratch_size;
    csk_fmi2_callbacks callbacks;
    char complaint[CSK_MESSAGE_SIZE]; /* the last error that the FMU logged */
    char failure[2 * CSK_MESSAGE_SIZE];
} csk_instance;

typedef enum csk_transition {
    CSK_ENTER_CONFIGURATION, /* FMI 3 only */
    CSK_EXIT_CONFIGURATION,
    CSK_EXIT_INITIALIZATION,
    CSK_TERMINATE
} csk_transition;

/* What each version of the standard does in its own way. */
struct csk_instance_calls {
    void *(*instantiate)(csk_instance *instance);
    void (*release)(csk_instance *instance);
    csk_status (*initialize)(csk_instance *instance, double start, double stop);
    csk_status (*move)(csk_instance *instance, csk_transition transition);
    /* These two are never given a lone double, or no element. */
    csk_status (*get)(csk_instance *instance, const csk_channel *channel, csk_value *values);
    csk_status (*set)(csk_instance *instance, const csk_channel *channel, const csk_value *values);
    csk_status (*save)(csk_instance *instance, void **state);
    csk_status (*restore)(csk_instance *instance, void *state);
};

csk_status csk_instance_open(csk_instance *instance, double time);

/* Terminates it if it is running, and frees it. It may then be opened again. */
void csk_instance_close(csk_instance *instance);

/* Enters initialization mode. `stop` is infinite where there is none. */
csk_status csk_instance_initialize(csk_instance *instance, double stop);
csk_status csk_instance_move(csk_instance *instance, csk_transition transition);

/* Keeps the reason, and gives CSK_FAILED. */
CSK_PRINTF(2) csk_status csk_instance_fail(csk_instance *instance, const char *format, ...);

/* Fails for the status that `call` returned. Both versions' statuses have the same values.
 * `channel` is NULL unless it was a get or a set, and `call` is then only "Get" or "Set". */
__attribute__((cold)) csk_status csk_call_failed(csk_instance *instance, unsigned status,
                                                 const char *call, const csk_channel *channel);

static inline csk_status csk_check_call(csk_instance *instance, unsigned status, const char *call,
                                        const csk_channel *channel) {
    return status <= CSK_FMI3_WARNING ? CSK_OK : csk_call_failed(instance, status, call, channel);
}

/* Fails if one of a floating-point channel's values is NaN. */
csk_status csk_check_numbers(csk_instance *instance, const csk_channel *channel,
                             const csk_value *values);

/* Nearly every value is a lone double, so these go straight to the FMU. */
static inline bool csk_is_real(const csk_channel *channel) {
    return channel->type == CSK_TYPE_FLOAT64 && channel->count == 1;
}

static inline csk_status csk_instance_get_real(csk_instance *instance, const csk_channel *channel,
                                               csk_value *value) {
    const csk_binary *binary = instance->binary;
    const unsigned status = binary->fmi2.get_real
                                ? (unsigned)binary->fmi2.get_real(
                                      instance->handle, &channel->reference, 1, &value->real)
                                : (unsigned)binary->fmi3.get_float64(
                                      instance->handle, &channel->reference, 1, &value->real, 1);
    CSK_TRY(csk_check_call(instance, status, "Get", channel));
    return isnan(value->real) ? csk_check_numbers(instance, channel, value) : CSK_OK;
}

static inline csk_status csk_instance_set_real(csk_instance *instance, const csk_channel *channel,
                                               const csk_value *value) {
    const csk_binary *binary = instance->binary;
    const unsigned status = binary->fmi2.set_real
                                ? (unsigned)binary->fmi2.set_real(
                                      instance->handle, &channel->reference, 1, &value->real)
                                : (unsigned)binary->fmi3.set_float64(
                                      instance->handle, &channel->reference, 1, &value->real, 1);
    return csk_check_call(instance, status, "Set", channel);
}

/* `values` has the channel's `count` elements. A NaN is a failure. */
static inline csk_status csk_instance_get(csk_instance *instance, const csk_channel *channel,
                                          csk_value *values) {
    if (csk_is_real(channel))
        return csk_instance_get_real(instance, channel, values);
    return channel->count ? instance->calls->get(instance, channel, values) : CSK_OK;
}

/* Each value must fit the channel's type. */
static inline csk_status csk_instance_set(csk_instance *instance, const csk_channel *channel,
                                          const csk_value *values) {
    if (csk_is_real(channel))
        return csk_instance_set_real(instance, channel, values);
    return channel->count ? instance->calls->set(instance, channel, values) : CSK_OK;
}

/* The two halves of csk_instance_step that are not inline. */
__attribute__((cold)) csk_status csk_fmi2_explain_step(csk_instance *instance,
                                                       csk_fmi2_status status, double size,
                                                       csk_step_outcome *out);
csk_status csk_fmi3_step(csk_instance *instance, double size, bool final, csk_step_outcome *out);

/* `final` promises that no state saved so far will be restored. */
static inline csk_status csk_instance_step(csk_instance *instance, double time, double size,
                                           bool final, csk_step_outcome *out) {
    csk_fmi2_do_step *const do_step = instance->binary->fmi2.do_step;
    instance->time = time;
    if (!do_step)
        return csk_fmi3_step(instance, size, final, out);
    const csk_fmi2_status status = do_step(instance->handle, time, size, final);
    if ((unsigned)status > CSK_FMI2_WARNING)
        return csk_fmi2_explain_step(instance, status, size, out);
    instance->time += size;
    out->result = CSK_STEP_DONE;
    return CSK_OK;
}

static inline csk_status csk_instance_save(csk_instance *instance, csk_saving saving) {
    return instance->calls->save(instance, &instance->states[saving]);
}

static inline csk_status csk_instance_restore(csk_instance *instance, csk_saving saving) {
    return instance->calls->restore(instance, instance->states[saving]);
}

/* The most by which rounding can have moved the end of a step. */
double csk_time_rounding(double time, double size);

#endif
