/* The phrases that explanations and reports are made of. No function here gives NULL: if memory is
 * short it gives "", and csk_wording_status says so afterwards. */
#ifndef CSK_VERIFY_WORDING_H
#define CSK_VERIFY_WORDING_H

#include "model/model.h"

typedef struct csk_wording {
    const csk_model *model;
    csk_arena *arena;
    double max_step; /* h, in ticks */
    bool short_of_memory;
} csk_wording;

static inline csk_status csk_wording_status(const csk_wording *words) {
    return words->short_of_memory ? CSK_NO_MEMORY : CSK_OK;
}

CSK_PRINTF(2) const char *csk_say(csk_wording *words, const char *format, ...);

/* "1 step", "2 steps". */
const char *csk_say_count(csk_wording *words, size_t count, const char *one, const char *many);

/* Adds the item at `index`, of `count` in all, to a list that ends up as "a, b and c". */
const char *csk_say_next(csk_wording *words, const char *list, const char *item, size_t index,
                         size_t count);

/* "h", "2h/3". */
const char *csk_say_duration(csk_wording *words, double ticks);

/* "t", "t+h/2", "t-h". */
const char *csk_say_time(csk_wording *words, double ticks);

const char *csk_say_unit(const csk_wording *words, csk_id unit);
const char *csk_say_port(csk_wording *words, csk_direction direction, csk_id port);
const char *csk_say_target(csk_wording *words, const csk_action *action);

/* "set tank.valve". */
const char *csk_say_action(csk_wording *words, const csk_action *action);

/* A name, a pair and an action as they would be typed into the algorithm's file. */
const char *csk_say_typed_name(csk_wording *words, const char *name);
const char *csk_say_typed_pair(csk_wording *words, const char *key, const char *value);
const char *csk_say_typed_action(csk_wording *words, const csk_action *action);

#endif
