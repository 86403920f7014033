/* What an FMU's modelDescription.xml says, in one form for FMI 2 and FMI 3. Texts end in a null
 * byte; an optional one is NULL where it is absent. */
#ifndef CSK_FMI_DESCRIPTION_H
#define CSK_FMI_DESCRIPTION_H

#include "fmi/measure.h"
#include "model/scenario.h"

typedef enum csk_fmi_version {
    CSK_FMI_2 = 2,
    CSK_FMI_3 = 3
} csk_fmi_version;

/* FMI 2's Real is CSK_TYPE_FLOAT64 and its Integer is CSK_TYPE_INT32. */
typedef enum csk_variable_type {
    CSK_TYPE_FLOAT32,
    CSK_TYPE_FLOAT64,
    CSK_TYPE_INT8,
    CSK_TYPE_UINT8,
    CSK_TYPE_INT16,
    CSK_TYPE_UINT16,
    CSK_TYPE_INT32,
    CSK_TYPE_UINT32,
    CSK_TYPE_INT64,
    CSK_TYPE_UINT64,
    CSK_TYPE_BOOLEAN,
    CSK_TYPE_STRING,
    CSK_TYPE_BINARY,
    CSK_TYPE_ENUMERATION, /* 32 bits in FMI 2, 64 in FMI 3 */
    CSK_TYPE_CLOCK,
    CSK_TYPES
} csk_variable_type;

typedef enum csk_causality {
    CSK_CAUSALITY_INPUT = CSK_INPUT,
    CSK_CAUSALITY_OUTPUT = CSK_OUTPUT,
    CSK_CAUSALITY_PARAMETER,
    CSK_CAUSALITY_CALCULATED_PARAMETER,
    CSK_CAUSALITY_STRUCTURAL_PARAMETER,
    CSK_CAUSALITY_LOCAL,
    CSK_CAUSALITY_INDEPENDENT,
    CSK_CAUSALITIES
} csk_causality;

typedef enum csk_variability {
    CSK_VARIABILITY_CONSTANT,
    CSK_VARIABILITY_FIXED,
    CSK_VARIABILITY_TUNABLE,
    CSK_VARIABILITY_DISCRETE,
    CSK_VARIABILITY_CONTINUOUS,
    CSK_VARIABILITIES
} csk_variability;

typedef enum csk_initial {
    CSK_INITIAL_EXACT,
    CSK_INITIAL_APPROXIMATE,
    CSK_INITIAL_CALCULATED,
    CSK_INITIALS
} csk_initial;

/* How the description gives an output's feed-through. */
typedef enum csk_dependency_origin {
    CSK_DEPENDENCIES_STATED,  /* by a list, which may be empty, or by an exact start value */
    CSK_DEPENDENCIES_OMITTED, /* its entry has no `dependencies` attribute */
    CSK_DEPENDENCIES_UNLISTED /* ModelStructure has no entry for it */
} csk_dependency_origin;

typedef struct csk_dependencies {
    csk_span listed; /* in the description's `dependencies`: input variables, each once */
    csk_position position;
    csk_dependency_origin origin;
    bool all; /* every input, in place of a list */
} csk_dependencies;

typedef struct csk_dimension {
    uint64_t size;   /* fixed, or the start value of `variable` */
    csk_id variable; /* the structural parameter or constant that gives it, or CSK_NONE */
} csk_dimension;

typedef struct csk_variable {
    csk_text name;
    const char *unit;    /* its own, or its declared type's */
    csk_span start;      /* in `starts`: none, one for each element, or one for them all */
    csk_span dimensions; /* in `dimensions`; empty for a scalar */
    uint32_t reference;
    csk_position position;
    csk_variable_type type;
    csk_causality causality;
    csk_variability variability;
    csk_initial initial; /* with the standard's default filled in */
    csk_id port;         /* its index in the description's `ports`, or CSK_NONE */
    csk_id items;        /* an enumeration's scope in the description's `items`, or CSK_NONE */
    bool reactive;       /* from our annotation */
    bool clocked;        /* it has a value only when some clock ticks */
} csk_variable;

/* Another name for an FMI 3 variable. */
typedef struct csk_alias {
    csk_text name;
    csk_id variable;
} csk_alias;

typedef struct csk_capabilities {
    bool can_save;           /* canGetAndSetFMUState */
    bool can_serialize;      /* canSerializeFMUState */
    bool variable_step;      /* canHandleVariableCommunicationStepSize */
    bool once_per_process;   /* canBeInstantiatedOnlyOncePerProcess */
    bool needs_tool;         /* needsExecutionTool */
    bool interpolates;       /* canInterpolateInputs */
    bool has_event_mode;     /* hasEventMode */
    bool might_return_early; /* mightReturnEarlyFromDoStep */
    bool can_reject;         /* from our annotation */
    uint32_t max_output_derivative_order;
} csk_capabilities;

typedef struct csk_output_dependencies {
    csk_dependencies in[CSK_PHASES];
} csk_output_dependencies;

typedef struct csk_description {
    csk_fmi_version version;
    const char *model_name;
    const char *token;      /* the guid or instantiation token; "" if it has none */
    const char *identifier; /* names the binary; it has no slash, and is "" if absent */
    csk_capabilities capabilities;
    csk_experiment experiment;
    csk_position position;              /* of the CoSimulation element */
    csk_position contract_position;     /* of our annotation, or CSK_NOWHERE */
    CSK_VECTOR(csk_variable) variables; /* in the file's order */
    /* The variables that are inputs and outputs, in the file's order. Clocks are left out, and so
     * is a variable whose name an earlier one has. */
    csk_ids ports[CSK_DIRECTIONS];
    csk_output_dependencies *feedthrough; /* beside ports[CSK_OUTPUT] */
    csk_ids dependencies;
    CSK_VECTOR(const char *) starts;
    CSK_VECTOR(csk_dimension) dimensions;
    CSK_VECTOR(csk_alias) aliases;
    csk_measures measures;
    csk_names names; /* the scopes are the two directions, and CSK_DIRECTIONS for the rest */
    csk_names items; /* from an enumeration's item to its value's index in `starts` */
} csk_description;

/* Reads a description that csk_xml_source has decoded. Refuses FMI 1.0 and an FMU without
 * co-simulation. Linear in the text. The result lives in `arena`. */
csk_status csk_read_description(csk_context *context, const csk_source *source, csk_arena *arena,
                                csk_description *out);

/* By its name or an alias. CSK_NONE if there is none. O(1). */
csk_id csk_find_variable(const csk_description *description, csk_text name);

/* The first start value as it was written, or NULL. */
const char *csk_variable_start(const csk_description *description, const csk_variable *variable);

/* The number of elements while structural parameters have their start values: 1 for a scalar, and
 * UINT64_MAX where the product overflows. */
uint64_t csk_variable_size(const csk_description *description, const csk_variable *variable);

/* As that version of the standard spells them. */
const char *csk_type_name(csk_fmi_version version, csk_variable_type type);
const char *csk_causality_name(csk_causality causality);

static inline bool csk_type_is_float(csk_variable_type type) {
    return type == CSK_TYPE_FLOAT32 || type == CSK_TYPE_FLOAT64;
}

/* Enumerations count as integers. */
static inline bool csk_type_is_integer(csk_variable_type type) {
    return (type >= CSK_TYPE_INT8 && type <= CSK_TYPE_UINT64) || type == CSK_TYPE_ENUMERATION;
}

#endif
