/* Opening, reading and extracting archives, and what they are not allowed to do. */
#include "support/descriptions.h"

#include "base/path.h"
#include "base/temporary.h"
#include "fmi/archive.h"

#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

static csk_context *context;

static void start(void) {
    context = csk_context_new();
}

static void finish(void) {
    csk_context_free(context);
}

static csk_status collect(void *data, const char *entry, csk_bytes bytes) {
    const char **all = data;
    *all = test_format("%s%s=%s;", *all, entry, bytes.data);
    return CSK_OK;
}

static csk_status extract(const char *path) {
    csk_archive *archive = NULL;
    ASSERT_EXITS(test_shell("mkdir -p target/out"), 0);
    CSK_TRY(csk_archive_open(context, path, CSK_NOWHERE, &archive));
    const csk_status status = csk_archive_extract(archive, "target/out");
    csk_archive_close(archive);
    return status;
}

static const char *const forms[] = {"plain",
                                    "plain/",
                                    "plain/modelDescription.xml",
                                    "a.fmu",
                                    "windows.fmu",
                                    "s.ssp/a.fmu",
                                    "s.ssp/plain",
                                    "s.ssp/plain/../a.fmu/",
                                    "s.ssp/plain/modelDescription.xml",
                                    "outer.zip/s.ssp/a.fmu"};

START_TEST(every_form_gives_the_same_files) {
    test_write("plain/modelDescription.xml", "<a/>");
    test_write("plain/resources/deep/data", "1");
    test_write_zip("a.fmu", "modelDescription.xml", "<a/>", "resources/deep/data", "1", NULL);
    test_write_zip("windows.fmu", "modelDescription.xml", "old", "./modelDescription.xml", "<a/>",
                   "resources\\", "", "resources\\deep\\data", "1", NULL);
    ASSERT_EXITS(test_shell("zip -qr s.ssp plain a.fmu && zip -q outer.zip s.ssp"), 0);
    csk_archive *archive = NULL;
    csk_bytes bytes;
    const char *all = "";
    ck_assert_int_eq(csk_archive_open(context, forms[_i], CSK_NOWHERE, &archive), CSK_OK);
    ck_assert_int_eq(csk_archive_folder(archive) != NULL, strncmp(forms[_i], "plain", 5) == 0);
    ck_assert(csk_archive_has(archive, "resources/deep") && !csk_archive_has(archive, "resource"));
    ck_assert_int_eq(csk_archive_read(archive, CSK_DESCRIPTION_ENTRY, test_arena(), &bytes),
                     CSK_OK);
    ck_assert_str_eq(bytes.data, "<a/>");
    ck_assert_int_eq(csk_archive_visit(archive, collect, &all), CSK_OK);
    ASSERT_CONTAINS(all, "resources/deep/data=1;");
    ck_assert_uint_eq(strlen(all), strlen("modelDescription.xml=<a/>;resources/deep/data=1;"));
    csk_archive_close(archive);
    ck_assert_int_eq(extract(forms[_i]), CSK_OK);
    ASSERT_EXITS(test_shell("diff -r plain target/out"), 0);
}
END_TEST

static const char *const escapes[] = {"../escaped", "a/../../escaped", "..\\escaped",
                                      "/escaped",   "\\escaped",       "C:/escaped"};

START_TEST(no_entry_may_lie_outside_the_folder) {
    test_write_zip("a.fmu", "first", "1", escapes[_i], "2", NULL);
    ck_assert_int_eq(extract("a.fmu"), CSK_BAD_INPUT);
    ASSERT_CONTAINS(test_diagnostics(context), "would lie outside its folder");
    ck_assert_str_eq(test_shell("find target -type f").out, "");
}
END_TEST

START_TEST(a_link_becomes_a_plain_file) {
    ASSERT_EXITS(test_shell("ln -s .. link && zip -qy a.fmu link"), 0);
    ck_assert_int_eq(extract("a.fmu"), CSK_OK);
    ck_assert_str_eq(test_shell("find target -type f -o -type l -printf link").out, "");
    ck_assert_str_eq(test_read("target/out/link"), "..");
}
END_TEST

START_TEST(a_name_cannot_be_a_file_and_a_folder) {
    test_write_zip("a.fmu", "link", "..", "link/escaped", "1", NULL);
    ck_assert_int_eq(extract("a.fmu"), CSK_BAD_INPUT);
    ASSERT_CONTAINS(test_diagnostics(context), "is both a file and a folder");
}
END_TEST

/* Changes the size that the central directory states for every entry. */
static void state_size(const char *path, uint32_t size) {
    char bytes[BUFSIZ];
    FILE *stream = fopen(path, "rb");
    ck_assert_ptr_nonnull(stream);
    const size_t length = fread(bytes, 1, sizeof bytes, stream);
    (void)fclose(stream);
    for (size_t i = 0; i + 28 <= length; i++)
        for (size_t j = 0; j < 4 && memcmp(bytes + i, "PK\1\2", 4) == 0; j++)
            bytes[i + 24 + j] = (char)(size >> (8 * j));
    test_write_bytes(path, bytes, length);
}

