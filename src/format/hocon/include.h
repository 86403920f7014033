/* `include` statements. Only local HOCON and JSON files can be included. */
#ifndef CSK_FORMAT_HOCON_INCLUDE_H
#define CSK_FORMAT_HOCON_INCLUDE_H

#include "format/hocon/parse.h"

bool csk_include_is_next(const csk_scanner *scanner);

/* Adds the included fields to the object that is open. A refusal is raised and recorded in the
 * parser, which then goes on, so that one run reports them all. */
csk_status csk_parse_include(csk_parser *parser);

#endif
