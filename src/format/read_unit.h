/* Reading a unit with its ports. */
#ifndef CSK_FORMAT_READ_UNIT_H
#define CSK_FORMAT_READ_UNIT_H

#include "fmi/library.h"
#include "format/read_ports.h"

/* `field` is a member of `fmus`. Lists that name an undeclared input are added to `deferred`. */
csk_status csk_read_unit(csk_reader *reader, csk_library *library, const csk_field *field,
                         csk_dependency_lists *deferred);

#endif
