/* The part of a scenario that a trace page draws: all of it, or the violation's neighbourhood. */
#ifndef CSK_REPORT_VIEW_H
#define CSK_REPORT_VIEW_H

#include "verify/scene.h"

enum {
    CSK_MOST_UNITS_DRAWN = 60,
    CSK_MOST_PORTS_DRAWN = 40 /* of one unit, in each direction */
};

/* The things drawn are numbered from 0, in the scenario's order. */
typedef struct csk_selection {
    csk_ids ids;
    csk_id *numbers; /* by id: its number, or CSK_NONE if it is not drawn */
} csk_selection;

typedef struct csk_view {
    csk_selection units;
    csk_selection ports[CSK_DIRECTIONS];
} csk_view;

/* `scene` may be NULL. Linear in the scenario. */
csk_status csk_choose_view(const csk_scenario *scenario, const csk_scene *scene, csk_arena *arena,
                           csk_view *out);

#endif
