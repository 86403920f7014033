#include "dataflow/agenda.h"

void csk_agenda_add(csk_agenda *agenda, csk_appointment appointment) {
    size_t place = agenda->count++;
    for (; place && agenda->items[(place - 1) / 2].tick > appointment.tick; place = (place - 1) / 2)
        agenda->items[place] = agenda->items[(place - 1) / 2];
    agenda->items[place] = appointment;
}

csk_id csk_agenda_take(csk_agenda *agenda) {
    csk_appointment *items = agenda->items;
    const csk_id unit = items[0].unit;
    const csk_appointment moved = items[--agenda->count];
    size_t place = 0;
    for (size_t child = 1; child < agenda->count; child = 2 * place + 1) {
        child += child + 1 < agenda->count && items[child + 1].tick < items[child].tick;
        if (items[child].tick >= moved.tick)
            break;
        items[place] = items[child];
        place = child;
    }
    items[place] = moved;
    return unit;
}
