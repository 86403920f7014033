/* Single edits of an algorithm. Most break it and some do not, which makes both kinds of test. */
#ifndef TEST_SUPPORT_MUTATE_H
#define TEST_SUPPORT_MUTATE_H

#include "base/random.h"

#include <cosimkit/model.h>

typedef enum test_edit {
    TEST_DELETE,
    TEST_DUPLICATE,
    TEST_SWAP,       /* with the next action */
    TEST_MOVE,       /* anywhere in the procedure, into loops and out of them */
    TEST_RETARGET,   /* another port or unit */
    TEST_TENTATIVE,  /* plain to tentative, or back */
    TEST_BY,         /* a step asks for a fixed size, or stops asking */
    TEST_BY_SAME_AS, /* a step follows some unit */
    TEST_SPLIT,      /* a step becomes two halves */
    TEST_UNTIL,      /* an until- list gains or loses an entry */
    TEST_RETRY,      /* if-retry-needed gains or loses a restore */
    TEST_INSERT,     /* a new action */
    TEST_REHEARSE,   /* a step is first saved, taken and restored */
    TEST_WRAP,       /* some actions become a loop, with the saves and restores that it needs */
    TEST_UNWRAP,     /* a loop becomes its body */
    TEST_EDITS
} test_edit;

const char *test_edit_name(test_edit edit);

/* Makes one edit of that kind, in place, or gives false if it finds none. The result differs from
 * the original and is never bad input. Its actions have no positions. Meant for small models. */
bool test_mutate_by(csk_model *model, csk_random *random, test_edit edit);

/* The same with any kind of edit. The model must have an algorithm. */
test_edit test_mutate(csk_model *model, csk_random *random);

/* A copy by way of the model's text, so that it has positions. */
csk_model *test_copy_model(csk_context *context, const csk_model *model);

#endif
