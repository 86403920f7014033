#include "base/number.h"
#include "base/random.h"
#include "support/support.h"

#include <float.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

static const struct {
    double value;
    const char *text;
} written[] = {{0, "0"},
               {-0.0, "-0"},
               {0.1, "0.1"},
               {0.1 + 0.2, "0.30000000000000004"},
               {-100, "-100"},
               {1e-6, "0.000001"},
               {1e-7, "1e-7"},
               {1e20, "100000000000000000000"},
               {-2.5e21, "-2.5e21"},
               {1e23, "1e23"},
               {DBL_MAX, "1.7976931348623157e308"},
               {DBL_MIN, "2.2250738585072014e-308"},
               {DBL_TRUE_MIN, "5e-324"},
               {INFINITY, "inf"},
               {-INFINITY, "-inf"},
               {NAN, "nan"}};

START_TEST(numbers_are_written_plainly) {
    ck_assert_str_eq(CSK_NUMBER(written[_i].value), written[_i].text);
}
END_TEST

static int significant_digits(const char *text) {
    int count = 0;
    int zeros = 0;
    for (text += strspn(text, "-0."); *text && *text != 'e'; text++) {
        if (*text == '.')
            continue;
        count++;
        zeros = *text == '0' ? zeros + 1 : 0;
    }
    return count - zeros;
}

static void check_shortest(double value) {
    char text[CSK_NUMBER_TEXT_SIZE];
    char shorter[CSK_NUMBER_TEXT_SIZE];
    double read = NAN;
    const csk_text shown = csk_number_format(value, text);
    const int digits = significant_digits(text);
    (void)snprintf(shorter, sizeof shorter, "%.*e", digits > 1 && digits < 18 ? digits - 2 : 0,
                   value);
    if (!csk_number_parse(shown, &read) || read != value || strtod(text, NULL) != value ||
        (digits > 1 && strtod(shorter, NULL) == value))
        ck_abort_msg("%a was written as %s", value, text);
}

START_TEST(every_double_reads_back_from_the_fewest_digits) {
    csk_random random = {1};
    for (int exponent = -1074; exponent < 1024; exponent++) {
        check_shortest(ldexp(1, exponent));
        for (int i = 0; i < 10; i++)
            check_shortest(-ldexp(1 + csk_random_fraction(&random), exponent));
    }
}
END_TEST

START_TEST(floats_have_their_own_digits) {
    char text[CSK_NUMBER_TEXT_SIZE];
    ck_assert_str_eq(csk_float_format(0.1F, text).bytes, "0.1");
    ck_assert_str_eq(csk_float_format(FLT_MAX, text).bytes, "3.4028235e38");
    ck_assert_str_eq(csk_float_format(FLT_TRUE_MIN, text).bytes, "1e-45");
}
END_TEST

static const char *const refused[] = {"",     "-",   ".",   "e1",    "1e",
                                      "1e+",  " 1",  "1 ",  "1,5",   "+-1",
                                      "0x10", "nan", "inf", "1e309", "1e99999999999999999999"};

START_TEST(only_finite_decimals_are_read) {
    double value = 0;
    ck_assert(!csk_number_parse(csk_text_of(refused[_i]), &value));
}
END_TEST

START_TEST(a_far_digit_decides_a_tie) {
    double value = 0;
    ck_assert(csk_number_parse(csk_text_of(test_format("9007199254740993.%02000d", 0)), &value));
    ck_assert(value == 9007199254740992.0);
    ck_assert(csk_number_parse(csk_text_of(test_format("9007199254740993.%02000d", 1)), &value));
    ck_assert(value == 9007199254740994.0);
    ck_assert(csk_number_parse(csk_text_of(test_format("+.%02000dE2000", 5)), &value));
    ck_assert(value == 5);
}
END_TEST

START_TEST(integers_keep_to_their_range) {
    char text[CSK_NUMBER_TEXT_SIZE];
    int64_t integer = 0;
    uint64_t natural = 0;
    ck_assert(csk_integer_parse(csk_integer_format(INT64_MIN, text), &integer) &&
              integer == INT64_MIN);
    ck_assert(csk_unsigned_parse(csk_unsigned_format(UINT64_MAX, text), &natural) &&
              natural == UINT64_MAX);
    ck_assert(!csk_integer_parse(csk_text_of("9223372036854775808"), &integer));
    ck_assert(!csk_unsigned_parse(csk_text_of("18446744073709551616"), &natural));
    ck_assert(!csk_unsigned_parse(csk_text_of("-1"), &natural));
    ck_assert(!csk_integer_parse(csk_text_of("1.0"), &integer));
}
END_TEST

int main(void) {
    TCase *tests = tcase_create("number");
    TEST_EACH(tests, numbers_are_written_plainly, written);
    tcase_add_test(tests, every_double_reads_back_from_the_fewest_digits);
    tcase_add_test(tests, floats_have_their_own_digits);
    TEST_EACH(tests, only_finite_decimals_are_read, refused);
    tcase_add_test(tests, a_far_digit_decides_a_tie);
    tcase_add_test(tests, integers_keep_to_their_range);
    return test_run(tests);
}
