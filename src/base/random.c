#include "base/random.h"

uint64_t csk_random_next(csk_random *random) {
    random->state += UINT64_C(0x9e3779b97f4a7c15);
    uint64_t mixed = random->state;
    mixed = (mixed ^ (mixed >> 30U)) * UINT64_C(0xbf58476d1ce4e5b9);
    mixed = (mixed ^ (mixed >> 27U)) * UINT64_C(0x94d049bb133111eb);
    return mixed ^ (mixed >> 31U);
}

size_t csk_random_below(csk_random *random, size_t bound) {
    /* Without these few lowest draws, every remainder is equally likely. */
    const uint64_t surplus = (0 - (uint64_t)bound) % bound;
    uint64_t draw = csk_random_next(random);
    while (draw < surplus)
        draw = csk_random_next(random);
    return (size_t)(draw % bound);
}

size_t csk_random_between(csk_random *random, size_t least, size_t most) {
    const size_t choices = most - least + 1;
    return choices ? least + csk_random_below(random, choices) : (size_t)csk_random_next(random);
}

bool csk_random_chance(csk_random *random, unsigned percent) {
    return csk_random_below(random, 100) < percent;
}

double csk_random_fraction(csk_random *random) {
    return (double)(csk_random_next(random) >> 11U) * 0x1p-53;
}

void csk_random_shuffle(csk_random *random, void *items, size_t count, size_t size) {
    for (; count > 1; count--) {
        unsigned char *last = (unsigned char *)items + (count - 1) * size;
        unsigned char *chosen = (unsigned char *)items + csk_random_below(random, count) * size;
        for (size_t i = 0; i < size; i++) {
            const unsigned char byte = last[i];
            last[i] = chosen[i];
            chosen[i] = byte;
        }
    }
}
