#include "instance.h"

#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
    MESSAGE_SIZE = 1024,
    READABLE = FMU_INITIALIZING | FMU_STEPPING | FMU_STEP_FAILED | FMU_TERMINATED
};

static const fmu_model *const model = &fmu_definition;

const fmu_variable fmu_time = {.name = "time", .type = FMU_FLOAT64, .causality = FMU_OUTPUT};

/* The instance of a model that is `once_per_process`. */
static const fmu_instance *sole_instance;

/* After a fatal step, no instance may even be terminated or freed. */
static _Atomic bool is_corrupt;

__attribute__((format(printf, 3, 0))) static void
send(const fmu_instance *instance, fmu_level level, const char *format, va_list arguments) {
    char message[MESSAGE_SIZE];
    (void)vsnprintf(message, sizeof message, format, arguments);
    if (instance->logger && (instance->logging || level != FMU_INFORMATION))
        fmu_send_log(instance, level, message);
}

void fmu_log(const fmu_instance *instance, fmu_level level, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    send(instance, level, format, arguments);
    va_end(arguments);
}

bool fmu_refuse(fmu_instance *instance, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    send(instance, FMU_ERROR, format, arguments);
    va_end(arguments);
    instance->now.mode = FMU_BROKEN;
    return false;
}

const char *fmu_resources(const fmu_instance *instance) {
    return instance->resources;
}

const fmu_variable *fmu_find(const char *name, size_t length) {
    for (size_t i = 0; i < model->variable_count; i++)
        if (strncmp(model->variables[i].name, name, length) == 0 &&
            !model->variables[i].name[length])
            return &model->variables[i];
    return NULL;
}

static bool has_feedthrough(void) {
    for (size_t i = 0; i < model->variable_count; i++)
        if (model->variables[i].dependencies && *model->variables[i].dependencies)
            return true;
    return false;
}

static bool may_create(fmu_instance *seed, const char *name, const char *token) {
    if (!name || !*name)
        return fmu_refuse(seed, "an instance needs a name");
    if (!token || strcmp(token, FMU_TOKEN) != 0)
        return fmu_refuse(seed, "the token is not this FMU's");
    return !sole_instance || fmu_refuse(seed, "this FMU has only one instance in a process");
}

fmu_instance *fmu_create(fmu_instance seed, const char *name, const char *token,
                         const char *resources) {
    fmu_instance *instance = may_create(&seed, name, token) ? malloc(sizeof seed) : NULL;
    if (!instance)
        return NULL;
    *instance = seed;
    instance->tolerant = !model->strict && has_feedthrough();
    instance->state = malloc(model->state_size);
    instance->name = strdup(name);
    instance->resources = strdup(resources ? resources : "");
    if (!instance->state || !instance->name || !instance->resources) {
        fmu_destroy(instance);
        return NULL;
    }
    if (model->once_per_process)
        sole_instance = instance;
    fmu_reset(instance);
    return instance;
}

void fmu_destroy(fmu_instance *instance) {
    if (!instance)
        return;
    if (is_corrupt)
        fmu_refuse(instance, "freeing an instance is forbidden after a fatal error");
    if (instance == sole_instance)
        sole_instance = NULL;
    free(instance->state);
    free(instance->name);
    free(instance->resources);
    free(instance);
}

void fmu_reset(fmu_instance *instance) {
    memcpy(instance->state, model->start, model->state_size);
    instance->now = (fmu_progress){.mode = FMU_INSTANTIATED};
    instance->earliest_restore = -INFINITY;
    instance->has_experiment = false;
}

static const char *describe_mode(fmu_mode mode) {
    static const char *const phrases[] = {"before initialization",
                                          "in configuration mode",
                                          "during initialization",
                                          "after initialization",
                                          "after an unfinished or last step",
                                          "after termination",
                                          "after an error"};
    return phrases[__builtin_ctz(mode)];
}

bool fmu_allow(fmu_instance *instance, unsigned modes, const char *call) {
    return (instance->now.mode & modes) ||
           fmu_refuse(instance, "%s is forbidden %s", call, describe_mode(instance->now.mode));
}

bool fmu_move(fmu_instance *instance, unsigned from, fmu_mode to, const char *call) {
    if (is_corrupt)
        return fmu_refuse(instance, "%s is forbidden after a fatal error", call);
    if (!fmu_allow(instance, from, call))
        return false;
    instance->now.mode = to;
    return true;
}

bool fmu_set_experiment(fmu_instance *instance, double start, bool has_stop, double stop) {
    if (!fmu_allow(instance, FMU_INSTANTIATED, "setting up the experiment"))
        return false;
    instance->now.time = start;
    instance->stop = has_stop ? stop : INFINITY;
    instance->has_experiment = true;
    return true;
}

bool fmu_exit_initialization(fmu_instance *instance) {
    if (!fmu_move(instance, FMU_INITIALIZING, FMU_STEPPING, "leaving initialization"))
        return false;
    if (model->initialize)
        model->initialize(instance->state);
    instance->now.was_set = false;
    return true;
}

