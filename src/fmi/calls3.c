/* An instance of an FMI 3 FMU, which handles its events by itself. */
#include "fmi/calls.h"

#include <math.h>

/* An FMU may return early with no progress, once for each event at that time. */
enum {
    MOST_IDLE_RETURNS = 16
};

static void log_message(void *environment, csk_fmi3_status status, const char *category,
                        const char *message) {
    (void)category;
    if (environment && message)
        csk_instance_log(environment, status, message);
}

static void *instantiate(csk_instance *instance) {
    const csk_binary *binary = instance->binary;
    return binary->fmi3.instantiate(instance->name, binary->fmu->description.token,
                                    binary->resources, false, instance->log->verbose, false,
                                    instance->may_return_early, NULL, 0, instance, log_message,
                                    NULL);
}

static void release(csk_instance *instance) {
    for (size_t i = 0; i < CSK_SAVINGS; i++)
        if (instance->states[i])
            (void)instance->binary->fmi3.free_state(instance->handle, &instance->states[i]);
    instance->binary->fmi3.free_instance(instance->handle);
}

static csk_status initialize(csk_instance *instance, double start, double stop) {
    const bool bounded = isfinite(stop);
    return csk_check_call(instance,
                          instance->binary->fmi3.enter_initialization_mode(
                              instance->handle, false, 0, start, bounded, bounded ? stop : 0),
                          "EnterInitializationMode", NULL);
}

static csk_status move(csk_instance *instance, csk_transition transition) {
    const csk_fmi3_functions *fmi = &instance->binary->fmi3;
    const struct {
        csk_fmi3_status (*call)(void *instance);
        const char *name;
    } moves[] = {
        [CSK_ENTER_CONFIGURATION] = {fmi->enter_configuration_mode, "EnterConfigurationMode"},
        [CSK_EXIT_CONFIGURATION] = {fmi->exit_configuration_mode, "ExitConfigurationMode"},
        [CSK_EXIT_INITIALIZATION] = {fmi->exit_initialization_mode, "ExitInitializationMode"},
        [CSK_TERMINATE] = {fmi->terminate, "Terminate"}};
    return csk_check_call(instance, moves[transition].call(instance->handle),
                          moves[transition].name, NULL);
}

/* The types that an FMU holds in another form than a csk_value does, as X(type, name, C type,
 * member). */
#define CONVERTED_TYPES(X)                                                                         \
    X(CSK_TYPE_FLOAT32, float32, float, real)                                                      \
    X(CSK_TYPE_INT8, int8, int8_t, integer)                                                        \
    X(CSK_TYPE_UINT8, uint8, uint8_t, integer)                                                     \
    X(CSK_TYPE_INT16, int16, int16_t, integer)                                                     \
    X(CSK_TYPE_UINT16, uint16, uint16_t, integer)                                                  \
    X(CSK_TYPE_INT32, int32, int32_t, integer)                                                     \
    X(CSK_TYPE_UINT32, uint32, uint32_t, integer)                                                  \
    X(CSK_TYPE_INT64, int64, int64_t, integer)                                                     \
    X(CSK_TYPE_UINT64, uint64, uint64_t, natural)                                                  \
    X(CSK_TYPE_BOOLEAN, boolean, bool, integer)

#define CALL(function, ...)                                                                        \
    instance->binary->fmi3.function(instance->handle, &channel->reference, 1, __VA_ARGS__,         \
                                    channel->count)

