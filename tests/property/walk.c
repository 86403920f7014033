#include "property/walk.h"

#include "model/model.h"
#include "support/mutate.h"

enum {
    MOST_GROWTH = 25, /* in actions */
    MOST_LOOPS = 6
};

typedef struct place {
    csk_context *context;
    csk_model *model;
} place;

static void leave(place left) {
    csk_model_free(left.model);
    csk_context_free(left.context);
}

const char *test_walk(const csk_model *start, csk_random *random, size_t length,
                      test_tally *tally) {
    place here = {.context = csk_context_new()};
    here.model = test_copy_model(here.context, start);
    for (size_t i = 0; i < length; i++) {
        place next = {.context = csk_context_new()};
        next.model = test_stray(next.context, here.model, random);
        const csk_algorithm *algorithm = &next.model->algorithm;
        const bool moves =
            algorithm->actions.count <= start->algorithm.actions.count + MOST_GROWTH &&
            algorithm->loops.count <= start->algorithm.loops.count + MOST_LOOPS &&
            test_agreed_verdict(next.model, tally);
        leave(moves ? here : next);
        here = moves ? next : here;
    }
    const char *text = test_text_of(here.model);
    leave(here);
    return text;
}
