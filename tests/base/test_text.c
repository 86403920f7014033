/* Text, exact fractions and suggestions. */
#include "support/support.h"

#include "base/rational.h"
#include "base/suggest.h"

START_TEST(every_character_is_read_as_it_was_written) {
    size_t wrong = 0;
    for (uint32_t point = 0; point <= 0x10ffff; point++) {
        char bytes[4];
        uint32_t read = 0;
        const size_t length = csk_utf8_write(point, bytes);
        const size_t got = csk_utf8_read((csk_text){bytes, length}, &read);
        wrong += point >= 0xd800 && point <= 0xdfff ? got != 0 : got != length || read != point;
    }
    ck_assert_uint_eq(wrong, 0);
}
END_TEST

static const char *const malformed[] = {"",         "\x80",  "\xc0\xaf",         "\xe0\x80\xaf",
                                        "\xe6\xb0", "\xc3(", "\xf4\x90\x80\x80", "\xff"};

START_TEST(malformed_utf8_is_no_character) {
    for (size_t row = 0; row < CSK_COUNT(malformed); row++) {
        uint32_t point = 0;
        ck_assert_uint_eq(csk_utf8_read(csk_text_of(malformed[row]), &point), 0);
    }
}
END_TEST

START_TEST(spaces_of_any_script_are_trimmed) {
    ck_assert(csk_text_is(csk_text_trim(csk_text_of("\u00a0\t à b水\u3000\u202f\n")), "à b水"));
    ck_assert_uint_eq(csk_text_trim(csk_text_of(" \u00a0")).length, 0);
}
END_TEST

START_TEST(long_text_is_cut_between_characters) {
    const char *text = "";
    for (int i = 0; i < 100; i++)
        text = test_format("%s水", text);
    ck_assert_int_eq(csk_text_shown_length(csk_text_of(text)), 198);
    ck_assert_uint_eq(csk_utf8_count(csk_text_of(text)), 100);
}
END_TEST

START_TEST(words_are_compared_whole) {
    ck_assert(csk_text_is_any_case(csk_text_of("ReActive"), "reactive"));
    ck_assert(!csk_text_is_any_case(csk_text_of("reactiv"), "reactive"));
    ck_assert(csk_text_ends_with(csk_text_of("a.conf"), ".conf"));
    ck_assert(!csk_text_ends_with(csk_text_of("conf"), ".conf"));
}
END_TEST

/* As written, and as printed; NULL where it is refused. */
static const char *const fractions[][2] = {
    {"3", "3"},
    {"-0.25", "-0.25"},
    {"+.5", "0.5"},
    {"1.", "1"},
    {"1e-3", "0.001"},
    {"2.5E+2", "250"},
    {" 2 / 6 ", "1/3"},
    {"0.1/0.4", "0.25"},
    {"1/-3", "-1/3"},
    {"0e1000", "0"},
    {"9223372036854775807", "9223372036854775807"},
    {"1e-18", "0.000000000000000001"},
    {"9223372036854775808", NULL},
    {"1e19", NULL},
    {"1e-19", NULL},
    {"1/0", NULL},
    {"1/2/3", NULL},
    {"0,5", NULL},
    {"1 000", NULL},
    {"10ms", NULL},
    {"1e", NULL},
    {".", NULL},
    {"", NULL},
    {"0x10", NULL},
    {"nan", NULL},
};

START_TEST(fractions_are_exact_or_refused) {
    for (size_t row = 0; row < CSK_COUNT(fractions); row++) {
        csk_rational value;
        char text[CSK_RATIONAL_TEXT_SIZE];
        const bool read = csk_rational_parse(csk_text_of(fractions[row][0]), &value);
        const char *printed = read ? csk_rational_format(value, text) : NULL;
        ck_assert_pstr_eq(printed, fractions[row][1]);
    }
}
END_TEST

START_TEST(fractions_near_the_limit_compare_and_multiply) {
    const csk_rational a = {INT64_MAX - 1, INT64_MAX};
    const csk_rational b = {INT64_MAX - 2, INT64_MAX - 1};
    csk_rational result;
    int64_t multiple = 0;
    ck_assert_int_gt(csk_rational_compare(a, b), 0);
    ck_assert(csk_rational_divide(a, a, &result) && result.numerator == 1 &&
              result.denominator == 1);
    ck_assert(!csk_rational_multiply(a, a, &result));
    ck_assert(csk_lcm(4, 6, &multiple) && multiple == 12);
    ck_assert(!csk_lcm(INT64_MAX, 2, &multiple));
}
END_TEST

/* As written, and what is suggested. */
static const char *const slips[][2] = {
    {"tnak", "tank"},
    {"TANK", "tank"},
    {"tank2", "tank"},
    {"tanks1", "tanks12"},
    {"contoler", "controller"},
    {"'tank'", "tank"},
    {"‘tank’", "tank"},
    {"t\u200ba\u00adnk", "tank"},
    {"tаnk", "tank"},
    {"насоc", "насос"},
    {"pump", NULL},
    {"y", NULL},
    {"", NULL},
};

START_TEST(the_nearest_name_is_suggested) {
    for (size_t row = 0; row < CSK_COUNT(slips); row++) {
        static const char *const known[] = {"x", "tank", "tanks12", "controller", "насос"};
        csk_suggestion suggestion = csk_suggest_for(csk_text_of(slips[row][0]));
        for (size_t i = 0; i < CSK_COUNT(known); i++)
            csk_suggest_offer(&suggestion, csk_text_of(known[i]));
        const char *expected =
            slips[row][1] ? test_format("; did you mean \"%s\"?", slips[row][1]) : "";
        ck_assert_str_eq(csk_suggest_hint(&suggestion, test_arena()), expected);
    }
}
END_TEST

START_TEST(separators_and_case_are_not_letters) {
    const csk_text key = csk_text_of("can-reject-step");
    ck_assert(csk_same_letters(key, csk_text_of("canRejectStep")));
    ck_assert(csk_same_letters(key, csk_text_of("can\u2013reject_step;")));
    ck_assert(csk_letters_hash(key) == csk_letters_hash(csk_text_of("canRejectStep")));
    ck_assert(csk_letters_hash(key) != csk_letters_hash(csk_text_of("can-reject-stpe")));
    ck_assert(!csk_same_letters(key, csk_text_of("can-reject")));
    ck_assert(!csk_same_letters(key, csk_text_of("can-reject-steps")));
}
END_TEST

int main(void) {
    TCase *tests = tcase_create("text");
    tcase_add_test(tests, every_character_is_read_as_it_was_written);
    tcase_add_test(tests, malformed_utf8_is_no_character);
    tcase_add_test(tests, spaces_of_any_script_are_trimmed);
    tcase_add_test(tests, long_text_is_cut_between_characters);
    tcase_add_test(tests, words_are_compared_whole);
    tcase_add_test(tests, fractions_are_exact_or_refused);
    tcase_add_test(tests, fractions_near_the_limit_compare_and_multiply);
    tcase_add_test(tests, the_nearest_name_is_suggested);
    tcase_add_test(tests, separators_and_case_are_not_letters);
    return test_run(tests);
}
