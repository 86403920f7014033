/* Keys, which are paths: quoted and unquoted pieces, divided by the unquoted dots. */
#ifndef CSK_FORMAT_HOCON_KEY_H
#define CSK_FORMAT_HOCON_KEY_H

#include "format/hocon/parse.h"

/* Appends one or more keys to the parser's path, and skips the spaces after them. */
csk_status csk_parse_key(csk_parser *parser);

#endif
