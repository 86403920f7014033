/* What the parts of the SSD reader share: the tree of elements, and the connectors on them. */
#ifndef CSK_FORMAT_SSP_SYSTEM_H
#define CSK_FORMAT_SSP_SYSTEM_H

#include "fmi/library.h"
#include "format/couple.h"

/* A system or a component. */
typedef struct csk_ssp_element {
    const csk_element *xml;
    const char *name; /* below the root, with dots between the levels */
    csk_id unit;      /* CSK_NONE for a system */
    csk_id depth;
    csk_ids connectors;
} csk_ssp_element;

/* A parameter's value on its way to a variable. */
typedef struct csk_ssp_value {
    const csk_element *xml;     /* such as <Real value="1"/>, or NULL */
    const csk_element *mapping; /* the MappingEntry that it came through, or NULL */
    const char *start;          /* in place of `xml`: the start value of another variable */
    csk_linear linear;          /* of the connections that it came along */
} csk_ssp_value;

typedef enum csk_ssp_role {
    CSK_ROLE_JUNCTION, /* on a system, so it only passes things on */
    CSK_ROLE_INPUT,
    CSK_ROLE_OUTPUT,
    CSK_ROLE_PARAMETER,
    CSK_ROLE_CALCULATED, /* a parameter or constant that only the FMU knows */
    CSK_ROLE_OTHER,      /* a local variable or a clock */
    CSK_ROLE_LACKING     /* the FMU has no such variable */
} csk_ssp_role;

/* A component has one for each variable that is declared, connected or given a value. */
typedef struct csk_ssp_connector {
    csk_text name;
    csk_id element;
    csk_ssp_role role;
    bool declared_parameter;
    bool fed;                     /* an input that an output reaches */
    const csk_variable *variable; /* NULL on a system, or where the FMU lacks it */
    csk_measure measure;          /* as the SSD declares it */
    csk_ssp_value value;
    csk_id first_end; /* of the connections that touch it, in their order, or CSK_NONE */
    csk_id last_end;
} csk_ssp_connector;

/* End `i` belongs to connection `i / 2`, whose other end is `i ^ 1`. Even ends were written as the
 * start, which says nothing of the direction. */
typedef struct csk_ssp_end {
    csk_id connector;
    csk_id next; /* on the same connector */
} csk_ssp_end;

typedef struct csk_ssp_connection {
    csk_position position;
    csk_linear linear;
    bool measures_settled;
    bool followed;
} csk_ssp_connection;

typedef struct csk_ssp {
    csk_reader *reader;
    csk_context *context;
    csk_scenario *scenario;
    csk_arena *scratch;
    csk_library *library;
    const char *path;
    csk_measures measures;
    CSK_VECTOR(csk_ssp_element) elements; /* the root first, and each system before its elements */
    csk_names element_names;              /* by parent */
    size_t longest_name;                  /* of an element */
    CSK_VECTOR(csk_ssp_connector) connectors;
    csk_names connector_names; /* by element */
    CSK_VECTOR(csk_ssp_connection) connections;
    CSK_VECTOR(csk_ssp_end) ends;
    CSK_VECTOR(const csk_element *) files; /* parameter sets and mappings, each parsed once */
    csk_names file_paths;
} csk_ssp;

/* The arguments for "%s%s%.*s". */
#define CSK_SSP_NAME(ssp, connector)                                                               \
    (ssp)->elements.items[(connector)->element].name, (connector)->element ? "." : "",             \
        CSK_SHOW((connector)->name)

static inline bool csk_ssp_has_value(const csk_ssp_value *value) {
    return value->xml || value->start;
}

/* These are the stages, in order. */
csk_status csk_ssp_check_placement(csk_context *context, const csk_element *root);
csk_status csk_ssp_read_elements(csk_ssp *ssp, const csk_element *root_system);
csk_status csk_ssp_read_connectors(csk_ssp *ssp, csk_id element);
csk_status csk_ssp_read_connections(csk_ssp *ssp, csk_id system);
csk_status csk_ssp_read_bindings(csk_ssp *ssp, csk_id element);
csk_status csk_ssp_trace_signals(csk_ssp *ssp, csk_link *links); /* by connection */
csk_status csk_ssp_trace_values(csk_ssp *ssp);
csk_status csk_ssp_write_parameters(csk_ssp *ssp, csk_id component);

/* A declared connector, or one that is made for a variable of a component's FMU. Otherwise gives
 * CSK_NONE. */
csk_status csk_ssp_find_connector(csk_ssp *ssp, csk_id element, csk_text name, csk_id *out);

/* Reads the LinearTransformation in `parent`, if there is one. */
csk_status csk_ssp_read_linear(csk_context *context, const csk_element *parent, csk_linear *out);

/* Takes the next connection from `*end` on that has not been followed yet, and gives the connector
 * at its other end. NULL if there is none. */
csk_ssp_connection *csk_ssp_follow(csk_ssp *ssp, csk_id *end, csk_id *target);

/* `first`, and then `second`. */
static inline csk_linear csk_ssp_compose(csk_linear first, csk_linear second) {
    return (csk_linear){second.factor * first.factor, second.factor * first.offset + second.offset};
}

#endif
