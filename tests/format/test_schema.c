/* The JSON Schema admits what we ship and write, rejects mistakes, and knows the reader's keys. */
#include "support/support.h"

#include "base/memory_stream.h"
#include "format/edits.h"
#include "format/hocon/print.h"
#include "format/tree.h"

#include <glob.h>
#include <stdlib.h>

/* Distributions install jsonschema for their own interpreter, which may not be first on the path.
 */
#define PYTHON "PATH=/usr/bin:$PATH python3"

/* Values that are named at the top for substitution have no place in JSON. */
static void write_json(csk_writer *writer, const csk_value *value, bool top) {
    if (csk_value_is_scalar(value)) {
        (value->kind == CSK_VALUE_STRING ? csk_write_quoted : csk_write)(writer,
                                                                         csk_value_text(value));
        return;
    }
    const bool list = value->kind == CSK_VALUE_LIST;
    const char *separator = "";
    csk_write_string(writer, list ? "[" : "{");
    for (size_t i = 0; i < value->size; i++) {
        if (top && value->fields[i].referenced)
            continue;
        csk_write_string(writer, separator);
        separator = ",";
        if (!list) {
            csk_write_quoted(writer, csk_field_key(&value->fields[i]));
            csk_write_string(writer, ":");
        }
        write_json(writer, list ? &value->items[i] : &value->fields[i].value, false);
    }
    csk_write_string(writer, list ? "]" : "}");
}

static void convert(const char *path, const char *name) {
    csk_context *context = csk_context_new();
    csk_document document;
    csk_memory_stream memory;
    csk_writer writer;
    ck_assert_int_eq(test_parse_file(context, path, &document), CSK_OK);
    ck_assert_int_eq(csk_memory_open(&memory), CSK_OK);
    csk_writer_start(&writer, memory.stream);
    write_json(&writer, &document.root, true);
    csk_writer_flush(&writer);
    ck_assert_int_eq(csk_memory_close(&memory, CSK_OK), CSK_OK);
    test_write(test_format("json/%s", name), memory.text);
    free(memory.text);
    csk_document_release(&document);
    csk_context_free(context);
}

static void convert_each(const char *pattern) {
    glob_t files;
    ck_assert_int_eq(glob(pattern, GLOB_BRACE, NULL, &files), 0);
    for (size_t i = 0; i < files.gl_pathc; i++)
        convert(files.gl_pathv[i], test_format("%zu-%s", i, basename(files.gl_pathv[i])));
    globfree(&files);
}

static const char *rejections(void) {
    const test_outcome outcome = test_shell(
        "cd json && " PYTHON
        " \"$SOURCE/tests/format/validate.py\" \"$SOURCE/docs/schema/cosimkit.schema.json\" *");
    ASSERT_EXITS(outcome, 0);
    return outcome.out;
}

START_TEST(the_examples_are_valid) {
    convert_each(test_source_path("examples/{*/*.conf,tank/*.json}"));
    const char *rejected = rejections();
    ck_assert_str_eq(rejected, "");
}
END_TEST

START_TEST(what_the_commands_write_is_valid) {
    ASSERT_EXITS(
        test_shell("set -e; mkdir json; cosim-gen --shape random --loops --rejecting 1 "
                   "--depend-all 50 --configurations 2 --rewired 50 -o random\n"
                   "for f in random \"$SOURCE\"/examples/papers/*.conf; do\n"
                   "  cosim-synth \"$f\" -o \"json/${f##*/}.json\"\n"
                   "  cosim-synth \"$f\" --reduction maximal --format conf -o \"${f##*/}.out\"\n"
                   "done"),
        0);
    convert_each("*.out");
    const char *rejected = rejections();
    ck_assert_str_eq(rejected, "");
}
END_TEST

#define STEP "{step: tank}"

