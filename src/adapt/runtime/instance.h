/* One instance of an adapted FMU. The runtime has no global state, and needs only the C library.
 * A function that gives false has logged why. */
#ifndef CSK_ADAPT_RUNTIME_INSTANCE_H
#define CSK_ADAPT_RUNTIME_INSTANCE_H

#include "adapt/program.h"
#include "base/names.h"
#include "fmi/fmi2_api.h"

CSK_FMI2_FUNCTIONS(CSK_FMI2_EXPORT)

/* Views into the rules file. */
typedef struct sa_rules {
    const csk_sa_header *header;
    const double *registers;
    const csk_sa_instruction *code;
    const uint32_t *lines;
    const csk_sa_variable *variables;
    const csk_sa_unit *units;
    const uint32_t *ports;
    const uint32_t *port_names;
    size_t register_count;
    size_t variable_count;
    size_t unit_count;
} sa_rules;

/* What we know of an inner FMU's state, which is saved and restored with it. */
typedef struct sa_progress {
    double time;
    bool unread;     /* it has stepped since its outputs were read */
    bool touched;    /* it has been set or rolled back since it stepped */
    bool discarded;  /* and has not been restored, so FMI forbids another step */
    bool terminated; /* it has asked to end the simulation */
    bool cut_short;  /* it rejected a step, and the rules did not look */
} sa_progress;

/* Snapshots of the instance share what save_state has kept. */
typedef struct sa_saved {
    void *state;
    size_t owners;
    sa_progress progress;
    double sent[];
} sa_saved;

typedef struct sa_inner {
    const csk_sa_unit *unit;
    const uint32_t *inputs; /* value references */
    const uint32_t *outputs;
    void *library;
    void *instance;
    csk_fmi2_functions call;
    sa_progress progress;
    double *sent;    /* the inputs that it holds */
    void *converted; /* room for its values that are not reals */
    sa_saved *kept;  /* by save_state */
    sa_saved *trial; /* from before a step that may have to be undone */
    bool routine;    /* its next step needs no preparation */
    bool resend;     /* a restored FMU may hold other inputs than those */
    bool warned;     /* of a step that FMI forbids */
    bool fatal;
} sa_inner;

typedef enum sa_mode {
    SA_INSTANTIATED = 1,
    SA_INITIALIZING = 2,
    SA_STEPPING = 4,
    SA_TERMINATED = 8,
    SA_FAILED = 16
} sa_mode;

typedef struct sa_status {
    sa_mode mode;
    double time;      /* the last successful one */
    double step_size; /* of the last step that was asked for */
    bool ending;      /* an inner FMU has asked to end the simulation */
} sa_status;

typedef struct sa_snapshot sa_snapshot;

typedef struct sa_instance {
    csk_arena arena;
    const char *name;
    csk_fmi2_callbacks callbacks;
    sa_rules rules;
    csk_names strings; /* a string's number is its place here */
    sa_inner *inners;
    double *registers;
    double *evaluation; /* a copy on which outputs are computed, so that reading changes nothing */
    bool evaluated;
    bool warned;
    sa_status status;
    double stop_time;                  /* infinite if there is none */
    const csk_sa_instruction *running; /* for messages */
    sa_snapshot *snapshots;
} sa_instance;

/* Each names the line of the rules that is running. sa_fail gives false. */
CSK_PRINTF(2) bool sa_fail(const sa_instance *instance, const char *format, ...);
CSK_PRINTF(2) void sa_warn(sa_instance *instance, const char *format, ...);

/* Whether `instance` exists and is in one of the `modes`. */
bool sa_allowed(const sa_instance *instance, const char *function, unsigned modes);

/* The status of a call that has ended. A failure leaves the instance in SA_FAILED. */
csk_fmi2_status sa_outcome(sa_instance *instance, bool succeeded);

/* Zeroed memory that lasts as long as the instance, or NULL. */
void *sa_allocate(sa_instance *instance, size_t count, size_t size);

const char *sa_string(const sa_instance *instance, double number);
bool sa_intern(sa_instance *instance, const char *string, double *out);

/* Reads the rules, and gives the folder that `resource_uri` names. */
bool sa_load_rules(sa_instance *instance, const char *resource_uri, const char **folder);

bool sa_run(sa_instance *instance, csk_sa_entry entry, double *registers);

void sa_free_snapshots(sa_instance *instance);

#endif
