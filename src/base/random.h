/* Seeded pseudo-random numbers that are the same on every platform. Not for secrets. */
#ifndef CSK_BASE_RANDOM_H
#define CSK_BASE_RANDOM_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* SplitMix64. Any state is a good seed, neighbouring ones included: `csk_random random = {7};`. */
typedef struct csk_random {
    uint64_t state;
} csk_random;

uint64_t csk_random_next(csk_random *random);

/* Uniform from 0 up to, and not including, `bound`, which must be positive. */
size_t csk_random_below(csk_random *random, size_t bound);

/* Uniform from `least` to `most`, both included. */
size_t csk_random_between(csk_random *random, size_t least, size_t most);

/* True `percent` times in 100. */
bool csk_random_chance(csk_random *random, unsigned percent);

/* Uniform from 0 up to, and not including, 1. */
double csk_random_fraction(csk_random *random);

/* Puts `count` items of `size` bytes in a uniformly chosen order. */
void csk_random_shuffle(csk_random *random, void *items, size_t count, size_t size);

#endif
