#include "base/random.h"
#include "support/support.h"

/* SplitMix64's published sequence for this seed. Generated scenarios depend on it. */
START_TEST(the_sequence_is_fixed) {
    csk_random random = {1234567};
    ck_assert_uint_eq(csk_random_next(&random), UINT64_C(6457827717110365317));
    ck_assert_uint_eq(csk_random_next(&random), UINT64_C(3203168211198807973));
}
END_TEST

START_TEST(draws_cover_their_range_evenly) {
    csk_random random = {1};
    size_t counts[6] = {0};
    size_t chances = 0;
    double sum = 0;
    for (size_t i = 0; i < 3000; i++) {
        counts[csk_random_between(&random, 2, 4)]++;
        chances += csk_random_chance(&random, 10);
        sum += csk_random_fraction(&random);
    }
    ck_assert_uint_eq(counts[2] + counts[3] + counts[4], 3000);
    ck_assert(counts[2] > 900 && counts[3] > 900 && counts[4] > 900);
    ck_assert(chances > 240 && chances < 360);
    ck_assert_double_eq_tol(sum / 3000, 0.5, 0.02);
    ck_assert_uint_ne(csk_random_between(&random, 0, SIZE_MAX),
                      csk_random_between(&random, 0, SIZE_MAX));
}
END_TEST

START_TEST(a_shuffle_reaches_every_order) {
    csk_random random = {1};
    uint64_t orders = 0;
    for (size_t i = 0; i < 100; i++) {
        int items[] = {0, 1, 2};
        csk_random_shuffle(&random, items, CSK_COUNT(items), sizeof *items);
        ck_assert_int_eq(1 << items[0] | 1 << items[1] | 1 << items[2], 7);
        orders |= UINT64_C(1) << (unsigned)(items[0] * 3 + items[1]);
    }
    ck_assert_int_eq(__builtin_popcountll(orders), 6);
}
END_TEST

int main(void) {
    TCase *tests = tcase_create("random");
    tcase_add_test(tests, the_sequence_is_fixed);
    tcase_add_test(tests, draws_cover_their_range_evenly);
    tcase_add_test(tests, a_shuffle_reaches_every_order);
    return test_run(tests);
}