static const struct {
    uint32_t size;
    csk_status status;
    const char *message;
} sizes[] = {
    {3000000000U, CSK_LIMIT, "unpacks to more than the limit of 4096 MiB"},
    {300000000U, CSK_LIMIT, "unpacks to more than the limit of 256 MiB"},
    {10, CSK_BAD_INPUT, "a.fmu"},
    {900000, CSK_BAD_INPUT, "a.fmu"},
};

START_TEST(stated_sizes_are_limited_and_enforced) {
    const char *text = test_format("<a/>%100000s", "");
    test_write_zip("a.fmu", "modelDescription.xml", text, "other", text, NULL);
    state_size("a.fmu", sizes[_i].size);
    const test_import result = test_import_file("a.fmu");
    ck_assert_int_eq(result.status, sizes[_i].status);
    ASSERT_CONTAINS(result.messages, sizes[_i].message);
    ASSERT_LACKS(result.messages, "not an FMU's description");
}
END_TEST

/* Implied folders count, which makes a small file enough. */
START_TEST(the_number_of_entries_has_a_limit) {
    ASSERT_EXITS(
        test_shell("python3 -c \"import zipfile\nwith zipfile.ZipFile('a.fmu', 'w') as z:\n"
                   "  for i in range(%d): z.writestr(str(i) + '/d' * 99, '')\n"
                   "  z.writestr('one more', '')\"",
                   CSK_MAX_ARCHIVE_ENTRIES / 100),
        0);
    ck_assert_int_eq(extract("a.fmu"), CSK_LIMIT);
    ASSERT_CONTAINS(test_diagnostics(context), "more entries than the limit of 100000");
}
END_TEST

START_TEST(zip_files_nest_only_so_deep) {
    test_write_zip("1", "file", "1", NULL);
    ASSERT_EXITS(test_shell("for i in 1 2 3 4; do zip -q z.zip $i; mv z.zip $((i + 1)); done"), 0);
    ck_assert_int_eq(extract("5/4/3/2/1"), CSK_LIMIT);
    ck_assert_int_eq(extract("4/3/2/1"), CSK_OK);
}
END_TEST

static const struct {
    const char *setup;
    const char *path;
    const char *message;
} mistakes[] = {
    {"true", "a.fmu", "cannot read a.fmu: No such file"},
    {"echo 'version https://git-lfs' > a.fmu", "a.fmu", "a.fmu is not a zip file"},
    {"head -c 60 s.ssp > a.fmu", "a.fmu", "is cut short"},
    {"mkfifo a.fmu", "a.fmu", "neither a file nor a folder"},
    {"true", "s.ssp/b.fmu", "there is no \"b.fmu\" in s.ssp"},
    {"true", "s.ssp/a.fmu", "s.ssp/a.fmu is not a zip file"},
    {"true", "s.ssp/../s.ssp", "leads out of s.ssp"},
};

START_TEST(what_is_no_archive_is_named) {
    test_write_zip("s.ssp", "a.fmu", "just some text that is long enough to be a zip file", NULL);
    ASSERT_EXITS(test_shell("%s", mistakes[_i].setup), 0);
    ck_assert_int_ne(extract(mistakes[_i].path), CSK_OK);
    ASSERT_CONTAINS(test_diagnostics(context), mistakes[_i].message);
}
END_TEST

START_TEST(a_temporary_folder_is_removed_without_following_links) {
    const char *folder = NULL;
    test_write("kept/file", "1");
    ck_assert_int_eq(setenv("TMPDIR", ".", 1), 0);
    ck_assert_int_eq(csk_temporary_folder(context, test_arena(), &folder), CSK_OK);
    test_write(test_format("%s/a/b/file", folder), "1");
    ck_assert_int_eq(symlink("../kept", test_format("%s/link", folder)), 0);
    csk_remove_folder(folder);
    ck_assert(folder[0] == '/' && !csk_path_exists(folder) && csk_path_exists("kept/file"));
    ck_assert_int_eq(setenv("TMPDIR", "absent", 1), 0);
    ck_assert_int_eq(csk_temporary_folder(context, test_arena(), &folder), CSK_IO_ERROR);
}
END_TEST

int main(void) {
    TCase *tests = tcase_create("archive");
    tcase_add_checked_fixture(tests, start, finish);
    TEST_EACH(tests, every_form_gives_the_same_files, forms);
    TEST_EACH(tests, no_entry_may_lie_outside_the_folder, escapes);
    tcase_add_test(tests, a_link_becomes_a_plain_file);
    tcase_add_test(tests, a_name_cannot_be_a_file_and_a_folder);
    TEST_EACH(tests, stated_sizes_are_limited_and_enforced, sizes);
    tcase_add_test(tests, the_number_of_entries_has_a_limit);
    tcase_add_test(tests, zip_files_nest_only_so_deep);
    TEST_EACH(tests, what_is_no_archive_is_named, mistakes);
    tcase_add_test(tests, a_temporary_folder_is_removed_without_following_links);
    return test_run(tests);
}
