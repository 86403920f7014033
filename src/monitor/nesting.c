#include "monitor/nesting.h"

void csk_nesting_enter(csk_nesting *nesting, size_t depth) {
    nesting->loops[depth].first_action = 0;
    nesting->loops[depth].doubled = false;
    if (!nesting->waiting)
        nesting->waiting = depth;
}

void csk_nesting_resume(csk_nesting *nesting, size_t depth) {
    nesting->loops[depth].doubled = false;
    nesting->waiting = depth;
}

bool csk_nesting_act(csk_nesting *nesting, size_t depth, bool resumes) {
    if (resumes) {
        nesting->terse = true;
        nesting->waiting = nesting->loops[depth].doubled ? depth : 0;
    }
    if (!nesting->waiting)
        return false;
    const bool one_short = nesting->loops[nesting->waiting].first_action == depth + 1;
    const bool opens = one_short && nesting->terse;
    nesting->loops[depth].doubled = one_short && !opens;
    if (opens)
        csk_nesting_enter(nesting, depth + 1);
    for (size_t loop = nesting->waiting; loop <= depth + opens; loop++)
        nesting->loops[loop].first_action = depth + one_short;
    nesting->waiting = 0;
    return opens;
}

void csk_nesting_leave(csk_nesting *nesting, size_t depth) {
    nesting->spare |= nesting->loops[depth].doubled;
    if (nesting->waiting == depth)
        nesting->waiting = 0;
}

bool csk_nesting_take_spare(csk_nesting *nesting) {
    const bool spare = nesting->spare;
    nesting->terse |= spare;
    nesting->spare = false;
    return spare;
}
