/* Units in the order of the tick at which each next ends a step: a binary heap. */
#ifndef CSK_DATAFLOW_AGENDA_H
#define CSK_DATAFLOW_AGENDA_H

#include "base/vector.h"

typedef struct csk_appointment {
    int64_t tick;
    csk_id unit;
} csk_appointment;

/* `items` has room for every unit. The earliest is `items[0]`. */
typedef struct csk_agenda {
    csk_appointment *items;
    size_t count;
} csk_agenda;

void csk_agenda_add(csk_agenda *agenda, csk_appointment appointment);

/* Removes the earliest, and gives its unit. */
csk_id csk_agenda_take(csk_agenda *agenda);

#endif
