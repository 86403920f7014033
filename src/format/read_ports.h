/* Reading the ports that a unit declares. */
#ifndef CSK_FORMAT_READ_PORTS_H
#define CSK_FORMAT_READ_PORTS_H

#include "format/reader.h"

/* An output's list of inputs. It is resolved after the connections, which may add inputs. */
typedef struct csk_dependency_list {
    const csk_value *names;
    csk_id output;
    csk_phase phase;
} csk_dependency_list;

typedef CSK_VECTOR(csk_dependency_list) csk_dependency_lists;

/* `field` is optional. The ports of a unit with an FMU exist already, and only what is written is
 * changed. Lists that name an undeclared input are added to `deferred`. */
csk_status csk_read_ports(csk_reader *reader, const csk_field *field, csk_direction direction,
                          csk_id unit, csk_dependency_lists *deferred);

csk_status csk_read_dependencies(csk_reader *reader, csk_dependency_list list);

csk_status csk_read_reactivity(csk_reader *reader, const csk_value *value, bool *reactive);

#endif
