/* Paths, reading, decoding, positions and diagnostics. */
#include "support/support.h"

#include "base/input.h"
#include "base/limits.h"
#include "base/path.h"
#include "base/source.h"

#include <unistd.h>

START_TEST(paths_are_taken_apart_and_joined) {
    csk_arena *arena = test_arena();
    ck_assert_str_eq(csk_path_folder(arena, "a"), ".");
    ck_assert_str_eq(csk_path_folder(arena, "/a"), "/");
    ck_assert_str_eq(csk_path_folder(arena, "a/b/c"), "a/b");
    ck_assert_str_eq(csk_path_beside(arena, "a/b", csk_text_of("../c")), "a/../c");
    ck_assert_str_eq(csk_path_beside(arena, "a/b", csk_text_of("/c")), "/c");
    ck_assert_str_eq(csk_path_beside(arena, "b", (csk_text){"cd", 1}), "c");
}
END_TEST

START_TEST(a_relative_path_follows_links_and_whole_names) {
    csk_arena *arena = test_arena();
    test_write("a/b/file", "");
    test_write("a/bc/file", "");
    ck_assert_int_eq(symlink("a/b", "link"), 0);
    ck_assert_str_eq(csk_path_relative(arena, ".", "a/b/file"), "a/b/file");
    ck_assert_str_eq(csk_path_relative(arena, "a/b", "a/bc/file"), "../bc/file");
    ck_assert_str_eq(csk_path_relative(arena, "link", "a/bc/file"), "../bc/file");
    ck_assert_ptr_null(csk_path_relative(arena, "a", "none"));
}
END_TEST

static const struct {
    csk_text bytes;
    const char *text; /* NULL where it is refused */
    const char *diagnostics;
} encodings[] = {
    {CSK_LITERAL(""), "", ""},
    {CSK_LITERAL("\xef\xbb\xbf"
                 "aé"),
     "aé", ""},
    {CSK_LITERAL("a\r\nb\rc\n\r"), "a\nb\nc\n\n", ""},
    {CSK_LITERAL("\xff\xfe"
                 "a\0\xe9\0\r\0\n\0\x3c\xd8\x0a\xdf"),
     "aé\n🌊", ""},
    {CSK_LITERAL("\xfe\xff\0a\0\xe9"), "aé", ""},
    {CSK_LITERAL("a\0\xe9\0"), "aé", ""},
    {CSK_LITERAL("\0a\0\xe9"), "aé", ""},
    {CSK_LITERAL("\xff\xfe\0\0\xe9\0\0\0"), "é", ""},
    {CSK_LITERAL("\0\0\xfe\xff\0\0\0\xe9"), "é", ""},
    {CSK_LITERAL("\xe9\x80"), "é€",
     "0:0: remark: the file is not UTF-8, so it was read as Windows-1252\n"},
    {CSK_LITERAL("é\nà\xe9"), NULL,
     "2:2: error: the text is not valid UTF-8 here; save the file as UTF-8\n"},
    {CSK_LITERAL("\xe9 à"), NULL,
     "1:1: error: the text is not valid UTF-8 here; save the file as UTF-8\n"},
    {CSK_LITERAL("\xe9\xa0\xbb \xe0 \xe7"), "é\u00a0» à ç",
     "0:0: remark: the file is not UTF-8, so it was read as Windows-1252\n"},
    {CSK_LITERAL("a\x81"), NULL,
     "1:2: error: the text is not valid UTF-8 or Windows-1252 here; save the file as UTF-8\n"},
    {CSK_LITERAL("\xff\xfe"
                 "a\0b"),
     NULL, "1:2: error: the text is not valid UTF-16LE here; save the file as UTF-8\n"},
    {CSK_LITERAL("PK\3\4\0\0"), NULL, "1:5: error: this is not a text file: it has a null byte\n"},
};

START_TEST(bytes_become_utf8_or_an_error) {
    for (size_t row = 0; row < CSK_COUNT(encodings); row++) {
        csk_context *context = csk_context_new();
        const csk_source *source = NULL;
        test_write_bytes("file", encodings[row].bytes.bytes, encodings[row].bytes.length);
        const bool read = csk_read_source(context, "file", CSK_NOWHERE, &source) == CSK_OK;
        const char *text = read ? source->text.bytes : NULL;
        ck_assert_pstr_eq(text, encodings[row].text);
        ck_assert_str_eq(test_diagnostics(context), encodings[row].diagnostics);
        csk_context_free(context);
    }
}
END_TEST

