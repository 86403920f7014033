/* The parts of a multi-model's file that bear on the scenario. */
#ifndef CSK_FORMAT_MAESTRO_SECTIONS_H
#define CSK_FORMAT_MAESTRO_SECTIONS_H

#include "format/reader.h"

/* Each is an object whose keys, except in the first, name instances or their variables. */
typedef enum csk_section {
    CSK_SECTION_FMUS,
    CSK_SECTION_CONNECTIONS,
    CSK_SECTION_PARAMETERS,
    CSK_SECTION_REACTIVITY,
    CSK_SECTION_OLDER_REACTIVITY,
    CSK_SECTION_LOGGED,
    CSK_SECTION_STREAMED,
    CSK_SECTIONS
} csk_section;

/* An absent section is empty. Other keys are Maestro's own business, unless ignoring them could
 * lose a connection or a contract. Also reads the suggested times into the scenario. */
csk_status csk_find_sections(csk_reader *reader, const csk_value *sections[CSK_SECTIONS]);

#endif
