/* Reading a unit with its ports. */
#ifndef CSK_FORMAT_READ_UNIT_H
#define CSK_FORMAT_READ_UNIT_H

#include "format/reader.h"

/* An output's list of inputs. It is resolved after the connections, which may add inputs. */
typedef struct csk_dependency_list {
    const csk_value *names;
    csk_id output;
    csk_phase phase;
} csk_dependency_list;

typedef CSK_VECTOR(csk_dependency_list) csk_dependency_lists;

/* `field` is a member of `fmus`. Lists that name an undeclared input are added to `deferred`. */
csk_status csk_read_unit(csk_reader *reader, const csk_field *field,
                         csk_dependency_lists *deferred);

csk_status csk_read_dependencies(csk_reader *reader, csk_dependency_list list);

csk_status csk_read_reactivity(csk_reader *reader, const csk_value *value, bool *reactive);

#endif
