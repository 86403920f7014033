/* Other people's systems and FMUs. */
#include "support/descriptions.h"

#include <cosimkit/synth.h>

#include <glob.h>
#include <stdlib.h>
#include <string.h>

static void assert_system(const char *path, size_t units, size_t connections) {
    csk_context *context = csk_context_new();
    csk_model *model = NULL;
    ASSERT_LOADS(test_import_file(path));
    ck_assert_int_eq(csk_model_load_scenario(context, path, &model), CSK_OK);
    ck_assert_uint_eq(csk_model_unit_count(model), units);
    ck_assert_uint_eq(csk_model_connection_count(model), connections);
    ck_assert_int_eq(csk_synthesize(model, NULL), CSK_OK);
    ck_assert_str_eq(test_verdict(model, 0), "verified");
    csk_model_free(model);
    csk_context_free(context);
}

/* First with the FMUs as folders in the package, and then with each one zipped. */
static void assert_each_form(const char *file, size_t units, size_t connections) {
    const char *path = test_shared_path(test_format("corpus/%s", file));
    const char *name = strrchr(path, '/') + 1;
    const bool ssp = strcmp(name, "SystemStructure.ssd") == 0;
    assert_system(path, units, connections);
    ASSERT_EXITS(
        test_shell("rm -rf copy *.ssp && cp -r '%.*s' copy && chmod -R u+w copy && cd copy &&"
                   "zip -qr ../folders.ssp . && for f in $(find . -name '*.fmu'); do "
                   "(cd $f && zip -qr ../z.zip .) && rm -r $f && mv ${f%%/*}/z.zip $f; done &&"
                   "zip -qr ../zipped.ssp .",
                   (int)(name - path), path),
        0);
    assert_system(ssp ? "copy" : test_format("copy/%s", name), units, connections);
    if (ssp) {
        assert_system("folders.ssp", units, connections);
        assert_system("zipped.ssp", units, connections);
    }
}

START_TEST(each_system_gives_its_counts_and_verifies) {
    char *lines =
        csk_arena_format(test_arena(), "%s", test_read(test_shared_path("corpus/systems.tsv")));
    size_t count = 0;
    (void)strsep(&lines, "\n");
    for (char *line = NULL; (line = strsep(&lines, "\n")) != NULL && *line; count++) {
        const char *file = strsep(&line, "\t");
        const size_t units = strtoul(line, &line, 10);
        assert_each_form(file, units, strtoul(line, NULL, 10));
    }
    ck_assert_uint_gt(count, 0);
}
END_TEST

START_TEST(each_fmu_loads_or_is_refused_by_name) {
    glob_t found;
    ck_assert_int_eq(glob(test_shared_path("corpus/fmus/*/modelDescription.xml"), 0, NULL, &found),
                     0);
    for (size_t i = 0; i < found.gl_pathc; i++) {
        const char *text = test_read(found.gl_pathv[i]);
        const test_import result = test_import_text(
            "model.conf", test_format("scenario.fmus.a.path = \"%s\"", found.gl_pathv[i]));
        if (strstr(text, "fmiVersion=\"1.0\""))
            ASSERT_CONTAINS(result.messages, "error: FMI 1.0 is not supported");
        else if (!strstr(text, "<CoSimulation"))
            ASSERT_CONTAINS(result.messages, "error: this FMU does not support co-simulation");
        else
            ASSERT_LOADS(result);
    }
    globfree(&found);
}
END_TEST

int main(void) {
    if (!test_has_shared())
        return TEST_SKIPPED;
    TCase *tests = tcase_create("import_corpus");
    tcase_add_test(tests, each_system_gives_its_counts_and_verifies);
    tcase_add_test(tests, each_fmu_loads_or_is_refused_by_name);
    return test_run(tests);
}