static const fmu_variable *find(fmu_instance *instance, uint32_t reference, fmu_type type) {
    if (reference < model->variable_count && model->variables[reference].type == type)
        return &model->variables[reference];
    fmu_refuse(instance, "no variable of that type has the reference %u", reference);
    return NULL;
}

const fmu_variable *fmu_readable(fmu_instance *instance, uint32_t reference, fmu_type type) {
    if (!fmu_allow(instance, READABLE, "a get"))
        return NULL;
    if (instance->now.mode == FMU_STEPPING && instance->now.was_set && !instance->tolerant) {
        fmu_refuse(instance, "a get is forbidden between a set and the next step");
        return NULL;
    }
    if (reference == model->variable_count && type == FMU_FLOAT64)
        return &fmu_time;
    if (instance->now.mode == FMU_INITIALIZING && model->initialize)
        model->initialize(instance->state);
    if (model->output)
        model->output(instance->state);
    return find(instance, reference, type);
}

const fmu_variable *fmu_writable(fmu_instance *instance, uint32_t reference, fmu_type type) {
    static const struct {
        unsigned modes;
        const char *call;
    } rules[] = {[FMU_INPUT] = {FMU_INITIALIZING | FMU_STEPPING, "setting an input"},
                 [FMU_OUTPUT] = {0, "setting an output"},
                 [FMU_PARAMETER] = {FMU_INSTANTIATED | FMU_INITIALIZING, "setting a parameter"},
                 [FMU_STRUCTURAL] = {FMU_CONFIGURING, "setting a structural parameter"}};
    const fmu_variable *variable = find(instance, reference, type);
    if (!variable ||
        !fmu_allow(instance, rules[variable->causality].modes, rules[variable->causality].call))
        return NULL;
    instance->now.was_set = true;
    return variable;
}

bool fmu_set_string(fmu_instance *instance, fmu_string *string, const char *text) {
    if (!text || strlen(text) >= sizeof string->text)
        return fmu_refuse(instance, "a string is missing or too long");
    memcpy(string->text, text, strlen(text) + 1);
    return true;
}

/* Importers add up their times in different ways. */
static bool is_later(double a, double b) {
    return a - b > 1e-12 * (1 + fabs(b));
}

static bool may_step(fmu_instance *instance, double time, double size) {
    const fmu_progress *now = &instance->now;
    if (!fmu_allow(instance, FMU_STEPPING, "a step"))
        return false;
    if (!(size > 0))
        return fmu_refuse(instance, "a step of %g is not positive", size);
    if (is_later(time, now->time) || is_later(now->time, time))
        return fmu_refuse(instance, "a step begins at %.17g, but the time is %.17g", time,
                          now->time);
    if (is_later(time + size, instance->stop))
        return fmu_refuse(instance, "a step ends at %.17g, after the stop time", time + size);
    if (model->fixed_step && now->last_size > 0 &&
        (is_later(size, now->last_size) || is_later(now->last_size, size)))
        return fmu_refuse(instance, "the step size must stay %g", now->last_size);
    return true;
}

static void break_down(fmu_instance *instance, fmu_result result) {
    instance->now.mode = FMU_BROKEN;
    if (result == FMU_FATAL)
        is_corrupt = true;
}

fmu_result fmu_do_step(fmu_instance *instance, double time, double size, bool no_earlier_restore,
                       double *taken) {
    fmu_step step = {instance, time, size, size};
    const fmu_result result =
        may_step(instance, time, size) ? model->step(instance->state, &step) : FMU_FAILED;
    *taken = result == FMU_REFUSED || result >= FMU_FAILED ? 0 : step.taken;
    if (result >= FMU_FAILED)
        break_down(instance, result);
    else if (result != FMU_REFUSED)
        instance->now = (fmu_progress){result == FMU_ENDED ? FMU_STEP_FAILED : FMU_STEPPING,
                                       time + step.taken, size, false, result == FMU_ENDED};
    if (no_earlier_restore)
        instance->earliest_restore = time;
    return result;
}

typedef struct saved_state {
    fmu_progress progress;
    char state[];
} saved_state;

bool fmu_save(fmu_instance *instance, void **saved) {
    return model->cannot_save ? fmu_refuse(instance, "this FMU cannot save its state")
                              : fmu_copy_state(instance, saved);
}

bool fmu_copy_state(fmu_instance *instance, void **saved) {
    saved_state *copy = *saved ? *saved : malloc(sizeof *copy + model->state_size);
    if (!copy)
        return fmu_refuse(instance, "memory is short");
    copy->progress = instance->now;
    memcpy(copy->state, instance->state, model->state_size);
    *saved = copy;
    return true;
}

bool fmu_restore(fmu_instance *instance, const void *saved) {
    const saved_state *copy = saved;
    if (!copy)
        return fmu_refuse(instance, "there is no state to restore");
    if (is_later(instance->earliest_restore, copy->progress.time))
        return fmu_refuse(instance, "a step promised that no state this early would be restored");
    instance->now = copy->progress;
    memcpy(instance->state, copy->state, model->state_size);
    return true;
}

bool fmu_free_saved(void **saved) {
    free(*saved);
    *saved = NULL;
    return true;
}
