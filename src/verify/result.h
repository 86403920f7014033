/* The inside of the public result handle. */
#ifndef CSK_VERIFY_RESULT_H
#define CSK_VERIFY_RESULT_H

#include "verify/cause.h"

#include <cosimkit/verify.h>

struct csk_result {
    csk_arena arena;
    const csk_model *model;
    csk_verdict verdict;
    csk_coverage coverage;
    csk_machine machine; /* after a violation, stopped before the failing action */
    csk_counterexample counterexample;
    csk_cause cause;
};

/* The verdict and any counterexample, without looking for warnings. */
csk_status csk_check_model(const csk_model *model, bool exhaustive, csk_result **out);

/* Phrases about the result's model, kept in `arena`. */
static inline csk_wording csk_result_wording(const csk_result *result, csk_arena *arena) {
    return (csk_wording){result->model, arena, result->machine.ticks.max_step, false};
}

#endif
