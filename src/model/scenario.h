/* A scenario: units, their ports and the couplings between them, as dense arrays. */
#ifndef CSK_MODEL_SCENARIO_H
#define CSK_MODEL_SCENARIO_H

#include "base/context.h"
#include "base/names.h"
#include "base/rational.h"

typedef enum csk_direction {
    CSK_INPUT,
    CSK_OUTPUT,
    CSK_DIRECTIONS
} csk_direction;

typedef enum csk_phase {
    CSK_INITIALIZING,
    CSK_STEPPING,
    CSK_PHASES
} csk_phase;

/* Names in a scenario are followed by a null byte, so `name.bytes` is also a C string. */
typedef struct csk_port {
    csk_text name;
    csk_id unit;
    csk_position position;
} csk_port;

typedef struct csk_input {
    bool reactive;
    bool implicit; /* it exists only because a connection names it */
    csk_position reactivity_position;
    csk_id initial_tokens; /* an index into the scenario's `tokens`, or CSK_NONE */
} csk_input;

/* The inputs that feed through to an output. */
typedef struct csk_feedthrough {
    csk_span listed;       /* in the scenario's `dependencies` */
    csk_position position; /* where the scenario or the FMU states them, or CSK_NOWHERE */
    bool all;              /* every input of the unit, in place of a list */
} csk_feedthrough;

typedef struct csk_output {
    csk_feedthrough feedthrough[CSK_PHASES];
    bool implicit;
} csk_output;

typedef enum csk_literal_kind {
    CSK_LITERAL_NUMBER,
    CSK_LITERAL_BOOLEAN,
    CSK_LITERAL_STRING
} csk_literal_kind;

/* A value as it was written. The type of the variable that receives it decides how it is read. */
typedef struct csk_literal {
    const char *text;
    csk_literal_kind kind;
    csk_position position;
} csk_literal;

/* One literal or a list of them. */
typedef struct csk_literals {
    csk_span values; /* in the scenario's `literals` */
    bool list;
    csk_position position;
} csk_literals;

typedef struct csk_parameter {
    const char *name;
    csk_literals value;
} csk_parameter;

/* See fmi/fmu.h. */
typedef struct csk_fmu csk_fmu;

typedef struct csk_unit {
    csk_text name;
    csk_span ports[CSK_DIRECTIONS];
    csk_span parameters;
    bool can_reject;
    bool can_save;
    bool indexed[CSK_DIRECTIONS]; /* these ports are found through the name table */
    csk_position position;
    csk_position can_reject_position; /* CSK_NOWHERE where the default holds */
    csk_position can_save_position;
    csk_position path_position;
    const char *written_path;    /* NULL if the unit has none */
    const char *path;            /* the same, from the working folder */
    const csk_fmu *fmu;          /* NULL if it has no path, or the file is missing */
    csk_rational step_size;      /* zeroed if the unit has none */
    csk_rational execution_time; /* the same */
} csk_unit;

typedef struct csk_coupling {
    csk_id output;
    csk_id input;
    csk_position position;
} csk_coupling;

/* The input receives `factor * output + offset`. Both ends are floating-point variables. */
typedef struct csk_transformation {
    csk_id coupling;
    double factor;
    double offset;
} csk_transformation;

/* The times that a file suggests for a run. Each is zeroed where the file gives none. */
typedef struct csk_experiment {
    csk_rational start;
    csk_rational stop;
    csk_rational step;
} csk_experiment;

typedef struct csk_override {
    csk_id input;
    bool reactive;
    csk_position position;
} csk_override;

typedef struct csk_configuration {
    csk_text name;
    csk_text procedure; /* the name of its step procedure */
    csk_span overrides;
    csk_span couplings; /* empty means the scenario's own */
    csk_position position;
    csk_position procedure_position;
} csk_configuration;

typedef enum csk_owner {
    CSK_OWNER_FILE,
    CSK_OWNER_SCENARIO,
    CSK_OWNER_UNIT,
    CSK_OWNER_INPUT,
    CSK_OWNER_OUTPUT,
    CSK_OWNER_CONFIGURATIONS,
    CSK_OWNER_CONFIGURATION
} csk_owner;

/* A key that means nothing to us, kept so that writing the scenario loses nothing. */
typedef struct csk_extra {
    csk_owner owner;
    csk_id id;
    csk_position position;
    const char *text; /* `key = value`, as HOCON */
} csk_extra;

/* Build one with model/build.h. Once it is sealed, each unit's ports are neighbours. */
typedef struct csk_scenario {
    csk_arena arena;
    const char *name; /* NULL if it has none */
    csk_position position;
    csk_rational max_step;
    csk_experiment experiment;
    bool has_fmus; /* some unit has one */
    CSK_VECTOR(csk_unit) units;
    CSK_VECTOR(csk_port) ports[CSK_DIRECTIONS];
    CSK_VECTOR(csk_input) inputs;   /* beside ports[CSK_INPUT] */
    CSK_VECTOR(csk_output) outputs; /* beside ports[CSK_OUTPUT] */
    csk_ids dependencies;
    CSK_VECTOR(csk_coupling) couplings; /* the scenario's own, then each configuration's */
    csk_span own_couplings;
    CSK_VECTOR(csk_transformation) transformations; /* in the order of their couplings */
    csk_ids configurable_inputs;
    CSK_VECTOR(csk_configuration) configurations;
    CSK_VECTOR(csk_override) overrides;
    CSK_VECTOR(csk_parameter) parameters;
    CSK_VECTOR(csk_literal) literals;
    CSK_VECTOR(csk_literals) tokens;
    CSK_VECTOR(csk_extra) extras; /* sorted by owner and id once sealed */
    csk_names unit_names;
    csk_names structural_parameters; /* by unit and variable's name: the index in `parameters` */
    csk_names port_names[CSK_DIRECTIONS];
} csk_scenario;

/* Each gives CSK_NONE if there is no such name. O(1). */
csk_id csk_find_unit(const csk_scenario *scenario, csk_text name);
csk_id csk_find_port(const csk_scenario *scenario, csk_direction direction, csk_id unit,
                     csk_text name);

/* O(configurations). */
csk_id csk_find_configuration(const csk_scenario *scenario, csk_text name);

static inline const csk_port *csk_port_at(const csk_scenario *scenario, csk_direction direction,
                                          csk_id port) {
    return &scenario->ports[direction].items[port];
}

static inline const char *csk_unit_name(const csk_scenario *scenario, csk_id unit) {
    return scenario->units.items[unit].name.bytes;
}

/* The arguments for "%s.%s". */
#define CSK_PORT_NAME(scenario, direction, port)                                                   \
    csk_unit_name((scenario), csk_port_at((scenario), (direction), (port))->unit),                 \
        csk_port_at((scenario), (direction), (port))->name.bytes

/* NULL if the coupling has none, and so passes its value on unchanged. O(log transformations). */
const csk_transformation *csk_transformation_of(const csk_scenario *scenario, csk_id coupling);

/* "input" or "output". */
const char *csk_direction_name(csk_direction direction);

/* How many inputs feed through to `output`, and each of them in turn. */
size_t csk_feedthrough_count(const csk_scenario *scenario, csk_id output, csk_phase phase);
csk_id csk_feedthrough_input(const csk_scenario *scenario, csk_id output, csk_phase phase,
                             size_t index);

#endif
