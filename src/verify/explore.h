/* The search over boundaries, configurations and limits. */
#ifndef CSK_VERIFY_EXPLORE_H
#define CSK_VERIFY_EXPLORE_H

#include "verify/machine.h"
#include "verify/shape.h"

typedef struct csk_coverage {
    size_t boundaries; /* distinct ones reached */
    size_t behaviours; /* steps run, each from one boundary with one configuration and limits */
    uint64_t states;
    csk_thoroughness thoroughness;
} csk_coverage;

/* The behaviours that lead to a violation, beginning with initialization. */
typedef CSK_VECTOR(csk_behaviour) csk_path;

/* Gives CSK_OK if no rule can break. Gives CSK_FAILED with a path that has no more rejections in a
 * step than it needs, and is the shortest of those; the machine's `violation` is then its end. */
csk_status csk_explore(csk_machine *machine, bool exhaustive, csk_coverage *coverage,
                       csk_path *path);

#endif
