/* Works backwards from a failing get, set or step to the actions that would give it its values. */
#ifndef CSK_VERIFY_SUPPLY_H
#define CSK_VERIFY_SUPPLY_H

#include "verify/scene.h"

/* This also bounds the search's depth and, with the ports of the units met, its cost. */
enum {
    CSK_MAX_SUPPLY = 64
};

typedef enum csk_supply_kind {
    CSK_SUPPLY_UNKNOWN, /* a unit is past the time needed, or the search went too far */
    CSK_SUPPLY_FOUND,   /* `actions` are to be done first, in this order */
    CSK_SUPPLY_CIRCULAR /* each of `actions` waits for the next, and the last for the first */
} csk_supply_kind;

typedef struct csk_supply {
    csk_supply_kind kind;
    csk_action actions[CSK_MAX_SUPPLY];
    size_t count;
} csk_supply;

/* For get-feedthrough, set-value, step-input and init-incomplete. */
void csk_find_supply(const csk_scene *scene, csk_supply *out);

#endif
