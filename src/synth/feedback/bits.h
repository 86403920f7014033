/* Sets of up to CSK_MAX_EXACT_NODES nodes. */
#ifndef CSK_SYNTH_FEEDBACK_BITS_H
#define CSK_SYNTH_FEEDBACK_BITS_H

#include "synth/feedback/problem.h"

enum {
    CSK_BITS_WORDS = CSK_MAX_EXACT_NODES / 64
};

typedef struct csk_bits {
    uint64_t words[CSK_BITS_WORDS];
} csk_bits;

static inline bool csk_bits_has(const csk_bits *set, csk_id node) {
    return (set->words[node / 64] >> (node % 64)) & 1U;
}

static inline void csk_bits_add(csk_bits *set, csk_id node) {
    set->words[node / 64] |= UINT64_C(1) << (node % 64);
}

static inline void csk_bits_remove(csk_bits *set, csk_id node) {
    set->words[node / 64] &= ~(UINT64_C(1) << (node % 64));
}

static inline csk_bits csk_bits_and(csk_bits a, csk_bits b) {
    for (size_t i = 0; i < CSK_BITS_WORDS; i++)
        a.words[i] &= b.words[i];
    return a;
}

static inline csk_bits csk_bits_or(csk_bits a, csk_bits b) {
    for (size_t i = 0; i < CSK_BITS_WORDS; i++)
        a.words[i] |= b.words[i];
    return a;
}

static inline csk_bits csk_bits_without(csk_bits a, csk_bits b) {
    for (size_t i = 0; i < CSK_BITS_WORDS; i++)
        a.words[i] &= ~b.words[i];
    return a;
}

static inline size_t csk_bits_count(csk_bits set) {
    size_t count = 0;
    for (size_t i = 0; i < CSK_BITS_WORDS; i++)
        count += set.words[i] ? (size_t)__builtin_popcountll(set.words[i]) : 0;
    return count;
}

/* Removes and returns the lowest node, or gives CSK_NONE. */
static inline csk_id csk_bits_pop(csk_bits *set) {
    for (csk_id i = 0; i < CSK_BITS_WORDS; i++)
        if (set->words[i]) {
            const csk_id node = 64 * i + (csk_id)__builtin_ctzll(set->words[i]);
            set->words[i] &= set->words[i] - 1;
            return node;
        }
    return CSK_NONE;
}

#endif
