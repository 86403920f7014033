/* Finds the known name that a misspelt one was probably meant to be. Case, dashes, underscores,
 * quotes, semicolons and invisible characters are ignored, and a swap of two neighbours is one
 * edit. */
#ifndef CSK_BASE_SUGGEST_H
#define CSK_BASE_SUGGEST_H

#include "base/arena.h"
#include "base/text.h"

typedef struct csk_suggestion {
    csk_text written;
    csk_text best; /* `bytes` is NULL until a close name has been offered */
    size_t distance;
} csk_suggestion;

csk_suggestion csk_suggest_for(csk_text written);
void csk_suggest_offer(csk_suggestion *suggestion, csk_text known);

/* Whether the names differ only in what is ignored. */
bool csk_same_letters(csk_text a, csk_text b);

/* Equal for names that have the same letters. */
uint64_t csk_letters_hash(csk_text text);

/* The end of a message: `; did you mean "name"?`, or nothing. Never NULL. */
const char *csk_suggest_hint(const csk_suggestion *suggestion, csk_arena *arena);

#endif