static const char *const mistakes[][2] = {
    {"can-reject-step", "can-reject-stp"},
    {"= false", "= 0"},
    {"= reactive", "= reactiv"},
    {"dependencies = [sensed]", "dependencies = null"},
    {"dependencies = [sensed]", "dependencies = sensed"},
    {"= delayed", "= delayed, clocks = [tick]"},
    {"    control {", "\"a.b\" {}, control {"},
    {" -> tank.valve", " - tank.valve"},
    {"connections =", "max-possible-step-size = \"0/1\", connections ="},
    {"cosim-step", "cosim_step"},
    {"= [{get", "= [" STEP ", {get"},
    {"= [{get", "= [{loop {until-converged = [tank.level], iterate = [" STEP "]}}, {get"},
    {STEP, "{}"},
    {STEP, "{get: tank}"},
    {STEP, "{step: tank, get: tank.level}"},
    {STEP, "{step: tank, by: -1}"},
    {STEP, "{step: tank, by: 1, by-same-as: tank}"},
    {STEP, "{get: tank.level, by: 1}"},
    {STEP, "{get-tentative: tank.level}"},
    {STEP, "{loop {iterate = [" STEP "]}}"},
    {STEP, "{loop {until-step-accept = [tank], iterate = []}}"},
    {STEP,
     "{loop {until-step-accept = [tank], until-converged = [tank.level], iterate = [" STEP "]}}"},
    {STEP,
     "{loop {until-step-accept = [tank], iterate = [" STEP "], if-retry-needed = [" STEP "]}}"},
};

START_TEST(the_schema_and_the_reader_reject_the_same_mistakes) {
    test_write("model.conf", test_plant);
    convert("model.conf", "correct");
    for (size_t i = 0; i < CSK_COUNT(mistakes); i++) {
        const char *text = test_replace(test_plant, mistakes[i][0], mistakes[i][1]);
        ck_assert_int_eq(test_read_model(text).status, CSK_BAD_INPUT);
        test_write("model.conf", text);
        convert("model.conf", test_format("mistake-%zu", i));
    }
    const char *rejected = rejections();
    ASSERT_LACKS(rejected, "correct: ");
    for (size_t i = 0; i < CSK_COUNT(mistakes); i++)
        ASSERT_CONTAINS(rejected, test_format("mistake-%zu: ", i));
}
END_TEST

START_TEST(each_key_that_is_read_is_described) {
    char *keys = csk_arena_format(
        test_arena(), "%s",
        test_shell("cd \"$SOURCE/src/format\"; grep -ohE 'CSK_KEY(_OR)?\\(\"[a-z][^\"]*' read*.c "
                   "action_syntax.c | cut -d'\"' -f2")
            .out);
    const char *schema = test_read(test_source_path("docs/schema/cosimkit.schema.json"));
    const char *manual = test_read(test_source_path("docs/formats.md"));
    ASSERT_CONTAINS(keys, "can-reject-step\n");
    for (const char *key = NULL; (key = strsep(&keys, "\n")) != NULL && *key;) {
        ASSERT_CONTAINS(schema, test_format("\"%s\": {", key));
        ASSERT_CONTAINS(manual, test_format("`%s`", key));
    }
}
END_TEST

START_TEST(the_manuals_example_verifies) {
    const test_outcome outcome =
        test_shell("sed -n '/^```hocon$/,/^```$/{/^```$/q;/^```/!p}' \"$SOURCE/docs/formats.md\" | "
                   "cosim-verify - --strict");
    ASSERT_EXITS(outcome, 0);
}
END_TEST

int main(void) {
    if (system(PYTHON " -c 'import jsonschema' 2>/dev/null") != 0)
        return TEST_SKIPPED;
    TCase *tests = tcase_create("schema");
    tcase_add_test(tests, the_examples_are_valid);
    tcase_add_test(tests, what_the_commands_write_is_valid);
    tcase_add_test(tests, the_schema_and_the_reader_reject_the_same_mistakes);
    tcase_add_test(tests, each_key_that_is_read_is_described);
    tcase_add_test(tests, the_manuals_example_verifies);
    return test_run(tests);
}
