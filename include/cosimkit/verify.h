/* Checking that an algorithm respects its scenario's contracts, in runs of any length. */
#ifndef COSIMKIT_VERIFY_H
#define COSIMKIT_VERIFY_H

#include <cosimkit/model.h>

typedef struct csk_result csk_result;

typedef enum csk_verdict {
    CSK_VIOLATED = 0,
    CSK_VERIFIED = 1
} csk_verdict;

typedef enum csk_verify_flag {
    CSK_VERIFY_EXHAUSTIVE = 1 /* try every order of the limits, and every boundary on its own */
} csk_verify_flag;

/* Gives CSK_OK whenever there is a verdict, whichever it is; otherwise `*out` is NULL. `flags` is 0
 * or a union of csk_verify_flag. Warnings go to the model's context. The model must stay unchanged
 * until the result is freed. */
CSK_API csk_status csk_verify(const csk_model *model, unsigned flags, csk_result **out);
CSK_API void csk_result_free(csk_result *result);

CSK_API csk_verdict csk_result_verdict(const csk_result *result);

/* The broken rule's name, such as "step-input", one line on what is wrong, and where. They are
 * NULL or empty for a verified algorithm. */
CSK_API const char *csk_result_rule(const csk_result *result);
CSK_API const char *csk_result_message(const csk_result *result);
CSK_API csk_location csk_result_location(const csk_result *result);

/* What the search covered. */
CSK_API size_t csk_result_boundaries(const csk_result *result);
CSK_API size_t csk_result_behaviours(const csk_result *result);
CSK_API size_t csk_result_states(const csk_result *result);

#endif