START_TEST(an_unreadable_file_is_named_with_the_cause) {
    csk_context *context = csk_context_new();
    csk_bytes bytes;
    ck_assert_int_eq(csk_read_file(context, "none", CSK_NOWHERE, &bytes), CSK_IO_ERROR);
    ck_assert_int_eq(csk_read_file(context, ".", CSK_NOWHERE, &bytes), CSK_IO_ERROR);
    ASSERT_CONTAINS(test_diagnostics(context), "cannot read none: No such file");
    ASSERT_CONTAINS(test_diagnostics(context), "cannot read .: Is a directory");
    csk_context_free(context);
}
END_TEST

static const char *place(csk_context *context, csk_position position) {
    const csk_location location = csk_locate(context, position);
    return test_format("%s:%zu:%zu", location.file ? location.file : "", location.line,
                       location.column);
}

START_TEST(positions_count_characters_in_any_order) {
    csk_context *context = csk_context_new();
    const csk_source *one = NULL;
    const csk_source *two = NULL;
    ck_assert_int_eq(csk_copy_source(context, "one", csk_text_of("a\n水é=x\n"), &one), CSK_OK);
    ck_assert_int_eq(csk_copy_source(context, "two", csk_text_of("\n  b"), &two), CSK_OK);
    ck_assert_str_eq(place(context, one->start + 7), "one:2:3");
    ck_assert_str_eq(place(context, one->start + 8), "one:2:4");
    ck_assert_str_eq(place(context, one->start + 5), "one:2:2");
    ck_assert_str_eq(place(context, one->start + 10), "one:3:1");
    ck_assert_str_eq(place(context, two->whole), "two:0:0");
    ck_assert_str_eq(place(context, csk_source_line_position(context, two, 2)), "two:2:3");
    ck_assert_str_eq(place(context, CSK_NOWHERE), ":0:0");
    size_t offset = 0;
    ck_assert(csk_text_is(csk_source_line(context, one->start + 7, &offset), "水é=x"));
    ck_assert_uint_eq(offset, 5);
    csk_context_free(context);
}
END_TEST

START_TEST(columns_are_right_anywhere_on_a_long_line) {
    enum {
        PIECES = 512,
        PIECE_BYTES = 7
    };
    const char *text = "é\n";
    for (size_t i = 0; i < PIECES; i++)
        text = test_format("%sa水é ", text);
    csk_context *context = csk_context_new();
    const csk_source *source = NULL;
    ck_assert_int_eq(csk_copy_source(context, "long", csk_text_of(text), &source), CSK_OK);
    for (csk_position i = 0; i <= PIECES; i++) {
        const csk_position piece = i * 200 % (PIECES + 1);
        ck_assert_uint_eq(csk_locate(context, source->start + 3 + piece * PIECE_BYTES).column,
                          1 + 4 * piece);
    }
    csk_context_free(context);
}
END_TEST

START_TEST(repetitive_diagnostics_are_counted_and_cut_with_their_notes) {
    csk_context *context = csk_context_new();
    for (int i = 0; i < 100; i++) {
        CSK_WARN(context, "many", CSK_NOWHERE, "again");
        CSK_NOTE(context, CSK_NOWHERE, "its note");
    }
    CSK_WARN(context, "rare", CSK_NOWHERE, "once");
    ck_assert_uint_eq(csk_warning_count(context), 101);
    ck_assert_uint_eq(csk_diagnostic_count(context), 2 * CSK_MAX_WARNINGS_PER_CODE + 2);
    ASSERT_CONTAINS(test_diagnostics(context),
                    "further many warnings are not shown\n0:0: warning: once");
    csk_context_free(context);
}
END_TEST

int main(void) {
    TCase *tests = tcase_create("input");
    tcase_add_test(tests, paths_are_taken_apart_and_joined);
    tcase_add_test(tests, a_relative_path_follows_links_and_whole_names);
    tcase_add_test(tests, bytes_become_utf8_or_an_error);
    tcase_add_test(tests, an_unreadable_file_is_named_with_the_cause);
    tcase_add_test(tests, positions_count_characters_in_any_order);
    tcase_add_test(tests, columns_are_right_anywhere_on_a_long_line);
    tcase_add_test(tests, repetitive_diagnostics_are_counted_and_cut_with_their_notes);
    return test_run(tests);
}
