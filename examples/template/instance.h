/* The part of an FMU that is the same in FMI 2 and FMI 3: its state, and the rules on which call
 * may come when. A function that returns false has logged the reason and failed the instance. */
#ifndef FMU_INSTANCE_H
#define FMU_INSTANCE_H

#include "model.h"

/* Both the description and the binary carry it. */
#define FMU_TOKEN "{6f1c2a40-5d0b-4c57-9e39-636f73696d6b}"

typedef enum fmu_mode {
    FMU_INSTANTIATED = 1,
    FMU_CONFIGURING = 2,
    FMU_INITIALIZING = 4,
    FMU_STEPPING = 8,
    FMU_STEP_FAILED = 16, /* after an FMI 2 discard, or a request to end */
    FMU_TERMINATED = 32,
    FMU_BROKEN = 64
} fmu_mode;

/* What is saved and restored beside the model's state. */
typedef struct fmu_progress {
    fmu_mode mode;
    double time;
    double last_size;
    bool was_set; /* since the last step */
    bool ended;
} fmu_progress;

struct fmu_instance {
    fmu_progress now;
    void *state;
    double stop;
    double earliest_restore;
    bool logging;
    bool tolerant; /* of a get after a set */
    bool has_experiment;
    bool early_return_allowed;
    char *name;
    char *resources;
    void (*logger)(void); /* its real type depends on the version */
    void *environment;
};

/* Each version defines this. */
void fmu_send_log(const fmu_instance *instance, fmu_level level, const char *message);

/* `seed` holds the logger, its environment and the flags. NULL on failure. */
fmu_instance *fmu_create(fmu_instance seed, const char *name, const char *token,
                         const char *resources);
void fmu_destroy(fmu_instance *instance);
void fmu_reset(fmu_instance *instance);

__attribute__((format(printf, 2, 3))) bool fmu_refuse(fmu_instance *instance, const char *format,
                                                      ...);

/* Demands one of `modes`, which is a union of fmu_mode. */
bool fmu_allow(fmu_instance *instance, unsigned modes, const char *call);
bool fmu_move(fmu_instance *instance, unsigned from, fmu_mode to, const char *call);
bool fmu_set_experiment(fmu_instance *instance, double start, bool has_stop, double stop);
bool fmu_exit_initialization(fmu_instance *instance);

/* The variable behind a reference, if it may be read or written now. Otherwise NULL. */
const fmu_variable *fmu_readable(fmu_instance *instance, uint32_t reference, fmu_type type);
const fmu_variable *fmu_writable(fmu_instance *instance, uint32_t reference, fmu_type type);
bool fmu_set_string(fmu_instance *instance, fmu_string *string, const char *text);

/* `*taken` is the time by which the instance advanced. */
fmu_result fmu_do_step(fmu_instance *instance, double time, double size, bool no_earlier_restore,
                       double *taken);

/* The first is for importers, and the second works even in a model that `cannot_save`. */
bool fmu_save(fmu_instance *instance, void **saved);
bool fmu_copy_state(fmu_instance *instance, void **saved);
bool fmu_restore(fmu_instance *instance, const void *saved);
bool fmu_free_saved(void **saved);

/* NULL if there is none. */
const fmu_variable *fmu_find(const char *name, size_t length);

/* FMI 3's independent variable. Its reference follows those of the model's table. */
extern const fmu_variable fmu_time;

static inline void *fmu_value(fmu_instance *instance, const fmu_variable *variable) {
    return variable == &fmu_time ? (void *)&instance->now.time
                                 : (char *)instance->state + variable->offset;
}

#endif
