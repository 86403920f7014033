/* What the parts of the description's reader share. */
#ifndef CSK_FMI_READ_DESCRIPTION_H
#define CSK_FMI_READ_DESCRIPTION_H

#include "fmi/description.h"

typedef struct csk_description_reader {
    csk_context *context;
    csk_arena *arena; /* the description's */
    csk_arena scratch;
    csk_description *description;
    const csk_element *root;
    csk_names references; /* see csk_find_reference */
} csk_description_reader;

/* Copies an optional text into the description. */
csk_status csk_keep_string(csk_description_reader *reader, const char *text, const char **out);

/* Reads TypeDefinitions and ModelVariables. */
csk_status csk_read_variables(csk_description_reader *reader);

/* Fills in the names, the value references and the ports. */
csk_status csk_index_variables(csk_description_reader *reader);

/* The input, the output or, for CSK_DIRECTIONS, any variable with this value reference, or
 * CSK_NONE. `type` counts only in FMI 2, where references repeat across types. */
csk_id csk_find_reference(const csk_description_reader *reader, csk_direction direction,
                          csk_variable_type type, uint32_t reference);

/* Reads each output's feed-through from ModelStructure. */
csk_status csk_read_structure(csk_description_reader *reader);

#endif
