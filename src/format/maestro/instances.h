/* The instances of a multi-model, which exist by being mentioned, and a unit for each. */
#ifndef CSK_FORMAT_MAESTRO_INSTANCES_H
#define CSK_FORMAT_MAESTRO_INSTANCES_H

#include "fmi/library.h"
#include "format/unit_names.h"

/* Set the first two members and zero the rest. */
typedef struct csk_instances {
    csk_reader *reader;
    const csk_value *fmus; /* the object from key to path */
    csk_names keys;
    csk_names names; /* by key: the unit */
    csk_ids key_of;  /* by unit */
    CSK_VECTOR(csk_wanted_name) wanted;
} csk_instances;

/* `{key}.instance.variable`, resolved. */
typedef struct csk_mention {
    csk_id unit;
    csk_text variable; /* empty where only an instance is named */
} csk_mention;

csk_status csk_instances_start(csk_instances *instances);

/* Gives the same unit each time. Call it for every name before the units are added. */
csk_status csk_instances_mention(csk_instances *instances, csk_text name, csk_position position,
                                 bool needs_variable, csk_mention *out);

/* Adds the units with their FMUs. `path` is the multi-model's. */
csk_status csk_instances_add_units(csk_instances *instances, csk_library *library,
                                   const char *path);

#endif