/* NOLINTBEGIN(bugprone-macro-parentheses,bugprone-signed-char-misuse): int8_t is a number here */
#define CONVERTERS(code, name, type, member)                                                       \
    static csk_status get_##name(csk_instance *instance, const csk_channel *channel,               \
                                 void *scratch, csk_value *values) {                               \
        CSK_TRY(csk_check_call(instance, CALL(get_##name, scratch), "Get", channel));              \
        for (size_t i = 0; i < channel->count; i++)                                                \
            values[i].member = ((const type *)scratch)[i];                                         \
        return CSK_OK;                                                                             \
    }                                                                                              \
    static csk_fmi3_status set_##name(const csk_instance *instance, const csk_channel *channel,    \
                                      void *scratch, const csk_value *values) {                    \
        for (size_t i = 0; i < channel->count; i++)                                                \
            ((type *)scratch)[i] = (type)values[i].member;                                         \
        return CALL(set_##name, scratch);                                                          \
    }
CONVERTED_TYPES(CONVERTERS)
/* NOLINTEND(bugprone-macro-parentheses,bugprone-signed-char-misuse) */

static csk_status get_string(csk_instance *instance, const csk_channel *channel, void *scratch,
                             csk_value *values) {
    const char **texts = memset(scratch, 0, channel->count * sizeof *texts);
    CSK_TRY(csk_check_call(instance, CALL(get_string, texts), "Get", channel));
    for (size_t i = 0; i < channel->count; i++)
        CSK_TRY(csk_value_set_bytes(&values[i], csk_text_of(texts[i] ? texts[i] : "")));
    return CSK_OK;
}

static csk_fmi3_status set_string(const csk_instance *instance, const csk_channel *channel,
                                  void *scratch, const csk_value *values) {
    const char **texts = scratch;
    for (size_t i = 0; i < channel->count; i++)
        texts[i] = csk_value_bytes(values[i]).bytes;
    return CALL(set_string, texts);
}

static csk_status get_binary(csk_instance *instance, const csk_channel *channel, void *scratch,
                             csk_value *values) {
    const uint8_t **bytes = memset(scratch, 0, channel->count * sizeof *bytes);
    size_t *sizes = (size_t *)scratch + channel->count;
    CSK_TRY(csk_check_call(instance, CALL(get_binary, sizes, bytes), "Get", channel));
    for (size_t i = 0; i < channel->count; i++)
        CSK_TRY(csk_value_set_bytes(
            &values[i], bytes[i] ? (csk_text){(const char *)bytes[i], sizes[i]} : csk_text_of("")));
    return CSK_OK;
}

static csk_fmi3_status set_binary(const csk_instance *instance, const csk_channel *channel,
                                  void *scratch, const csk_value *values) {
    const uint8_t **bytes = scratch;
    size_t *sizes = (size_t *)scratch + channel->count;
    for (size_t i = 0; i < channel->count; i++) {
        bytes[i] = (const uint8_t *)csk_value_bytes(values[i]).bytes;
        sizes[i] = csk_value_bytes(values[i]).length;
    }
    return CALL(set_binary, sizes, bytes);
}

#define CONVERTER_ROW(code, name, type, member) [code] = {get_##name, set_##name},
static const struct {
    csk_status (*get)(csk_instance *instance, const csk_channel *channel, void *scratch,
                      csk_value *values);
    csk_fmi3_status (*set)(const csk_instance *instance, const csk_channel *channel, void *scratch,
                           const csk_value *values);
} converters[CSK_TYPES] = {[CSK_TYPE_STRING] = {get_string, set_string},
                           [CSK_TYPE_BINARY] = {get_binary, set_binary},
                           CONVERTED_TYPES(CONVERTER_ROW)};

static csk_status get_converted(csk_instance *instance, const csk_channel *channel,
                                csk_value *values) {
    void *scratch = csk_instance_scratch(instance, channel);
    CSK_NEED(scratch);
    CSK_TRY(converters[channel->type].get(instance, channel, scratch, values));
    return channel->type == CSK_TYPE_FLOAT32 ? csk_check_numbers(instance, channel, values)
                                             : CSK_OK;
}

_Static_assert(sizeof(csk_value) == sizeof(double), "an array of values passes for one of doubles");

static csk_status get(csk_instance *instance, const csk_channel *channel, csk_value *values) {
    if (channel->type != CSK_TYPE_FLOAT64)
        return get_converted(instance, channel, values);
    CSK_TRY(csk_check_call(instance, CALL(get_float64, (double *)values), "Get", channel));
    return csk_check_numbers(instance, channel, values);
}

static csk_status set(csk_instance *instance, const csk_channel *channel, const csk_value *values) {
    if (channel->type == CSK_TYPE_FLOAT64)
        return csk_check_call(instance, CALL(set_float64, (const double *)values), "Set", channel);
    void *scratch = csk_instance_scratch(instance, channel);
    CSK_NEED(scratch);
    return csk_check_call(instance,
                          converters[channel->type].set(instance, channel, scratch, values), "Set",
                          channel);
}

typedef struct step_report {
    csk_fmi3_status status;
    bool event;
    bool ended;
    bool early;
    double reached;
} step_report;

static void call_step(const csk_instance *instance, double size, bool final, step_report *report) {
    *report = (step_report){.reached = NAN};
    report->status = instance->binary->fmi3.do_step(instance->handle, instance->time, size, final,
                                                    &report->event, &report->ended, &report->early,
                                                    &report->reached);
}

static bool is_idle(const csk_instance *instance, const step_report *report) {
    return report->status <= CSK_FMI3_WARNING && report->early && !report->ended &&
           !(report->reached > instance->time + csk_time_rounding(instance->time, 0));
}

/* The time that the FMU reports means nothing after a discard, or after a plain success. */
static csk_status explain(csk_instance *instance, double size, bool final, step_report *report,
                          csk_step_outcome *out) {
    const double end = instance->time + size;
    for (int i = 0; i < MOST_IDLE_RETURNS && is_idle(instance, report); i++)
        call_step(instance, size, final, report);
    if (report->status == CSK_FMI3_DISCARD || is_idle(instance, report)) {
        *out =
            (csk_step_outcome){report->ended ? CSK_STEP_ENDED : CSK_STEP_DISCARDED, instance->time};
        return CSK_OK;
    }
    CSK_TRY(csk_check_call(instance, report->status, "DoStep", NULL));
    const bool short_of_end = report->reached >= instance->time &&
                              report->reached < end - csk_time_rounding(instance->time, size);
    out->result = report->ended                   ? CSK_STEP_ENDED
                  : report->early && short_of_end ? CSK_STEP_PARTIAL
                                                  : CSK_STEP_DONE;
    out->reached = short_of_end ? report->reached : end;
    if (out->result == CSK_STEP_DONE)
        instance->time = end;
    return CSK_OK;
}

csk_status csk_fmi3_step(csk_instance *instance, double size, bool final, csk_step_outcome *out) {
    step_report report;
    call_step(instance, size, final, &report);
    if (report.status > CSK_FMI3_WARNING || report.ended || report.early)
        return explain(instance, size, final, &report, out);
    instance->time += size;
    out->result = CSK_STEP_DONE;
    return CSK_OK;
}

static csk_status save(csk_instance *instance, void **state) {
    return csk_check_call(instance, instance->binary->fmi3.get_state(instance->handle, state),
                          "GetFMUState", NULL);
}

static csk_status restore(csk_instance *instance, void *state) {
    return csk_check_call(instance, instance->binary->fmi3.set_state(instance->handle, state),
                          "SetFMUState", NULL);
}

const csk_instance_calls csk_fmi3_calls = {instantiate, release, initialize, move,
                                           get,         set,     save,       restore};
